-- Loops: counts the primes up to n by trial division, with remainders by subtraction.
local size = ({ full = 10000, small = 60 })[arg[1]]

local function remainder(a, b)
  while a >= b do a = a - b end
  return a
end

local function trial(n)
  local past, rest, d, square = false, 1, 1, 1
  while not past do
    if rest == 0 then return 0 end
    square = square + d + d + 1
    d = d + 1
    past, rest = n < square, remainder(n, d)
  end
  return 1
end

local found = 0
for n = size, 2, -1 do found = found + trial(n) end
print(("0."):rep(found) .. "0")
