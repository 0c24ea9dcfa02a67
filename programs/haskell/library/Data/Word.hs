module Data.Word (Word, Word8, Word16, Word32, Word64, byteSwap16, byteSwap32, byteSwap64) where

import Base
import Data.Bits
import Data.Sized

byteSwap16 :: Word16 -> Word16
byteSwap16 = swapBytes

byteSwap32 :: Word32 -> Word32
byteSwap32 = swapBytes

byteSwap64 :: Word64 -> Word64
byteSwap64 = swapBytes

swapBytes :: Width w => Sized w -> Sized w
swapBytes a = foldl' (\swapped n -> shiftL swapped 8 .|. shiftR a n .&. 255) 0 [0, 8 .. finiteBitSize a - 8]
