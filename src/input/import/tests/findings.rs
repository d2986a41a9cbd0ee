//! Inputs on which the fuzzer once found a fault.
