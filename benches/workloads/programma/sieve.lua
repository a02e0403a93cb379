-- Data: the number of primes below `size`, by a sieve of bits.
local size = arg[1] == "small" and 1000 or 5000000

local function show(n)
  local glyphs = {}
  while n > 0 do
    glyphs[#glyphs + 1] = n & 1 == 1 and "●" or "○"
    n = n >> 1
  end
  print("[" .. table.concat(glyphs) .. "]")
end

local struck = {}
for i = 1, size do struck[i] = false end
local primes = 0
for i = 2, size - 1 do
  if not struck[i] then
    primes = primes + 1
    for multiple = i + i, size - 1, i do struck[multiple] = true end
  end
end
show(primes)
