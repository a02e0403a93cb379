-- Data: merge sort of a linked list of numbers below 101, and a checksum that depends on their order.
local size = ({ full = 100003, small = 50 })[arg[1]]

local function wrap(n)
  if n < 101 then return n end
  return n - 101
end

local function reverse(from, list)
  while from do from, list = from[2], { from[1], list } end
  return list
end

local function merge(xs, ys)
  local done = false
  while true do
    if ys[1] < xs[1] then
      done, ys = { ys[1], done }, ys[2]
      if not ys then return reverse(done, xs) end
    else
      done, xs = { xs[1], done }, xs[2]
      if not xs then return reverse(done, ys) end
    end
  end
end

local function sort(list)
  if not list[2] then return list end
  local odd, even = false, false
  while list do list, odd, even = list[2], { list[1], even }, odd end
  return merge(sort(odd), sort(even))
end

local list, x = false, 1
for _ = 1, size do list, x = { x, list }, wrap(wrap(x + x) + 7) end

local sum = 0
list = sort(list)
while list do list, sum = list[2], wrap(wrap(sum + sum) + list[1]) end
print(("0."):rep(sum) .. "0")
