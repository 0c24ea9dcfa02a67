-- The functions of Floating, to ten places.
-- flags: --word 32
import Numeric (showFFloat)

line :: [Double] -> IO ()
line xs = putStrLn (unwords [showFFloat (Just 10) x "" | x <- xs])

main = do
  print (sqrt 2, sqrt 144, pi, 2 ** 10, exp 0, log 1)
  line [exp 1, exp (-3), log 10, logBase 2 1000, 2 ** 0.5]
  line [sin 1, cos 1, tan 1, sin 100]
  line [asin 0.5, acos 0.5, atan 2, atan2 (-1) (-1)]
  line [sinh 1, cosh 1, tanh 1, asinh 1, acosh 2, atanh 0.5]
  print (sqrt (-1), log 0, signum (-2.5), abs (-0.0))

-- prints: (1.4142135623730951,12.0,3.141592653589793,1024.0,1.0,0.0)
-- prints: 2.7182818285 0.0497870684 2.3025850930 9.9657842847 1.4142135624
-- prints: 0.8414709848 0.5403023059 1.5574077247 -0.5063656411
-- prints: 0.5235987756 1.0471975512 1.1071487178 -2.3561944902
-- prints: 1.1752011936 1.5430806348 0.7615941560 0.8813735870 1.3169578969 0.5493061443
-- prints: (NaN,-Infinity,-1.0,0.0)
