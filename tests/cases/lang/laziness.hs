-- prints: 3
loop x = loop x
ping = pong
pong = ping
twice f x = f (f x)
main = (\a _ -> twice (\n -> n + 1) a) 1 (loop ping)
