local size = ({ full = 32, small = 12 })[arg[1]]

local function fib(n)
  if n < 2 then return n end
  return fib(n - 1) + fib(n - 2)
end
print(string.format("%d.", fib(size)))
