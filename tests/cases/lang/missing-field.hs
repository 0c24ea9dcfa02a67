-- faults: no pattern of `radius` (
-- faults: missing-field.hs:3) matches Point
data Shape = Circle { radius :: Int } | Point
main = print (radius Point)
