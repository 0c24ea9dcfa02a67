{-# LANGUAGE UnicodeSyntax #-}
-- Unicode names, operators and punctuation.
-- flags: --word 32
infixr 9 ∘
infix 4 ∈, ≤

(∘) ∷ (β → γ) → (α → β) → α → γ
(f ∘ g) x = f (g x)

(∈) ∷ Eq α ⇒ α → [α] → Bool
(∈) = elem
a ≤ b = a <= b
a × b = a * b

data Größe = Klein | Groß deriving Show

main = do
  π' ← return 3
  print [(succ ∘ (× 2)) x | x ← [1 .. 5], x ≤ π', x ∈ [1, 3]]
  putStrLn ((\λ → λ ++ " → ∞") (show Groß))
  print "→1"

-- prints: [3,7]
-- prints: Groß → ∞
-- prints: "\8594\&1"
