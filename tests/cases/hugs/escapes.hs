-- Escapes and gaps in character and string literals.
import Data.Char (ord)

main = putStr (unlines
  [ show (map ord "\a\b\f\n\r\t\v\\\"\'")
  , show (map ord "\65\x41\o101\0\1234\12\&3")
  , show (map ord "\NUL\SOH\SO\&H\ESC\SP\DEL\^A\^Z\^@\^[")
  , show (map ord ['\'', '"', '\"', '\\', ' ', '\n', '\x7f', '\DC1'])
  , "one \
    \line\   \, it's \"quoted\""
  , show (length "\&", length "a\
\b")
  ])

-- prints: [7,8,12,10,13,9,11,92,34,39]
-- prints: [65,65,65,0,1234,12,51]
-- prints: [0,1,14,72,27,32,127,1,26,0,27]
-- prints: [39,34,34,92,32,10,127,17]
-- prints: one line, it's "quoted"
-- prints: (0,2)
