-- Complex arithmetic.
-- flags: --word 32
import Data.Complex

main = do
  let z = 3 :+ 4 :: Complex Double
      i = 0 :+ 1
  print [z + 1, z * z, z / (1 :+ 2), i ^ 2, conjugate z, -z]
  print (realPart z, imagPart z, magnitude z, phase (2 :+ 0))
  print (abs z, signum z, sqrt (z * z))
  print (sqrt (-4) :: Complex Double)
  print (magnitude (exp (i * pi) + 1) < 1e-12)
  print (mkPolar 2 0, cis 0, Just z, z == 3)

-- prints: [4.0 :+ 4.0,(-7.0) :+ 24.0,2.2 :+ (-0.4),(-1.0) :+ 0.0,3.0 :+ (-4.0),(-3.0) :+ (-4.0)]
-- prints: (3.0,4.0,5.0,0.0)
-- prints: (5.0 :+ 0.0,0.6 :+ 0.8,3.0 :+ 4.0)
-- prints: 0.0 :+ 2.0
-- prints: True
-- prints: (2.0 :+ 0.0,1.0 :+ 0.0,Just (3.0 :+ 4.0),False)
