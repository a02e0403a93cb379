local size = ({ full = 1000000, small = 30 })[arg[1]]

local function adder(a) return function(x) return x + a end end
local function scaler(a) return function(x) return x * a end end
local function compose(f, g) return function(x) return f(g(x)) end end
local function twice(f) return compose(f, f) end

local total = 0
for i = size, 1, -1 do
  local step = twice(compose(adder(i), scaler(2)))
  total = total + step(1) - 3 * i
end
print(string.format("%d.", total))
