mod cycles;
mod random;
