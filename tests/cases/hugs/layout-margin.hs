-- What cannot start an item ends its block, even at the margin. `then` and `else` may stand there.
operator x = case x of
    1 -> 2
    + 3

backquoted x = case x of
    1 -> 2
    `max` 7

typed x = case x of
    1 -> 2
    :: Int

range = [case 1 of
           1 -> 2
           .. 4]

comprehension = [case x of
                   1 -> 2
                   | x <- [1, 1]]

negative x = case x of
    1 -> 2
    -1 -> 3

branches = y
  where y = if False
        then 1
        else 2

main = print ((operator 1, backquoted 1, typed 1), range, comprehension, negative (-1),
              (branches, if True; then 1; else 2))

-- prints: ((5,7,2),[2,3,4],[2,2],3,(2,1))
