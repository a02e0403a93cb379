-- Three nested counting loops around a call. The count wraps around, so they cannot become a product.
local size = arg[1] == "small" and 12 or 250

local function step(modulus, n)
  local next = n + 1
  if next < modulus then return next end
  return 0
end

local total = 0
for _ = 1, size do
  for _ = 1, size do
    for _ = 1, size do total = step(9973, total) end
  end
end
print(total)
