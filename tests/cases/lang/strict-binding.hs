-- A strict binding is matched before the body, even if that has no use for it.
-- faults: `main` (
-- faults: strict-binding.hs:5) matches Nothing
{-# LANGUAGE BangPatterns #-}
main = print (let !(Just x) = Nothing in 1)
