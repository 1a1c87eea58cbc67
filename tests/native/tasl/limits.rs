//! Both sides of each limit that concerns tasl.

use graphtrip::limits::*;
use graphtrip::{ErrorCode, Verdict};

use super::*;
use crate::common;

#[track_caller]
fn assert_past<T>(result: graphtrip::Result<T>, limit: usize) {
    let error = result.err().expect("a refusal");
    assert_eq!(error.code(), ErrorCode::Limit, "{error}");
    assert_says(&error, &limit.to_string());
}

#[test]
fn aliases_that_double() {
    let parse = |doublings: usize| {
        let aliases: String = (0..doublings)
            .map(|n| format!("type t{} {{ ex:a -> t{n} ex:b -> t{n} }}\n", n + 1))
            .collect();
        Schema::parse(&format!(
            "{HEADER}type t0 {{}}\n{aliases}class ex:A t{doublings}"
        ))
    };
    assert!(parse(17).is_ok());
    for doublings in [18, 200] {
        assert_past(parse(doublings), MAX_TASL_SCHEMA_BYTES);
    }
}

#[test]
fn units_with_a_huge_count() {
    let convert = |count: usize, to| {
        let file = [
            1,
            count as u8 | 0x80,
            (count >> 7) as u8 | 0x80,
            (count >> 14) as u8 | 0x80,
            (count >> 21) as u8,
        ];
        graphtrip::convert(&file, to, &with("class ex:A {}", "tasl"))
    };
    let most = MAX_TASL_UNITS + 2 * 5;
    assert_eq!(
        convert(most, "tasl-0.3").unwrap().output.as_bytes().len(),
        5 + most
    );
    assert_past(convert(most + 1, "turtle"), MAX_TASL_UNITS);
    assert_past(
        graphtrip::read(
            &bytes("01 ffffffffffffffffff01"),
            &with("class ex:A {}", "tasl"),
        ),
        MAX_TASL_UNITS,
    );
    // The writer refuses what the reader would.
    let file = [&bytes("01 80808002")[..], &vec![0; 1 << 22]].concat();
    assert_past(
        graphtrip::convert(&file, "tasl", &with("class ex:A {}", "tasl-0.3")),
        MAX_TASL_UNITS,
    );
}

#[test]
fn levels_of_types() {
    for (open, close) in [("{ ex:p -> ", " }"), ("[ ex:p <- ", " ]")] {
        let classes = |levels| {
            format!(
                "class ex:A {}u8{}",
                open.repeat(levels),
                close.repeat(levels)
            )
        };
        let file = [
            &[1, 1][..],
            &vec![0; if open.starts_with('[') { MAX_DEPTH } else { 0 }],
            &[7],
        ]
        .concat();
        let options = with(&classes(MAX_DEPTH), "tasl");
        let trip = graphtrip::round_trip(&file, "ntriples", &options).unwrap();
        assert_eq!(
            (trip.verdict, trip.back.as_bytes()),
            (Verdict::Same, &file[..])
        );
        let schema_file =
            graphtrip::formats::tasl::schema_to_bytes(&trip.back_schema.unwrap(), "tasl").unwrap();
        assert!(Schema::read(&schema_file).unwrap() == schema(&classes(MAX_DEPTH)));
        // JSON would need two more levels, so it gets a schema of its own.
        let as_json = graphtrip::round_trip(&file, "tasl-json", &options).unwrap();
        assert_eq!(
            (as_json.verdict, common::codes(&as_json.conversion.warnings)),
            (Verdict::Same, vec!["stale-schema"])
        );
        assert_past(
            graphtrip::read(&file, &with(&classes(MAX_DEPTH + 1), "tasl")),
            MAX_DEPTH,
        );
    }
    let chain: String = (0..2000)
        .map(|n| format!("type t{} {{ ex:a -> t{n} }}\n", n + 1))
        .collect();
    assert_past(
        Schema::parse(&format!("{HEADER}type t0 uri\n{chain}")),
        MAX_DEPTH,
    );
}

#[test]
fn levels_of_cbor() {
    let convert = |levels: usize| {
        let file = [
            &[
                1,
                1,
                0,
                (levels + 1) as u8 | 0x80,
                ((levels + 1) >> 7) as u8,
            ][..],
            &vec![0x81; levels],
            &[0],
        ]
        .concat();
        graphtrip::round_trip(&file, "tasl", &with("class ex:A JSON", "tasl-0.3"))
    };
    assert_eq!(convert(MAX_DEPTH).unwrap().verdict, Verdict::Same);
    assert_past(convert(MAX_DEPTH + 1), MAX_DEPTH);
}

#[test]
fn digits_of_an_integer() {
    let instance = |digits| format!(r#"{{"ex:A": [{}]}}"#, "9".repeat(digits));
    let back =
        |file: &[u8]| graphtrip::convert(file, "tasl-json", &with("class ex:A uint", "tasl"));
    let mut file = from_json("class ex:A uint", &instance(MAX_NUMBER_LENGTH), "tasl")
        .output
        .as_bytes()
        .to_vec();
    assert_json(&back(&file).unwrap(), &instance(MAX_NUMBER_LENGTH));
    file.insert(2, 0xFF);
    assert_past(back(&file), MAX_NUMBER_LENGTH);
    assert_past(
        back(&[&[1, 1][..], &vec![0xFF; 5_000_000], &[1]].concat()),
        MAX_NUMBER_LENGTH,
    );
    // In a graph it is just a literal, and comes back as one.
    let long = common::read(
        turtle(&format!(
            "ex:a ex:p {} .",
            "9".repeat(MAX_NUMBER_LENGTH + 1)
        )),
        "turtle",
    );
    common::assert_comes_back(&long.graph, "tasl", "a long integer");
}
