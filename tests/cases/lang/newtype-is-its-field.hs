-- faults: `undefined` (
-- faults: newtype-is-its-field.hs:4) is evaluated
newtype N = N Int
main = N undefined `seq` 1
