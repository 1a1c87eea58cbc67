//! What the integration tests share.

#![allow(dead_code, reason = "each test binary uses its own part")]

pub mod generate;
pub mod json;

use std::path::{Path, PathBuf};

use graphtrip::{Conversion, Document, Error, Format, Graph, Options, Position, Verdict};

/// A folder of the corpus. Tests that call this are `#[ignore]`d, and `npm test` runs them if there is one.
pub fn corpus(folder: &str) -> PathBuf {
    let root = std::env::var_os("GRAPHTRIP_CORPUS").expect("GRAPHTRIP_CORPUS must name the corpus");
    let path = PathBuf::from(root).join(folder);
    assert!(path.is_dir(), "the corpus has no {}", path.display());
    path
}

/// Every format, or those listed in `GRAPHTRIP_FORMATS`.
pub fn formats() -> Vec<&'static Format> {
    match std::env::var("GRAPHTRIP_FORMATS") {
        Ok(list) => list
            .split(',')
            .map(|id| graphtrip::format(id).unwrap())
            .collect(),
        Err(_) => graphtrip::formats().iter().collect(),
    }
}

/// The seeds of a property test: `usual` many, or `GRAPHTRIP_CASES`.
pub fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("GRAPHTRIP_CASES").map_or(usual, |count| count.parse().unwrap())
}

pub fn from(id: &str) -> Options {
    Options {
        from: Some(id.into()),
        ..Options::default()
    }
}

pub fn read(input: impl AsRef<[u8]>, id: &str) -> Document {
    let input = input.as_ref();
    graphtrip::read(input, &from(id))
        .unwrap_or_else(|error| panic!("{id}: {error}\n{}", shown(input)))
}

pub fn read_error(input: impl AsRef<[u8]>, id: &str) -> Error {
    let input = input.as_ref();
    graphtrip::read(input, &from(id))
        .err()
        .unwrap_or_else(|| panic!("{id} accepted\n{}", shown(input)))
}

/// The line and the column of an error.
pub fn place(error: &Error) -> (usize, usize) {
    match error.position() {
        Some(Position::Text { line, column }) => (line, column),
        other => panic!("{error} is at {other:?}"),
    }
}

pub fn convert(input: impl AsRef<[u8]>, source: &str, to: &str) -> Conversion {
    let input = input.as_ref();
    graphtrip::convert(input, to, &from(source))
        .unwrap_or_else(|error| panic!("{source} to {to}: {error}\n{}", shown(input)))
}

pub fn text(conversion: &Conversion) -> &str {
    conversion.output.as_text().unwrap()
}

pub fn codes(notices: &[graphtrip::Notice]) -> Vec<&'static str> {
    notices.iter().map(|notice| notice.code).collect()
}

/// The statements as `Graph::describe` shows them.
pub fn lines(graph: &Graph) -> Vec<String> {
    graph
        .statements()
        .iter()
        .map(|statement| graph.describe(statement))
        .collect()
}

/// The options that read a conversion's output.
pub fn reading(written: &Conversion, id: &str) -> Options {
    Options {
        schema: written.schema.clone().map(String::into_bytes),
        ..from(id)
    }
}

pub fn read_back(written: &Conversion, id: &str) -> Document {
    let bytes = written.output.as_bytes();
    graphtrip::read(bytes, &reading(written, id))
        .unwrap_or_else(|error| panic!("{id}: {error}\n{}", shown(bytes)))
}

/// Converts a document to `via`, and that output back to its own format.
pub fn there_and_back(input: impl AsRef<[u8]>, source: &str, via: &str) -> Conversion {
    let there = convert(input, source, via);
    graphtrip::convert(there.output.as_bytes(), source, &reading(&there, via)).unwrap_or_else(
        |error| {
            panic!(
                "{via} back to {source}: {error}\n{}",
                shown(there.output.as_bytes())
            )
        },
    )
}

#[track_caller]
pub fn assert_same(expected: &Graph, actual: &Graph, case: &str) {
    let (verdict, diff) = expected.compare(actual);
    assert_eq!(verdict, Verdict::Same, "{case}\n{diff:#?}");
}

/// Law 2, for one graph and one format.
#[track_caller]
pub fn assert_comes_back(graph: &Graph, id: &str, case: &str) -> Conversion {
    let written = graphtrip::write(graph, id, &Options::default())
        .unwrap_or_else(|error| panic!("{case} to {id}: {error}"));
    assert_same(
        graph,
        &read_back(&written, id).graph,
        &format!("{case} through {id}:\n{}", shown(written.output.as_bytes())),
    );
    written
}

pub fn shown(bytes: &[u8]) -> String {
    String::from_utf8_lossy(&bytes[..bytes.len().min(4000)]).into_owned()
}

pub fn convert_plain(source: &str, id: &str, to: &str) -> Conversion {
    graphtrip::convert(
        source.as_bytes(),
        to,
        &Options {
            plain: true,
            ..from(id)
        },
    )
    .unwrap()
}

pub fn parsed(conversion: &Conversion) -> serde_json::Value {
    serde_json::from_str(text(conversion)).unwrap()
}

pub fn written_json(graph: &Graph, id: &str, plain: bool) -> serde_json::Value {
    parsed(
        &graphtrip::write(
            graph,
            id,
            &Options {
                plain,
                ..Options::default()
            },
        )
        .unwrap(),
    )
}

/// The files with this extension in a folder and in those below it.
pub fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for path in folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        if path.is_dir() {
            found.extend(files(&path, extension));
        } else if path.extension().is_some_and(|own| own == extension) {
            found.push(path);
        }
    }
    found
}
