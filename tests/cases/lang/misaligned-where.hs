-- refused: misaligned-where.hs:5
-- refused: same column
main = y + z
  where y = 1
         z = 2
