Power series as lazy lists of coefficients, in a literate file: only lines with a bird track are code.
-- flags: --word 32

> import Data.Ratio

> infixr 5 :>
> data Series a = a :> Series a

> coefficients :: Series a -> [a]
> coefficients (c :> cs) = c : coefficients cs

> instance Functor Series where
>   fmap f (c :> cs) = f c :> fmap f cs

A series is its constant term plus x times another series, and the rules of arithmetic follow.

> instance Num a => Num (Series a) where
>   (a :> as) + (b :> bs)       = a + b :> as + bs
>   (a :> as) * whole@(b :> bs) = a * b :> fmap (a *) bs + as * whole
>   negate                      = fmap negate
>   fromInteger n               = fromInteger n :> zeros where zeros = 0 :> zeros
>   abs                         = error "a series has no size"
>   signum                      = error "a series has no sign"

> integral :: Fractional a => a -> Series a -> Series a
> integral constant series = constant :> go 1 series
>   where go n (c :> cs) = c / n :> go (n + 1) cs

Integration yields a term before it needs one, so a differential equation is already a program.

> sine, cosine, tangent :: Series Rational
> sine    = integral 0 cosine
> cosine  = integral 1 (-sine)
> tangent = integral 0 (1 + tangent ^ 2)

A binary tree is empty, or a node and two trees. That equation counts them.

> trees :: Series Integer
> trees = 1 :> trees * trees

> main :: IO ()
> main = do
>   mapM_ (putStrLn . unwords . map fraction . take 10 . coefficients)
>         [sine, tangent, sine ^ 2 + cosine ^ 2]
>   print (take 20 (coefficients trees))
>  where
>   fraction r | denominator r == 1 = show (numerator r)
>              | otherwise          = show (numerator r) ++ "/" ++ show (denominator r)
