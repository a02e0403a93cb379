local size = ({ full = 400, small = 5 })[arg[1]]

local function escape(cx, cy)
  local x, y, n = 0.0, 0.0, 0
  while n < 100 and x * x + y * y <= 4 do
    x, y, n = x * x - y * y + cx, 2 * x * y + cy, n + 1
  end
  return n
end

local total = 0
for j = 0, size - 1 do
  local cy = 2 * j / size - 1
  for i = 0, size - 1 do
    total = total + escape(3 * i / size - 2, cy)
  end
end
print(string.format("%d.", total))
