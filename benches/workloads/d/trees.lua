-- Data: builds a Fibonacci tree, then mirrors it again and again, and adds up the lengths of its left spines.
local rounds, height = table.unpack(({ full = { 12, 25 }, small = { 3, 16 } })[arg[1]])

local function grow(n)
  if n < 2 then return false end
  return { grow(n - 1), grow(n - 2) }
end

local function mirror(tree)
  if not tree then return false end
  return { mirror(tree[2]), mirror(tree[1]) }
end

local function spine(tree)
  if not tree then return 0 end
  return 1 + spine(tree[1])
end

local tree, total = grow(height), 0
for _ = 1, rounds do tree, total = mirror(tree), total + spine(tree) end
print(("0."):rep(total) .. "0")
