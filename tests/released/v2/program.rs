//! A program against what version 2 added to the crate. It must compile and pass as it stands.
//!
//! Its matches have no wildcard wherever version 2 allowed that, so that a new variant stops it.

use graphtrip::graph::{Graph, Terms, vocabulary};
use graphtrip::{
    CompareOptions, Comparison, Diff, ErrorCode, NamedOption, Options, PendingConversion, Result,
    Side, Stream, StreamError, Streamed, Verdict, limits,
};

#[test]
fn options_and_notices() -> Result<()> {
    let dirty = b"<urn:a> <urn:b> <urn:c> .\n<urn:a> <urn:b> ! .\n";
    let error = graphtrip::read(dirty, &Options::default()).unwrap_err();
    let option: &NamedOption = error.option().unwrap();
    let NamedOption {
        name,
        before,
        after,
        ..
    } = option;
    assert_eq!(*name, "lenient");
    assert_eq!(option.worded("X"), format!("{before}X{after}"));

    let options = Options {
        lenient: true,
        annotations: true,
        ..Options::default()
    };
    let document = graphtrip::read(dirty, &options)?;
    assert_eq!(document.dropped[0].code, "unreadable");
    let relative = graphtrip::read(b"<a> <b> 1 .", &options)?;
    assert_eq!(relative.warnings[0].option.as_ref().unwrap().name, "base");

    let gdm = br#"{"uuid": "u", "s": {"uri": "urn:a"}, "p": "urn:b", "o": {"v": "c"}}"#;
    let pending: PendingConversion = graphtrip::start_conversion(gdm, "ttl", &options)?;
    assert!(pending.finish()?.output.as_text().unwrap().contains("{|"));
    Ok(())
}

#[test]
fn errors() {
    let failure = |input: &[u8]| graphtrip::read(input, &Options::default()).unwrap_err();
    assert_eq!(failure(br#"{"@context": "urn:c"}"#).url(), Some("urn:c"));
    assert_eq!(failure(b"%PDF-1.7\n").looks_like(), Some("PDF"));
    let error = graphtrip::compare(b"{}", b"", &CompareOptions::default()).unwrap_err();
    match error.side().unwrap() {
        Side::B => {}
        Side::A => panic!("the second is empty"),
    }
}

#[test]
fn comparisons() -> Result<()> {
    let (a, b) = (
        b"<urn:a> <urn:b> 1, 2 .",
        br#"{"id": "urn:a", "urn:b": [2, 1]}"#,
    );
    let mut options = CompareOptions {
        a: Options::default(),
        b: Options::default(),
        ..CompareOptions::default()
    };
    let Comparison { verdict, diff, .. } = graphtrip::compare(a, b, &options)?;
    let Diff {
        changed,
        changed_count,
        ..
    } = diff;
    assert_eq!(
        (verdict, changed[0].code, changed_count),
        (Verdict::Different, "value-order", 2)
    );

    options.ignore_order = true;
    let (mut a, b) = (
        graphtrip::read(a, &options.a)?,
        graphtrip::read(b, &options.b)?,
    );
    assert_eq!(a.compare(&b, &options).verdict, Verdict::Same);
    let graphs: [&Graph; 2] = [&a.graph, &b.graph];
    assert_eq!(
        graphs[0].compare_ignoring_order(graphs[1]),
        (Verdict::Same, Diff::default())
    );
    a.merge(graphtrip::read(b"<urn:a> <urn:b> 2, 3 .", &options.a)?)?;
    assert_eq!(a.graph.statements().len(), 3);

    let trip = graphtrip::round_trip(br#"[{"id": "a", "b": 1}]"#, "turtle", &options.a)?;
    assert_eq!(trip.rearranged[0].code, "brackets");
    Ok(())
}

#[test]
fn formats() -> Result<()> {
    for (name, id) in [("json", "json"), ("ndjson", "jsonl"), (".nq", "nquads")] {
        assert_eq!(graphtrip::format(name)?.id, id);
    }
    assert_eq!(graphtrip::format("turtle")?.caveat(), None::<&str>);
    let schemas: &graphtrip::formats::Schemas = graphtrip::format("tasl")?.schemas().unwrap();
    let written = graphtrip::convert(b"<urn:a> <urn:b> 1 .", "tasl", &Options::default())?;
    let schema = written.schema.unwrap();
    assert!(schemas.is_same(&schemas.to_file(&schema, "schema")?, &schema));
    assert_eq!(schemas.extension, "tasl");
    Ok(())
}

#[test]
fn streams() -> std::result::Result<(), StreamError> {
    let input = "<urn:a> <urn:b> <urn:c> <urn:g> .\n";
    let stream = Stream::new("ntriples", &Options::default())?;
    let mut output = Vec::new();
    let Streamed {
        from,
        warnings,
        carried,
        dropped,
        ..
    } = stream
        .clone()
        .threads(2)
        .batch_bytes(8)
        .convert(input.as_bytes(), &mut output)?;
    assert_eq!(
        (from.id, warnings, carried[0].code, dropped),
        ("nquads", vec![], "context", vec![])
    );
    let back = graphtrip::compare(input.as_bytes(), &output, &CompareOptions::default())?;
    assert_eq!(back.verdict, Verdict::Same);

    let error = stream.convert(&b"<urn:a> <urn:b> ! ."[..], Vec::new());
    let _: &dyn std::error::Error = error.as_ref().unwrap_err();
    match error.unwrap_err() {
        StreamError::Convert(error) => assert_eq!(error.code(), ErrorCode::Syntax),
        StreamError::Read(error) | StreamError::Write(error) => panic!("{error}"),
        other => panic!("{other}"),
    }
    Ok(())
}

#[test]
fn constants() {
    use vocabulary::*;
    let names = [
        RDF_VALUE,
        RDF_REIFIES,
        RDF_PROPOSITION_FORM,
        RDF_PROPOSITION_FORM_SUBJECT,
        RDF_PROPOSITION_FORM_PREDICATE,
        RDF_PROPOSITION_FORM_OBJECT,
        OF,
        OBJECT,
        LINK,
        LINK_ORDER,
        SOLE_ORDER,
        MINTED_RECORDS,
        HOLDS,
        DIRECTION,
    ];
    let terms = Terms::default();
    let locals = names.map(|name| terms.value(name).rsplit([':', '#']).next().unwrap());
    assert_eq!(
        locals.join(" "),
        "value reifies PropositionForm propositionFormSubject propositionFormPredicate \
        propositionFormObject of object link linkOrder soleOrder mintedRecords holds direction"
    );
    let bounds: [usize; 2] = [
        limits::MAX_STREAMED_STATEMENT_BYTES,
        limits::MAX_CONTEXT_DEPTH,
    ];
    assert!(bounds.iter().all(|bound| *bound >= 64));
}
