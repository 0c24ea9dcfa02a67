//! Threaded FP.
