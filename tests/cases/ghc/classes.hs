-- Default methods, superclasses, instance contexts, and overloading on the result.
class Named a where
  name, title :: a -> String
  name _ = "thing"
  title x = "the " ++ name x
class (Named a, Eq a) => Origin a where
  origin :: a
  atOrigin :: a -> Bool
  atOrigin = (== origin)
instance Named ()
instance Named Bool where name = show
instance Named a => Named [a] where title = unwords . map title
instance (Named a, Named b) => Named (a, b) where name (a, b) = name a ++ "&" ++ name b
instance Origin Bool where origin = False
instance Origin a => Origin [a] where origin = [origin, origin]
instance (Origin a, Origin b) => Origin (a, b) where origin = (origin, origin)

describe :: Origin a => a -> String
describe x = title x ++ if [x] == [origin] then "!" else "?"

main = do
  putStrLn (title [(), ()])
  print (origin :: ([Bool], (Bool, [[Bool]])))
  mapM_ putStrLn [describe True, describe [False, False], describe (False, [True])]
  print (atOrigin (False, False))

-- prints: the thing the thing
-- prints: ([False,False],(False,[[False,False],[False,False]]))
-- prints: the True?
-- prints: the False the False!
-- prints: the False&thing?
-- prints: True
