-- Derived Enum, Bounded and Ix.
import Data.Ix

data Day = Mon | Tue | Wed | Thu | Fri deriving (Eq, Ord, Show, Enum, Bounded, Ix)
data Slot = Slot Day Bool deriving (Eq, Ord, Show, Bounded, Ix)

every :: (Enum a, Bounded a) => [a]
every = [minBound .. maxBound]

main = do
  print (every :: [Day], every :: [Ordering], every :: [()])
  print ([Wed ..], [Mon, Wed ..], [Thu, Wed ..], [Fri .. Mon])
  print (succ Mon, pred Fri, fromEnum Thu, toEnum 1 :: Day)
  print (minBound :: Slot, maxBound :: (Day, Bool))
  print (range (Slot Tue False, Slot Wed True))
  print (index (minBound, maxBound) (Slot Thu True), inRange (Tue, Thu) Fri, rangeSize (Fri, Mon))

-- prints: ([Mon,Tue,Wed,Thu,Fri],[LT,EQ,GT],[()])
-- prints: ([Wed,Thu,Fri],[Mon,Wed,Fri],[Thu,Wed,Tue,Mon],[])
-- prints: (Tue,Thu,3,Tue)
-- prints: (Slot Mon False,(Fri,True))
-- prints: [Slot Tue False,Slot Tue True,Slot Wed False,Slot Wed True]
-- prints: (7,False,0)
