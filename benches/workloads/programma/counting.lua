-- Loops: the sum of the numbers below `size`.
local size = arg[1] == "small" and 10000 or 50000000

local function show(n)
  local glyphs = {}
  while n > 0 do
    glyphs[#glyphs + 1] = n & 1 == 1 and "●" or "○"
    n = n >> 1
  end
  print("[" .. table.concat(glyphs) .. "]")
end

local total = 0
for i = 0, size - 1 do
  total = total + i
end
show(total)
