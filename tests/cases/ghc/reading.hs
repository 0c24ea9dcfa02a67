-- read, reads, lex and readMaybe at the standard types.
import Text.Read (readMaybe)

main = do
  print (read " 42 " :: Int, read "(-7)" :: Integer, read "0x1F" :: Int)
  print (read "[(1,'a'), (2 , '\\n')]" :: [(Int, Char)])
  print (read "\"tab\\t\\65\\&1\"" :: String, read "['h','i']" :: String)
  print (read "Just (Left (True, (), LT))" :: Maybe (Either (Bool, (), Ordering) Int))
  print (reads "12 apples" :: [(Int, String)], reads "x" :: [(Int, String)])
  print (map readMaybe ["1", "", "1 2", "1.5", "+1", "- 1"] :: [Maybe Int])
  print (concatMap lex [" foo' bar", "<= 1", "1.5e3x", "'a'b", ""])

-- prints: (42,-7,31)
-- prints: [(1,'a'),(2,'\n')]
-- prints: ("tab\tA1","hi")
-- prints: Just (Left (True,(),LT))
-- prints: ([(12," apples")],[])
-- prints: [Just 1,Nothing,Nothing,Nothing,Nothing,Just (-1)]
-- prints: [("foo'"," bar"),("<="," 1"),("1.5e3","x"),("'a'","b"),("","")]
