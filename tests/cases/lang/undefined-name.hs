-- refused: undefined-name.hs:4
-- refused: did you mean `count`
main = 1
unused count = cuont
