//! Conversion in batches.

mod batches;
