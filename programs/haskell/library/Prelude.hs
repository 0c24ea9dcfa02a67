module Prelude
  ( Bool (..), Maybe (..), Either (..), Ordering (..), Char, String, Int, Integer, Float, Double, Rational
  , Eq (..), Ord (..), Enum (..), Bounded (..), Num (..), Real (..), Fractional (..), Floating (..), RealFrac (..)
  , Integral (quot, rem, div, mod, quotRem, divMod, toInteger)
  , RealFloat
      ( floatRadix, floatDigits, floatRange, decodeFloat, encodeFloat, exponent, significand, scaleFloat
      , isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE, atan2 )
  , Semigroup ((<>)), Monoid (..), Functor (..), Applicative (..), Monad (..), MonadFail, Traversable (..)
  , Foldable (foldMap, foldr, foldl, foldr1, foldl1, null, length, elem, maximum, minimum, sum, product)
  , Show (..), ShowS, Read (..), ReadS, IO, IOError, FilePath
  , id, const, (.), flip, ($), ($!), seq, until, asTypeOf, error, errorWithoutStackTrace, undefined
  , (&&), (||), not, otherwise, maybe, either, fst, snd, curry, uncurry
  , subtract, even, odd, gcd, lcm, (^), (^^), fromIntegral, realToFrac
  , (<$>), (=<<), mapM_, sequence_
  , map, (++), filter, head, last, tail, init, (!!), reverse, and, or, any, all, concat, concatMap, notElem, lookup
  , scanl, scanl1, scanr, scanr1, iterate, repeat, replicate, cycle
  , take, drop, takeWhile, dropWhile, span, break, splitAt, zip, zip3, zipWith, zipWith3, unzip, unzip3
  , lines, words, unlines, unwords
  , shows, showChar, showString, showParen, reads, readParen, read, lex
  , putChar, putStr, putStrLn, print, getChar, getLine, getContents, interact, readIO, readLn, ioError, userError
  ) where

import Base
