//! What every fuzz target checks: no panic, a position on each error, and law 2 on whatever parses.
//!
//! An input is a byte that picks one of the family's formats, a byte that picks any format to go
//! through, and the document. A schema goes before the document, and ends at [`END_OF_SCHEMA`].

use graphtrip::{ErrorCode, Format, Options, Stream, Verdict};

/// Never part of UTF-8.
pub const END_OF_SCHEMA: u8 = 0xFF;

/// The formats that the first byte picks from.
pub fn members(family: &str) -> Vec<&'static Format> {
    graphtrip::formats()
        .iter()
        .filter(|format| format.family == family)
        .collect()
}

/// Panics on a finding.
pub fn check(family: &str, data: &[u8]) {
    let [own, other, input @ ..] = data else {
        return;
    };
    let pick = |formats: &[&'static Format], byte: &u8| formats[usize::from(*byte) % formats.len()];
    let format = pick(&members(family), own);
    let other = pick(&graphtrip::formats().iter().collect::<Vec<_>>(), other);
    let (schema, input) = match input.iter().position(|byte| *byte == END_OF_SCHEMA) {
        Some(end) if format.needs_schema => (Some(input[..end].to_vec()), &input[end + 1..]),
        _ => (None, input),
    };
    graphtrip::detect(input, None);
    let document = match graphtrip::read(
        input,
        &Options {
            from: Some(format.id.into()),
            schema,
            ..Options::default()
        },
    ) {
        Ok(document) => document,
        Err(error) => {
            let needs_no_place =
                matches!(error.code(), ErrorCode::Limit | ErrorCode::MissingSchema);
            return assert!(
                needs_no_place || error.position().is_some(),
                "{format:?}: {error}"
            );
        }
    };
    // A few bytes can stand for millions of elements, which would only slow the search down.
    if document.graph.statements().len() > 20_000 {
        return;
    }
    for via in [format, other] {
        // A round trip is also different for what reading drops, so law 2 is checked on the graphs.
        let trip = document.round_trip(via.id, &Options::default());
        let written = trip
            .unwrap_or_else(|error| panic!("{format:?} through {via:?}: {error}"))
            .conversion;
        let options = Options {
            from: Some(via.id.into()),
            schema: written.schema.map(String::into_bytes),
            ..Options::default()
        };
        let returned = graphtrip::read(written.output.as_bytes(), &options).unwrap();
        let (verdict, diff) = document.graph.compare(&returned.graph);
        assert_ne!(
            verdict,
            Verdict::Different,
            "{format:?} through {via:?}: {diff:#?}"
        );
    }
}

/// The formats that both first bytes of the target `stream` pick from.
pub const STREAMED: [&str; 6] = ["ntriples", "nquads", "turtle", "trig", "jsonl", "gdm-8"];

/// Panics if a stream accepts what is refused whole, or writes what cannot be read.
pub fn check_stream(data: &[u8]) {
    let [own, other, input @ ..] = data else {
        return;
    };
    let [from, to] = [own, other].map(|byte| Options {
        from: Some(STREAMED[usize::from(*byte) % STREAMED.len()].into()),
        ..Options::default()
    });
    let stream = Stream::new(to.from.as_ref().unwrap(), &from).unwrap();
    let mut output = Vec::new();
    let stream = stream.threads(1).batch_bytes(usize::from(*other));
    if stream.convert(input, &mut output).is_ok() {
        graphtrip::read(input, &from).unwrap();
        graphtrip::read(&output, &to).unwrap();
    }
}
