-- refused: indented further
main = 1 +
2
