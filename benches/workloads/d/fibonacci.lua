-- Calls: the recursive Fibonacci function, printed modulo a number.
local size, modulus = table.unpack(({ full = { 33, 1000 }, small = { 15, 20 } })[arg[1]])

local function fib(n)
  if n < 2 then return n end
  return fib(n - 1) + fib(n - 2)
end

local result = fib(size)
while result >= modulus do result = result - modulus end
print(("0."):rep(result) .. "0")
