-- refused: `==` cannot follow `<` without parentheses
main = 1 < 2 == 3
