-- Closures: `size` accumulators, each made, composed with itself and called.
local size = arg[1] == "small" and 3000 or 1000000

local function show(n)
  local glyphs = {}
  while n > 0 do
    glyphs[#glyphs + 1] = n & 1 == 1 and "●" or "○"
    n = n >> 1
  end
  print("[" .. table.concat(glyphs) .. "]")
end

local function accumulator(held)
  return function(amount)
    held = held + amount
    return held
  end
end
local function twice(f)
  return function(x) return f(f(x)) end
end
local total = 0
for i = 0, size - 1 do
  local step = twice(accumulator(i))
  total = total + step(step(1))
end
show(total)
