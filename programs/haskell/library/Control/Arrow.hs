module Control.Arrow
  (Arrow (..), ArrowChoice (..), ArrowApply (..), Kleisli (..), returnA, (>>>), (<<<), (^>>), (>>^), (<<^), (^<<)) where

import Base

infixr 3 ***, &&&
infixr 2 +++, |||
infixr 1 >>>, <<<, ^>>, >>^, <<^, ^<<

class Category a where
  (>>>) :: a b c -> a c d -> a b d

class Category a => Arrow a where
  arr :: (b -> c) -> a b c
  first :: a b c -> a (b, d) (c, d)
  second :: a b c -> a (d, b) (d, c)
  (***) :: a b c -> a d e -> a (b, d) (c, e)
  (&&&) :: a b c -> a b d -> a b (c, d)
  first f = f *** returnA
  second f = returnA *** f
  f &&& g = (\b -> (b, b)) ^>> f *** g

class Arrow a => ArrowChoice a where
  left :: a b c -> a (Either b d) (Either c d)
  right :: a b c -> a (Either d b) (Either d c)
  (+++) :: a b c -> a d e -> a (Either b d) (Either c e)
  (|||) :: a b d -> a c d -> a (Either b c) d
  left f = f +++ returnA
  right f = returnA +++ f
  f +++ g = (f >>^ Left) ||| (g >>^ Right)

class Arrow a => ArrowApply a where
  app :: a (a b c, b) c

instance Category (->) where
  (f >>> g) b = g (f b)

instance Arrow (->) where
  arr f = f
  first f pair = (f (fst pair), snd pair)
  second f pair = (fst pair, f (snd pair))
  (f *** g) pair = (f (fst pair), g (snd pair))
  (f &&& g) b = (f b, g b)

instance ArrowChoice (->) where
  (|||) = either

instance ArrowApply (->) where
  app (f, b) = f b

newtype Kleisli m a b = Kleisli { runKleisli :: a -> m b }

instance Monad m => Category (Kleisli m) where
  Kleisli f >>> Kleisli g = Kleisli (\b -> f b >>= g)

instance Monad m => Arrow (Kleisli m) where
  arr f = Kleisli (return . f)
  Kleisli f *** Kleisli g = Kleisli (\pair -> f (fst pair) >>= \c -> liftM (c,) (g (snd pair)))

instance Monad m => ArrowChoice (Kleisli m) where
  Kleisli f ||| Kleisli g = Kleisli (either f g)

instance Monad m => ArrowApply (Kleisli m) where
  app = Kleisli (\(Kleisli f, b) -> f b)

returnA :: Arrow a => a b b
returnA = arr id

(<<<) :: Category a => a c d -> a b c -> a b d
g <<< f = f >>> g

(^>>) :: Arrow a => (b -> c) -> a c d -> a b d
f ^>> g = arr f >>> g

(>>^) :: Arrow a => a b c -> (c -> d) -> a b d
f >>^ g = f >>> arr g

(<<^) :: Arrow a => a c d -> (b -> c) -> a b d
g <<^ f = f ^>> g

(^<<) :: Arrow a => (c -> d) -> a b c -> a b d
g ^<< f = f >>^ g
