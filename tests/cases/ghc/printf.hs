-- printf's conversions, flags, widths and precisions.
-- flags: --word 32
import Text.Printf

main :: IO ()
main = do
  printf "plain 100%%\n"
  printf "[%d] [%5d] [%-5d] [%05d] [%+d] [% d]\n" (1 :: Int) (2 :: Int) (3 :: Int) (-4 :: Int) (5 :: Int) (6 :: Int)
  printf "%x %X %o %b %#x %c\n" (255 :: Int) (255 :: Int) (8 :: Int) (5 :: Int) (255 :: Int) 'z'
  printf "[%s] [%6s] [%-6s] [%.2s] [%*d]\n" "a" "b" "c" "defg" (4 :: Int) (7 :: Int)
  printf "%d\n" (2 ^ 80 :: Integer)
  mapM_ (\x -> printf "%f %.2f %8.3f %.0f %e %.2e %g\n" x x x x x x x) [2.5, -0.125, 1234.5678 :: Double]
  let text = printf "%s-%03d" "id" (7 :: Int) :: String
  putStrLn (reverse text)

-- prints: plain 100%
-- prints: [1] [    2] [3    ] [-0004] [+5] [ 6]
-- prints: ff FF 10 101 0xff z
-- prints: [a] [     b] [c     ] [de] [   7]
-- prints: 1208925819614629174706176
-- prints: 2.5 2.50    2.500 2 2.5e0 2.50e0 2.5
-- prints: -0.125 -0.12   -0.125 -0 -1.25e-1 -1.25e-1 -0.125
-- prints: 1234.5678 1234.57 1234.568 1235 1.2345678e3 1.23e3 1234.5678
-- prints: 700-di
