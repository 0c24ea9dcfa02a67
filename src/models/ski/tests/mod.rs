mod chains;
mod collector;
mod data;
mod paper;
mod random;
mod standard;
