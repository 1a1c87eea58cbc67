//! Verdicts and diffs.

mod documents;
mod graphs;
