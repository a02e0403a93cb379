local size = ({ full = 200000, small = 12 })[arg[1]]

local function slice(list, from, to)
  local result = {}
  for i = from + 1, to do result[#result + 1] = list[i] end
  return result
end
local function merge(a, b)
  local result, i, j = {}, 1, 1
  while i <= #a and j <= #b do
    if a[i] <= b[j] then
      result[#result + 1], i = a[i], i + 1
    else
      result[#result + 1], j = b[j], j + 1
    end
  end
  table.move(a, i, #a, #result + 1, result)
  return table.move(b, j, #b, #result + 1, result)
end
local function sort(list)
  local n, middle = #list, 1
  if n < 2 then return list end
  while 2 * middle < n do middle = 2 * middle end
  return merge(sort(slice(list, 0, middle)), sort(slice(list, middle, n)))
end

local orbit, x = {}, 0.3
for i = 1, size do
  orbit[i] = x
  x = 3.99 * x * (1 - x)
end
local sorted, count = sort(orbit), 0
for i = 2, size do
  if sorted[i - 1] <= sorted[i] then count = count + 1 end
end
print(string.format("%d.\n%.12g", count, sorted[6]))
