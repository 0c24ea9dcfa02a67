module Control.DeepSeq (NFData (..), deepseq, force, ($!!), rwhnf) where

import Base
import Data.Array (Array, bounds)
import Data.Complex (Complex)
import Data.Map (Map, assocs)
import Data.Set (Set)
import Data.Sized (Sized)

infixr 0 $!!, `deepseq`

class NFData a where
  rnf :: a -> ()
  rnf = rwhnf

rwhnf :: a -> ()
rwhnf a = a `seq` ()

deepseq :: NFData a => a -> b -> b
deepseq a b = rnf a `seq` b

force :: NFData a => a -> a
force a = a `deepseq` a

($!!) :: NFData a => (a -> b) -> a -> b
f $!! a = a `deepseq` f a

elements :: (Foldable t, NFData a) => t a -> ()
elements = foldr deepseq ()

instance NFData ()
instance NFData Bool
instance NFData Ordering
instance NFData Char
instance NFData Int
instance NFData Integer
instance NFData Float
instance NFData Double
instance NFData (Sized w)
instance NFData (Ratio a)
instance NFData (a -> b)

instance NFData a => NFData [a] where rnf = elements
instance NFData a => NFData (Maybe a) where rnf = elements
instance NFData a => NFData (Complex a) where rnf = elements
instance NFData a => NFData (Set a) where rnf = elements
instance (NFData k, NFData a) => NFData (Map k a) where rnf = rnf . assocs
instance (NFData i, NFData e) => NFData (Array i e) where rnf a = bounds a `deepseq` elements a
instance (NFData a, NFData b) => NFData (Either a b) where rnf = either rnf rnf

instance (NFData a, NFData b) => NFData (a, b) where
  rnf (a, b) = rnf a `seq` rnf b

instance (NFData a, NFData b, NFData c) => NFData (a, b, c) where
  rnf (a, b, c) = rnf a `seq` rnf b `seq` rnf c

instance (NFData a, NFData b, NFData c, NFData d) => NFData (a, b, c, d) where
  rnf (a, b, c, d) = rnf a `seq` rnf b `seq` rnf c `seq` rnf d

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData (a, b, c, d, e) where
  rnf (a, b, c, d, e) = rnf a `seq` rnf b `seq` rnf c `seq` rnf d `seq` rnf e
