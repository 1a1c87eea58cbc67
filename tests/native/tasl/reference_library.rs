//! What tasl's own site and library use beyond the specification.

use graphtrip::Options;

use crate::common::from;

#[test]
fn tasl_reads_its_sites_type_names_and_names_no_format_for_a_bad_schema() {
    let schema = |types: &str| {
        format!(
            "namespace xsd http://www.w3.org/2001/XMLSchema# namespace ex http://example.com/ class ex:A {{ {types} }}"
        )
    };
    let parse = |types| graphtrip::formats::tasl::Schema::parse(&schema(types)).unwrap();
    assert_eq!(
        parse("ex:a -> binary ex:b -> integer ex:c -> double ex:d -> dateTime"),
        parse("ex:a -> bytes ex:b -> int ex:c -> f64 ex:d -> $ xsd:dateTime")
    );
    let options = Options {
        schema: Some(schema("ex:a -> nothing").into()),
        ..from("tasl-json")
    };
    let error = graphtrip::read(br#"{"a": 1}"#, &options).unwrap_err();
    assert_eq!(error.message(), "unknown type `nothing`");
}
