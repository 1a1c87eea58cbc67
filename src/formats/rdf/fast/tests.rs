//! Whatever a fast path accepts, the general parser must accept and read the same.

use super::Attempt;
use crate::formats::rdf::{GeneralReader, turtle_read, xml_read};
use crate::report::Report;
use crate::{Graph, Options, Result, Verdict};

const SAMPLE: &str = r#"PREFIX ex: <http://a/> PREFIX : <urn:x:>
ex:s a ex:A, ex:B ; ex:p "x\n\"é"@en-GB, 1, -2.5, 1e3, true, "t"^^ex:t, "<&>", " ", _:b1, [], () ;
    :q [ a ex:C ; ex:p ( ex:a ( 7 ) [ :r ex:a%20b ] ) ], ( ex:a.b _:c-2 ) ; <test:unit> <http://b/?a&b> .
[] ex:p _:b1 .
ex:g { _:c-2 ex:p _:c-2 }"#;

fn agree(id: &str, fast: fn(&str) -> Attempt, general: GeneralReader) {
    let options = Options {
        from: Some("trig".into()),
        ..Options::default()
    };
    let written = crate::convert(SAMPLE.as_bytes(), id, &options).unwrap();
    let sample: Vec<char> = written.output.as_text().unwrap().chars().collect();
    assert!(
        fast(&String::from_iter(&sample)).is_some(),
        "our own {id} must take the fast path"
    );

    let alphabet: Vec<char> = "<>\"'\\_:.,;-+@^#%&/=[](){} \t\n\r\0aeu10é|"
        .chars()
        .collect();
    let mut random = fastrand::Rng::with_seed(2);
    let mut accepted = 0;
    let cases = std::env::var("GRAPHTRIP_CASES").map_or(20_000, |count| count.parse().unwrap());
    for _ in 0..cases {
        let mut characters = sample.clone();
        for _ in 0..random.usize(1..3) {
            let (at, from) = (
                random.usize(..characters.len()),
                random.usize(..sample.len()),
            );
            let other = alphabet[random.usize(..alphabet.len())];
            match random.u8(..5) {
                0 => characters[at] = other,
                1 => characters.insert(at, other),
                2 => drop(characters.remove(at)),
                3 => drop(characters.drain(at..characters.len().min(at + random.usize(..40)))),
                _ => drop(characters.splice(
                    at..at,
                    sample[from..].iter().copied().take(random.usize(..40)),
                )),
            }
        }
        let text = String::from_iter(characters);
        let Some(quick) = fast(&text).map(Result::unwrap) else {
            continue;
        };
        accepted += 1;
        let mut report = Report::default();
        let slow = general(&text, &Options::default(), &mut report)
            .unwrap_or_else(|error| panic!("{error}\n{text}"));
        let (verdict, diff) = quick.compare(&slow);
        assert_eq!(
            (verdict, report.dropped, report.warnings),
            (Verdict::Same, vec![], vec![]),
            "{diff:#?}\n{text}"
        );
        let prefixes =
            |graph: &Graph| std::collections::BTreeSet::from_iter(graph.hints.prefixes.clone());
        assert!(
            slow.statements.is_empty() || prefixes(&slow).is_subset(&prefixes(&quick)),
            "{text}"
        );
    }
    assert!(accepted > cases / 50 && accepted < cases, "{accepted}");
}

#[test]
fn n_triples_and_n_quads() {
    agree(
        "ntriples",
        |text| super::lines(text, false),
        turtle_read::ntriples,
    );
    agree(
        "nquads",
        |text| super::lines(text, true),
        turtle_read::nquads,
    );
    assert!(super::lines("<a:s> <a:p> <a:o> <a:g> .", false).is_none());
}

#[test]
fn turtle_and_trig() {
    agree(
        "turtle",
        |text| super::turtle(text, false),
        turtle_read::turtle,
    );
    agree("trig", |text| super::turtle(text, true), turtle_read::trig);
    assert!(super::turtle("<a:g> { }", false).is_none());
}

#[test]
fn rdf_xml() {
    agree("rdfxml", super::xml, xml_read::read);
}
