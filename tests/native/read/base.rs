//! The option `base` means the same in every format.

use graphtrip::Options;

use crate::common::{from, lines};

#[test]
fn a_name_resolves_as_the_same_reference_does_in_turtle() {
    let resolved = |document: String, id: &str| {
        let options = Options {
            base: Some("http://h/a/b?q".into()),
            ..from(id)
        };
        lines(
            &graphtrip::read(document.as_bytes(), &options)
                .unwrap()
                .graph,
        )
    };
    for (reference, iri) in [
        ("//x/a/../b", "http://x/b"),
        ("../../c/./d", "http://h/c/d"),
        ("#f", "http://h/a/b?q#f"),
        ("?r", "http://h/a/b?r"),
    ] {
        let expected = [format!("<{iri}> <urn:p> \"v\"")];
        let turtle = format!("<{reference}> <urn:p> 'v' .");
        assert_eq!(resolved(turtle, "turtle"), expected);
        let pjson = format!(r#"{{"id": "{reference}", "urn:p": "v"}}"#);
        assert_eq!(resolved(pjson, "pjson"), expected);
    }
}
