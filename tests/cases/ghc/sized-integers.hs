-- Words and sized Ints wrap.
import Data.Int
import Data.Word

probe :: (Integral a, Bounded a, Show a) => a -> IO ()
probe x = print [minBound, maxBound, maxBound + x, minBound - x, negate x, x ^ 41, maxBound `div` x]

main = do
  print (200 + 100 :: Word8)
  probe (3 :: Word8) >> probe (3 :: Word16) >> probe (3 :: Word32) >> probe (3 :: Word64)
  probe (3 :: Int8) >> probe (3 :: Int16) >> probe (3 :: Int32) >> probe (3 :: Int64)
  probe (3 :: Word)
  print (fromIntegral (200 :: Word8) :: Int8, fromIntegral (-1 :: Int8) :: Word32)
  print ([253 ..] :: [Word8], read "300" :: Word8, Just (128 :: Int8))

-- prints: 44
-- prints: [0,255,2,253,253,99,85]
-- prints: [0,65535,2,65533,65533,47203,21845]
-- prints: [0,4294967295,2,4294967293,4294967293,2069870691,1431655765]
-- prints: [0,18446744073709551615,2,18446744073709551613,18446744073709551613,18026252303461234787,6148914691236517205]
-- prints: [-128,127,-126,125,-3,99,42]
-- prints: [-32768,32767,-32766,32765,-3,-18333,10922]
-- prints: [-2147483648,2147483647,-2147483646,2147483645,-3,2069870691,715827882]
-- prints: [-9223372036854775808,9223372036854775807,-9223372036854775806,9223372036854775805,-3,-420491770248316829,3074457345618258602]
-- prints: [0,18446744073709551615,2,18446744073709551613,18446744073709551613,18026252303461234787,6148914691236517205]
-- prints: (-56,4294967295)
-- prints: ([253,254,255],44,Just (-128))
