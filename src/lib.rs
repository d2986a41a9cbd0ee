#![allow(dead_code, unused_imports)]
#![cfg_attr(test, allow(clippy::disallowed_methods))]
mod fracture;
mod loading;
mod numerics;
mod probability;
