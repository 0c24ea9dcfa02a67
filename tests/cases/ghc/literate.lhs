\documentclass{article}
\begin{document}
Only what stands in a code environment is compiled, so an open {- or " here does no harm.
\begin{code}
main :: IO ()
main = do
  print (triangle 10)
\end{code}
A block may go on after some text.
\begin{code}
  putStrLn "\\end{code} in a string"

triangle n = sum [1 .. n]
\end{code}
main = this is not code
\end{document}

-- prints: 55
-- prints: \end{code} in a string
