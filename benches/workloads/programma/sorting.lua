-- Data: a merge sort of `size` numbers, and the sum of every other one.
local size = arg[1] == "small" and 300 or 300000

local function show(n)
  local glyphs = {}
  while n > 0 do
    glyphs[#glyphs + 1] = n & 1 == 1 and "●" or "○"
    n = n >> 1
  end
  print("[" .. table.concat(glyphs) .. "]")
end

local function sort(items)
  local count = #items
  if count <= 1 then return items end
  local half = count // 2
  local left = sort(table.move(items, 1, half, 1, {}))
  local right = sort(table.move(items, half + 1, count, 1, {}))
  local merged, l, r = {}, 1, 1
  for position = 1, count do
    if l <= half and (r > #right or left[l] < right[r]) then
      merged[position] = left[l]
      l = l + 1
    else
      merged[position] = right[r]
      r = r + 1
    end
  end
  return merged
end
local numbers, x = {}, 1
for i = 1, size do
  x = x + x + x + 7
  while x > 1000002 do x = x - 1000003 end
  numbers[i] = x
end
numbers = sort(numbers)
local total = 0
for i = 1, #numbers, 2 do total = total + numbers[i] end
show(total)
