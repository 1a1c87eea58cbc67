//! Verdicts and diffs.

mod changes;
mod documents;
mod dropped;
mod edited;
mod graphs;
