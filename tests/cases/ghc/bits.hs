-- Data.Bits in two's complement, at bounded and unbounded types.
import Data.Bits
import Data.Int
import Data.Word

main = do
  print [12 .&. 10, 12 .|. 10, xor 12 10, complement 12, -12 .&. 255, 1 .|. 2 .&. 4 :: Int]
  print [shiftL 1 62, shiftL 1 63, shiftR (-9) 1, shift 256 (-4), bit 40 :: Int]
  print [shiftL 1 100, (-2 ^ 70) `shiftR` 68, (2 ^ 70 - 1) .&. (-256), xor (-1) (2 ^ 65) :: Integer]
  print [rotateL 129 1, rotateR 1 1, complement 5, shiftL 255 4, setBit 0 7, clearBit 255 0 :: Word8]
  print (popCount (-1 :: Int), popCount (-1 :: Int16), popCount (2 ^ 80 - 1 :: Integer))
  print (testBit (5 :: Int) 2, complementBit 0 31 :: Int32, True `xor` True)
  print (finiteBitSize (0 :: Int), countLeadingZeros (1 :: Word32), countTrailingZeros (48 :: Int))

-- prints: [8,14,6,-13,-12,1]
-- prints: [4611686018427387904,-9223372036854775808,-5,16,1099511627776]
-- prints: [1267650600228229401496703205376,-4,1180591620717411303168,-36893488147419103233]
-- prints: [3,128,250,240,128,254]
-- prints: (64,16,80)
-- prints: (True,-2147483648,False)
-- prints: (64,31,4)
