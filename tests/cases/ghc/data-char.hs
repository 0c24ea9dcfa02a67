-- Data.Char. A class shows as the codes at which it starts and stops.
-- flags: --word 32
import Data.Char

edges p = [n | (n, a, b) <- zip3 [0 ..] (False : members) members, a /= b]
  where members = map p ['\0' .. '\255']

sample = "\256\257\453\688\768\1632\2307\4304\5760\8194\8203\8212\8220\8232\8233\8239\8287\8364\8413\8544\12288\20013"

classes = [isLower, isAlphaNum, isSpace, isPunctuation, isSymbol, isNumber, isMark, isSeparator]

main = do
  mapM_ (print . edges) classes
  mapM_ (print . (`filter` sample)) classes
  print (map generalCategory "\0aZ_-()\167\170\171\173\178\187^$~\127")
  print (map generalCategory (sample ++ "\888\55296\57344\917505\983040\1114111"))
  print (map toTitle "a\452\454\457\460\497\499\4304\955", words "a\8195b\12288c\8203d\160e")

-- prints: [97,123,181,182,223,247,248]
-- prints: [48,58,65,91,97,123,170,171,178,180,181,182,185,187,188,191,192,215,216,247,248]
-- prints: [9,14,32,33,160,161]
-- prints: [33,36,37,43,44,48,58,60,63,65,91,94,95,96,123,124,125,126,161,162,167,168,171,172,182,184,187,188,191,192]
-- prints: [36,37,43,44,60,63,94,95,96,97,124,125,126,127,162,167,168,170,172,173,174,178,180,181,184,185,215,216,247,248]
-- prints: [48,58,178,180,185,186,188,191]
-- prints: []
-- prints: [32,33,160,161]
-- prints: "\257\4304"
-- prints: "\256\257\453\688\1632\4304\8544\20013"
-- prints: "\5760\8194\8239\8287\12288"
-- prints: "\8212\8220"
-- prints: "\8364"
-- prints: "\1632\8544"
-- prints: "\768\2307\8413"
-- prints: "\5760\8194\8232\8233\8239\8287\12288"
-- prints: [Control,LowercaseLetter,UppercaseLetter,ConnectorPunctuation,DashPunctuation,OpenPunctuation,ClosePunctuation,OtherPunctuation,OtherLetter,InitialQuote,Format,OtherNumber,FinalQuote,ModifierSymbol,CurrencySymbol,MathSymbol,Control]
-- prints: [UppercaseLetter,LowercaseLetter,TitlecaseLetter,ModifierLetter,NonSpacingMark,DecimalNumber,SpacingCombiningMark,LowercaseLetter,Space,Space,Format,DashPunctuation,InitialQuote,LineSeparator,ParagraphSeparator,Space,Space,CurrencySymbol,EnclosingMark,LetterNumber,Space,OtherLetter,NotAssigned,Surrogate,PrivateUse,Format,PrivateUse,NotAssigned]
-- prints: ("A\453\453\456\459\498\498\4304\923",["a","b","c\8203d","e"])
