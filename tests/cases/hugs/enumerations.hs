-- Derived Enum.
data Day = Mon | Tue | Wed | Thu | Fri deriving (Eq, Ord, Show, Enum)

main = putStr (unlines
  [ show ([Mon ..], [Tue .. Thu], [Thu .. Tue], [Fri ..])
  , show ([Mon, Wed ..], [Thu, Wed ..], [Fri, Wed .. Tue])
  , show (succ Mon, pred Fri, map fromEnum [Mon, Fri])
  , show ([False ..], [LT ..], succ False, fromEnum True, fromEnum GT)
  , show (succ 'a', pred 'b', fromEnum 'A')
  ])

-- prints: ([Mon,Tue,Wed,Thu,Fri],[Tue,Wed,Thu],[],[Fri])
-- prints: ([Mon,Wed,Fri],[Thu,Wed,Tue,Mon],[Fri,Wed])
-- prints: (Tue,Thu,[0,4])
-- prints: ([False,True],[LT,EQ,GT],True,1,2)
-- prints: ('b','a',65)
