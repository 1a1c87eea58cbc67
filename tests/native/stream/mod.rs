//! Conversion in batches.

mod batches;
mod generated;
mod long_range;

use graphtrip::{Error, Options, Stream, StreamError, Streamed};

use crate::common::{self, assert_same, from, shown};

const STREAMED: [&str; 6] = ["ntriples", "nquads", "turtle", "trig", "jsonl", "gdm-8"];

fn try_stream(
    input: &[u8],
    to: &str,
    options: &Options,
    size: usize,
) -> Result<(String, Streamed), Error> {
    let mut output = Vec::new();
    match Stream::new(to, options)?
        .threads(2)
        .batch_bytes(size)
        .convert(input, &mut output)
    {
        Ok(streamed) => Ok((String::from_utf8(output).unwrap(), streamed)),
        Err(StreamError::Convert(error)) => Err(error),
        Err(other) => panic!("{other}"),
    }
}

#[track_caller]
fn stream(input: &str, source: &str, to: &str, size: usize) -> String {
    try_stream(input.as_bytes(), to, &from(source), size)
        .unwrap_or_else(|error| {
            panic!(
                "{source} to {to}, by {size}: {error}\n{}",
                shown(input.as_bytes())
            )
        })
        .0
}

/// Streams the input to every format, and each output back.
#[track_caller]
fn assert_streams(input: &str, source: &str, sizes: &[usize]) {
    let whole = common::read(input, source).graph;
    for to in STREAMED {
        for size in sizes.iter().copied() {
            let there = stream(input, source, to, size);
            let case = format!(
                "{source} to {to}, by {size}\n{}\n{}",
                shown(input.as_bytes()),
                shown(there.as_bytes())
            );
            assert_same(&whole, &common::read(&there, to).graph, &case);
            let back = stream(&there, to, source, size);
            assert_same(
                &whole,
                &common::read(&back, source).graph,
                &format!("back from {case}\n{back}"),
            );
        }
    }
}
