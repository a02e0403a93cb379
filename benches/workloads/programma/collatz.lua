-- Bits: the Collatz steps of all numbers below `size`, halving by a slice.
local size = arg[1] == "small" and 300 or 200000

local function show(n)
  local glyphs = {}
  while n > 0 do
    glyphs[#glyphs + 1] = n & 1 == 1 and "●" or "○"
    n = n >> 1
  end
  print("[" .. table.concat(glyphs) .. "]")
end

local steps = 0
for start = 1, size - 1 do
  local n = start
  while n > 1 do
    if n & 1 == 1 then n = (n << 1 | 1) + n else n = n >> 1 end
    steps = steps + 1
  end
end
show(steps)
