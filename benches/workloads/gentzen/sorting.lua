-- Sorts a linked list by insertion, and prints a checksum of the order.
local size = arg[1] == "small" and 14 or 1800

local function step(modulus, n)
  local next = n + 1
  if next < modulus then return next end
  return 0
end

local function reverse(list)
  local reversed = nil
  while list do reversed, list = { list[1], reversed }, list[2] end
  return reversed
end

local function insert(carried, sorted)
  local behind = nil
  while sorted do
    local x = sorted[1]
    if x <= carried then behind = { x, behind } else carried, behind = x, { carried, behind } end
    sorted = sorted[2]
  end
  return reverse({ carried, behind })
end

local function add(modulus, a, b)
  for _ = 1, a do b = step(modulus, b) end
  return b
end

local x, sorted = 0, nil
for _ = 1, size do
  x = add(101, 37, x)
  sorted = insert(x, sorted)
end
local sum = 0
while sorted do sum, sorted = add(101, sorted[1], add(101, sum, sum)), sorted[2] end
print(sum)
