module Debug.Trace (trace, traceShow, traceId, traceShowId, traceM, traceShowM, traceIO) where

import Base

traceIO :: String -> IO ()
traceIO text = primPutOn primErrorPort (text ++ "\n")

trace :: String -> a -> a
trace text a = primCoerce (primRun (traceIO text) (\_ -> primCoerce a))

traceShow :: Show b => b -> a -> a
traceShow = trace . show

traceId :: String -> String
traceId text = trace text text

traceShowId :: Show a => a -> a
traceShowId a = traceShow a a

traceM :: Applicative f => String -> f ()
traceM text = trace text (pure ())

traceShowM :: (Show a, Applicative f) => a -> f ()
traceShowM = traceM . show
