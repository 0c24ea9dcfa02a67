-- Operators that start like comments or are not ASCII, gaps, and escapes of surrogates.
-- flags: --word 32
{-# OPTIONS anything #-}
a --| b = a + b
a --> b = a - b
a × b = a * b

afterGap = second "a\
\" 1
  where second _ b = b

main = print ([1 --| 2, 5 --> 1, 2 × 3 {- a {- nested -} comment -}, afterGap], "\55296\&1", '\xDFFF')

-- prints: ([3,4,6,1],"\55296\&1",'\57343')
