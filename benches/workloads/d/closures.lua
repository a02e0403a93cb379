-- Closures: an evaluator of the lambda calculus, whose closures are tables. It applies 2 to the power n, as a Church
-- numeral, to negation.
local size = ({ full = 21, small = 9 })[arg[1]]
local VARIABLE, LAMBDA, APPLY, NOT = 0, 1, 2, 3

local function eval(term, environment)
  local tag = term[1]
  if tag == VARIABLE then
    for _ = 1, term[2] do environment = environment[2] end
    return environment[1]
  elseif tag == LAMBDA then
    return { term[2], environment }
  elseif tag == APPLY then
    local value = eval(term[3], environment)
    local closure = eval(term[2], environment)
    return eval(closure[1], { value, closure[2] })
  end
  return not eval(term[2], environment)
end

local x, f = { VARIABLE, 0 }, { VARIABLE, 1 }
local twice = { LAMBDA, { LAMBDA, { APPLY, f, { APPLY, f, x } } } }
local tower = { LAMBDA, { NOT, x } }
for _ = 1, size do tower = { APPLY, twice, tower } end
print(eval({ APPLY, tower, { NOT, x } }, { false, false }) and "0.0.0" or "0.0")
