module System.Environment (getArgs, getProgName) where

import Base

foreign import prim primProgramName :: String

getArgs :: IO [String]
getArgs = return primArguments

getProgName :: IO String
getProgName = return primProgramName
