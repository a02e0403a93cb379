-- Calls: Fibonacci of `size`, by plain recursion.
local size = arg[1] == "small" and 20 or 32

local function show(n)
  local glyphs = {}
  while n > 0 do
    glyphs[#glyphs + 1] = n & 1 == 1 and "●" or "○"
    n = n >> 1
  end
  print("[" .. table.concat(glyphs) .. "]")
end

local function fibonacci(k)
  if k > 1 then return fibonacci(k - 1) + fibonacci(k - 2) end
  return k
end
show(fibonacci(size))
