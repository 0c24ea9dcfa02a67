; Enters 900 random texts of six letters in the symbol table, and prints its collisions after
; each hundred. Try it with --symbols 2300 --hashing double.

start
  MKINTSEXP 0           ; at address 0: how many there are

next
  MKNILSEXP
  MKINTSEXP 6           ; above the letters so far: how many are to come
letter
  RANDOM
  SAVEVAL
  MKINTSEXP 26
  MODULO
  SAVEVAL
  MKINTSEXP 97
  PLUS
  SAVEVAL
  INT2CHAR
  SAVEVAL
  SACC 1
  SAVEVAL
  CONS
  SETGLOBAL "letters"
  MKINTSEXP 1
  MINUS
  POP
  SETGLOBAL "left"
  GETGLOBAL "letters"
  SAVEVAL
  GETGLOBAL "left"
  SAVEVAL
  SAVEVAL
  MKINTSEXP 0
  BRG "letter"

  POP
  LIST2STR
  MKINTSEXP 1
  PLUS
  SAVEVAL
  SAVEVAL
  MKINTSEXP 100
  REMAINDER
  SAVEVAL
  MKINTSEXP 0
  BRNE "next"

  COLLISIONS
  SAVEVAL
  DISPLAY
  MKCHARSEXP 10
  DISPLAY
  SACC 0
  SAVEVAL
  MKINTSEXP 900
  BRL "next"
  POP
  MKVOIDSEXP
