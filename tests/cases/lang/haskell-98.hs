-- prints: (Set "a",120,[(1,"b")])
{-# LANGUAGE DatatypeContexts, NPlusKPatterns #-}
module Main(main) where {
data (Eq a) => Set a = Set [a] deriving Show;
newtype Parser a = Parser (String -> [(a, String)]);
instance Monad Parser where {
  return a = Parser (\s -> [(a, s)]);
  p >>= f = Parser (\s -> concat [parse (f a) r | (a, r) <- parse p s]);
  fail _ = Parser (const []) };
parse (Parser p) = p;
item = Parser (\s -> [(c, r) | c : r <- [s]]);
{-# SPECIALISE fac :: Int -> Int #-}
fac 0 = 1;
fac (n+1) = (n+1) * fac n;
main = print (Set "a", fac 5, concatMap (parse (do { 'a' <- item; return 1 })) ["ab", "b"])
}
