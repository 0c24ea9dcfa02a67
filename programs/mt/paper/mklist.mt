; A list of n random numbers: the instructions of the MT paper's Figure 5, with n = 10000.
; An activation record is | caller's env | cont | n |.

start
  SETCONT "done"
  SETENV 0
  SENV
  SCONT
  MKINTSEXP 10000
  GOTO "mklist"

mklist
  SACC 2
  SAVEVAL
  MKINTSEXP 0
  BRE "base"
  STOP2NENV             ; the record for (mklist (- n 1)) starts here
  SENV
  SETCONT "accum"
  SCONT
  SACC 2
  SAVEVAL
  MKINTSEXP 1
  MINUS
  SAVEVAL
  NENV2ENV
  GOTO "mklist"

base                    ; the record gives way to ()
  POP
  RCONT
  RENV
  MKNILSEXP
  CONT2PC

accum                   ; the shorter list is at env + 3
  RANDOM
  SAVEVAL
  SACC 3
  SAVEVAL
  CONS
  POP
  POP
  RCONT
  RENV
  SAVEVAL
  CONT2PC

done
