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
    let lenient = Options {
        from: Some(format.id.into()),
        schema: schema.clone(),
        lenient: true,
        ..Options::default()
    };
    let _ = graphtrip::read(input, &lenient);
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

/// Panics if a stream accepts what is refused whole, writes another graph, or cannot read what it wrote.
pub fn check_stream(data: &[u8]) {
    let [own, other, input @ ..] = data else {
        return;
    };
    let [from, to] = [own, other].map(|byte| Options {
        from: Some(STREAMED[usize::from(*byte) % STREAMED.len()].into()),
        ..Options::default()
    });
    let size = usize::from(*other);
    let convert = |input: &[u8], from: &Options, to: &Options| {
        let stream = Stream::new(to.from.as_ref().unwrap(), from).unwrap();
        let mut output = Vec::new();
        let streamed = stream
            .threads(1)
            .batch_bytes(size)
            .convert(input, &mut output);
        streamed.map(|streamed| (output, streamed.warnings))
    };
    let lenient = Options {
        lenient: true,
        ..from.clone()
    };
    let _ = convert(input, &lenient, &to);
    let Ok((output, warnings)) = convert(input, &from, &to) else {
        return;
    };
    let whole = graphtrip::read(input, &from).unwrap();
    let streamed = graphtrip::read(&output, &to).unwrap();
    // Between equal formats, a document's own carriers pass as they are.
    let may_have_carriers = String::from_utf8_lossy(input).contains("graphtrip");
    if !may_have_carriers
        && warnings
            .iter()
            .all(|warning| warning.code != "unstreamable")
    {
        let (verdict, diff) = whole.graph.compare(&streamed.graph);
        assert_ne!(verdict, Verdict::Different, "{diff:#?}");
        convert(&output, &to, &from).unwrap();
    }
}
