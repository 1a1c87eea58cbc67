//! The family of JSON: two dialects, and what they share.

pub mod pjson;
pub(super) mod plain;
mod shared;
