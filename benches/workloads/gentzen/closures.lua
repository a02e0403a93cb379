-- Composes a hundred functions and applies the result, again and again.
local size = arg[1] == "small" and 6 or 20000

local function step(modulus, n)
  local next = n + 1
  if next < modulus then return next end
  return 0
end

local function compose(f, g)
  return function(x) return g(f(x)) end
end

local modulus, total = 9973, 0
for _ = 1, size do
  local chain = function(x) return x end
  for _ = 1, 100 do
    chain = compose(chain, function(x) return step(modulus, x) end)
  end
  total = chain(total)
end
print(total)
