-- Numbers, characters and strings as patterns.
number 0 = "zero"
number (-1) = "minus"
number 8191 = "top"
number _ = "other"

char 'a' = 1
char '\n' = 2
char '\'' = 3
char _ = 4

string "" = 0
string "ab" = 1
string ('a' : "c") = 2
string ['a', _] = 3
string ('a' : _) = 4
string _ = 5

inside x = case x of { (-2, _) -> 1; (_, Just (-3)) -> 2; _ -> 3 }

main = putStr (unlines
  [ unwords (map number [0, -1, 8191, 1])
  , show (map char "a\n'b", map string ["", "ab", "ac", "ad", "abc", "a", "b"])
  , show (map inside [(-2, Nothing), (2, Just (-3)), (2, Just 3)])
  , show (case 1 - 6 of { 5 -> 'p'; -5 -> 'n' }, string ('b' : undefined))
  ])

-- prints: zero minus top other
-- prints: ([1,2,3,4],[0,1,2,3,4,4,5])
-- prints: [1,2,3]
-- prints: ('n',5)
