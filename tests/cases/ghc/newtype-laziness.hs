-- Matching a newtype forces nothing, and a strict field is forced with its constructor.
newtype N = N Int
data D = D Int
data S = S !Int Int
newtype Stream = Stream (Int, Stream)

main = do
  putStrLn (case undefined of N _ -> "newtype")
  putStrLn (case undefined of ~(D _) -> "lazy pattern")
  putStrLn (D undefined `seq` "lazy field")
  putStrLn (S 1 undefined `seq` "second field")
  putStrLn (S undefined `seq` "partly applied")
  let from n = Stream (n, from (n + 1))
      third (Stream (_, Stream (_, Stream (n, _)))) = n
  print (third (from 1))

-- prints: newtype
-- prints: lazy pattern
-- prints: lazy field
-- prints: second field
-- prints: partly applied
-- prints: 3
