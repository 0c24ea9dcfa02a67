-- Splitting and joining text.
main = putStrLn $ unwords
  [ show (words "  one\ttwo \n three ", length (words " "))
  , show [map length (lines text) | text <- ["", "\n", "a", "a\n", "a\n\nbc"]]
  , show (unlines ["a", "", "b"], unwords ["a", "", "b"], length (unwords []))
  ]

-- prints: (["one","two","three"],0) [[],[0],[1],[1],[1,0,2]] ("a\n\nb\n","a  b",0)
