module Data.Complex (Complex (..), realPart, imagPart, conjugate, mkPolar, cis, polar, magnitude, phase) where

import Base

infix 6 :+

data Complex a = !a :+ !a deriving (Eq, Show, Read)

realPart, imagPart :: Complex a -> a
realPart (x :+ _) = x
imagPart (_ :+ y) = y

conjugate :: Num a => Complex a -> Complex a
conjugate (x :+ y) = x :+ negate y

mkPolar :: Floating a => a -> a -> Complex a
mkPolar radius angle = fmap (radius *) (cis angle)

cis :: Floating a => a -> Complex a
cis angle = cos angle :+ sin angle

polar :: RealFloat a => Complex a -> (a, a)
polar z = (magnitude z, phase z)

-- Squares are taken of parts that are scaled by this power of two, so that they do not overflow.
order :: RealFloat a => Complex a -> Int
order (x :+ y) = max (exponent x) (exponent y)

shrunk :: RealFloat a => Complex a -> Complex a
shrunk z = fmap (scaleFloat (negate (order z))) z

dot :: Num a => Complex a -> Complex a -> a
dot (a :+ b) (c :+ d) = a * c + b * d

magnitude, phase :: RealFloat a => Complex a -> a
magnitude z = let small = shrunk z in scaleFloat (order z) (sqrt (dot small small))
phase (x :+ y) = if x == 0 && y == 0 then 0 else atan2 y x

instance Functor Complex where
  fmap f (x :+ y) = f x :+ f y

instance Foldable Complex where
  foldr f z (x :+ y) = f x (f y z)

instance RealFloat a => Num (Complex a) where
  (a :+ b) + (c :+ d) = (a + c) :+ (b + d)
  (a :+ b) - (c :+ d) = (a - c) :+ (b - d)
  (a :+ b) * (c :+ d) = (a * c - b * d) :+ (a * d + b * c)
  negate = fmap negate
  abs z = magnitude z :+ 0
  signum z = if z == 0 then 0 else fmap (/ magnitude z) z
  fromInteger n = fromInteger n :+ 0

instance RealFloat a => Fractional (Complex a) where
  z / w = let small = shrunk w in fmap (/ dot w small) (z * conjugate small)
  fromRational r = fromRational r :+ 0

instance RealFloat a => Floating (Complex a) where
  pi = pi :+ 0
  exp (x :+ y) = mkPolar (exp x) y
  log z = log (magnitude z) :+ phase z
  sqrt z@(x :+ y)
    | z == 0 = 0
    | x < 0 = minor :+ signed major
    | otherwise = major :+ signed minor
    where
      major = sqrt ((magnitude z + abs x) / 2)
      minor = abs y / (major * 2)
      signed part = if y < 0 then negate part else part
  z ** w
    | w == 0 = 1
    | z == 0 = extreme 0 (1 / 0)
    | any isInfinite z = extreme (1 / 0) 0
    | otherwise = exp (log z * w)
    where
      extreme positive negative = case compare (realPart w) 0 of
        GT -> positive :+ 0
        LT -> negative :+ 0
        EQ -> (0 / 0) :+ (0 / 0)
  sin (x :+ y) = (sin x * cosh y) :+ (cos x * sinh y)
  cos (x :+ y) = (cos x * cosh y) :+ negate (sin x * sinh y)
  sinh (x :+ y) = (cos y * sinh x) :+ (sin y * cosh x)
  cosh (x :+ y) = (cos y * cosh x) :+ (sin y * sinh x)
  asin z@(x :+ y) = clockwise (log ((negate y :+ x) + sqrt (1 - z * z)))
  acos z = case sqrt (1 - z * z) of x :+ y -> clockwise (log (z + (negate y :+ x)))
  atan z@(x :+ y) = clockwise (log (((1 - y) :+ x) / sqrt (1 + z * z)))
  asinh z = log (z + sqrt (z * z + 1))
  acosh z = log (z + sqrt (z + 1) * sqrt (z - 1))
  atanh z = 0.5 * log ((1 + z) / (1 - z))

-- Divides by i.
clockwise :: Num a => Complex a -> Complex a
clockwise (x :+ y) = y :+ negate x
