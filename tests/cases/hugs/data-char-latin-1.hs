-- Data.Char on all of Latin-1, where Hugs and GHC agree. A class shows as the codes at which it starts and stops.
import Data.Char

edges p = [n | (n, a, b) <- zip3 [0 ..] (False : members) members, a /= b]
  where members = map p ['\0' .. '\255']

changes f = [(ord c, ord (f c) - ord c) | c <- ['\1' .. '\255'], ord (f c) - ord (f (pred c)) /= 1]

classes = [isAlpha, isLetter, isUpper, isSpace, isControl, isPrint, isDigit, isOctDigit, isHexDigit, isAscii, isLatin1]

main = putStr (unlines (map (show . edges) classes ++ map (show . changes) [toUpper, toLower]))

-- prints: [65,91,97,123,170,171,181,182,186,187,192,215,216,247,248]
-- prints: [65,91,97,123,170,171,181,182,186,187,192,215,216,247,248]
-- prints: [65,91,192,215,216,223]
-- prints: [9,14,32,33,160,161]
-- prints: [0,32,127,160]
-- prints: [32,127,160,173,174]
-- prints: [48,58]
-- prints: [48,56]
-- prints: [48,58,65,71,97,103]
-- prints: [0,128]
-- prints: [0]
-- prints: [(97,-32),(123,0),(181,743),(182,0),(224,-32),(247,0),(248,-32),(255,121)]
-- prints: [(65,32),(91,0),(192,32),(215,0),(216,32),(223,0)]
