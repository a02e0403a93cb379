local size = ({ full = 3000, small = 2 })[arg[1]]

local function range(from, to)
  local result = {}
  while from < to do
    result[#result + 1] = from
    from = from + 1
  end
  return result
end
local function map(f, list)
  local result = {}
  for i = 1, #list do result[i] = f(list[i]) end
  return result
end
local function filter(keep, list)
  local result = {}
  for i = 1, #list do
    if keep(list[i]) then result[#result + 1] = list[i] end
  end
  return result
end
local function fold(f, total, list)
  for i = 1, #list do total = f(total, list[i]) end
  return total
end
local function plus(a, b) return a + b end

local total = 0
for i = size, 1, -1 do
  local function shift(x) return 2 * x + i end
  local function large(x) return x > size end
  total = fold(plus, total, filter(large, map(shift, range(0, 20 + size / 3))))
end
print(string.format("%d.", total))
