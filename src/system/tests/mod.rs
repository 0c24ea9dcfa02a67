mod paper;
mod random;
