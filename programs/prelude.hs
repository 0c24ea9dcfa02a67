-- What every program may use. A combinator of the same name in the ROM or the
-- microcode takes the place of a definition here, and a program's own takes the
-- place of both.

not p = if p then 0 else 1
p && q = if p then q else 0
p || q = if p then 1 else q

a /= b = not (a == b)
a > b = b < a
a <= b = not (b < a)
a >= b = not (a < b)

negate a = 0 - a
