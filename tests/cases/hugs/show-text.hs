-- show of characters and strings.
main = putStr (unlines
  [ show ['a', '\'', '"', '\\']
  , unwords (map show "a'\"\\\n\t\0\DEL\200 ")
  , show "\a\b\f\n\r\t\v\SOH\ESC\US"
  , show "\200\&1\200a\SO\&H\SOx\1234"
  , show ("", ["a", "bc"], Just "x", ('y', "z"))
  , show (show "a\n")
  ])

-- prints: "a'\"\\"
-- prints: 'a' '\'' '"' '\\' '\n' '\t' '\NUL' '\DEL' '\200' ' '
-- prints: "\a\b\f\n\r\t\v\SOH\ESC\US"
-- prints: "\200\&1\200a\SO\&H\SOx\1234"
-- prints: ("",["a","bc"],Just "x",('y',"z"))
-- prints: "\"a\\n\""
