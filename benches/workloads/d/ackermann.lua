-- Calls: Ackermann's function on unary trees. The leaf is false, and a node is a table of two.
local size = ({ full = 9, small = 5 })[arg[1]]

local function numeral(n)
  local tree = false
  for _ = 1, n do tree = { false, tree } end
  return tree
end

local one = numeral(1)

local function ack(m, n)
  if not m then return { false, n } end
  if not n then return ack(m[2], one) end
  return ack(m[2], ack(m, n[2]))
end

local result, length = ack(numeral(3), numeral(size)), 0
while result do result, length = result[2], length + 1 end
print(("0."):rep(length) .. "0")
