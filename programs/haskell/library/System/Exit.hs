module System.Exit (ExitCode (..), exitWith, exitSuccess, exitFailure, die) where

import Base

data ExitCode = ExitSuccess | ExitFailure Int deriving (Eq, Ord, Show, Read)

exitWith :: ExitCode -> IO a
exitWith ExitSuccess = primExitWith 0
exitWith (ExitFailure status) = if status == 0 then primFail "{call} is given ExitFailure 0" else primExitWith status

exitSuccess, exitFailure :: IO a
exitSuccess = primExitWith 0
exitFailure = primExitWith 1

die :: String -> IO a
die text = primPutOn primErrorPort (text ++ "\n") >> exitFailure
