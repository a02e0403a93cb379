-- Counts primes by trial division, with variables and early exits.
local size = arg[1] == "small" and 22 or 700

local function step(modulus, n)
  local next = n + 1
  if next < modulus then return next end
  return 0
end

local function is_prime(n, primes)
  while primes do
    local p, remainder = primes[1], 0
    for _ = 1, n do remainder = step(p, remainder) end
    if remainder == 0 then return false end
    primes = primes[2]
  end
  return true
end

local primes, found = nil, 0
for n = 2, size + 1 do
  if is_prime(n, primes) then primes, found = { n, primes }, found + 1 end
end
print(found)
