-- Counts the leaves of a Fibonacci tree by recursion.
local size = arg[1] == "small" and 12 or 32

local function step(modulus, n)
  local next = n + 1
  if next < modulus then return next end
  return 0
end

local function tally(tree, n)
  if tree.leaf then return step(9973, n) end
  return tally(tree[2], tally(tree[1], n))
end

local older = { leaf = true }
local newer = older
for _ = 1, size do older, newer = newer, { older, newer } end
print(tally(newer, 0))
