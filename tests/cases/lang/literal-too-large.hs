-- refused: try --word 32
main = 16384
