//! `lenient` drops what depends on a fault, and never moves it elsewhere.

use std::collections::HashMap;
use std::ops::Range;

use graphtrip::{Document, Options};

use crate::common::generate::pick;
use crate::common::{from, lines, seeds};

fn leniently(input: &str, id: &str) -> Document {
    let options = Options {
        lenient: true,
        ..from(id)
    };
    graphtrip::read(input.as_bytes(), &options).unwrap_or_else(|error| panic!("{error}\n{input}"))
}

/// A document whose statements each have a number of their own as their value.
struct Sample {
    random: fastrand::Rng,
    text: String,
    /// By that number: where the statement's subject and predicate are written.
    places: Vec<Range<usize>>,
    /// What stands between two statements.
    gap: &'static str,
}

impl Sample {
    fn new(seed: u64, has_graphs: bool) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        let gap = pick(&mut random, &["\n", "\n", "\n\n", " "]);
        let mut sample = Self {
            random,
            text: String::new(),
            places: Vec::new(),
            gap,
        };
        for name in ["", "ex", "base"] {
            sample.directive(name);
        }
        for _ in 0..8 {
            match sample.random.u8(..6) {
                0 | 1 => {
                    let name = pick(&mut sample.random, &["", "ex", "base"]);
                    sample.directive(name);
                }
                2 | 3 if has_graphs => sample.graph(),
                _ => sample.statement(""),
            }
        }
        sample
    }

    fn directive(&mut self, name: &str) {
        let iri = format!("<http://n{}.example/>", self.text.len());
        self.text += &match (name, self.random.bool()) {
            ("base", true) => format!("@base {iri} ."),
            ("base", false) => format!("BASE {iri}"),
            (_, true) => format!("@prefix {name}: {iri} ."),
            (_, false) => format!("PREFIX {name}: {iri}"),
        };
        self.text += self.gap;
    }

    fn graph(&mut self) {
        let name = pick(
            &mut self.random,
            &[":g", "ex:graph", "<h>", "GRAPH ex:i", "_:j", ""],
        );
        self.text += &format!(
            "{name}{}{{{}",
            pick(&mut self.random, &[" ", " ", self.gap]),
            self.gap
        );
        let indent = pick(&mut self.random, &["  ", "  ", ""]);
        for _ in 0..self.random.usize(1..4) {
            self.statement(indent);
        }
        self.text += &format!("}}{}", self.gap);
    }

    fn statement(&mut self, indent: &str) {
        let [subject, predicate] = [(); 2].map(|()| pick(&mut self.random, &[":a", "ex:b", "<c>"]));
        let (start, quote) = (
            self.text.len(),
            pick(&mut self.random, &["'", "\"", "\"\"\""]),
        );
        self.text += &format!(
            "{indent}{subject} {predicate} {quote}{}{quote} .{}",
            1000 + self.places.len(),
            self.gap
        );
        self.places.push(start..self.text.len());
    }
}

/// By its number: each statement as it reads.
fn by_number(document: &Document) -> HashMap<usize, String> {
    let graph = &document.graph;
    let numbered = graph.statements().iter().filter_map(|statement| {
        let number = graph.terms.value(statement.object).parse::<usize>().ok()?;
        Some((number.checked_sub(1000)?, graph.describe(statement)))
    });
    numbered.collect()
}

#[test]
fn one_damaged_character_moves_no_later_statement_in_silence() {
    let (mut faulty, mut kept, mut later) = (0, 0, 0);
    let mut moved = Vec::new();
    for seed in seeds(30_000) {
        let id = if seed % 3 == 0 { "turtle" } else { "trig" };
        let mut sample = Sample::new(seed / 30, id == "trig");
        sample.random.seed(seed);
        let at = sample.random.usize(..sample.text.len());
        let character = pick(
            &mut sample.random,
            &[
                "", " ", "\n", "x", "!", ".", ";", ",", ":", "<", ">", "{", "}", "\"", "'", "@",
                "[", "(", "\\", "|", "é",
            ],
        );
        let mut damaged = sample.text.clone();
        damaged.replace_range(at..at + usize::from(sample.random.u8(..4) > 0), character);
        // Without a fault, it is only another document.
        if graphtrip::read(damaged.as_bytes(), &from(id)).is_ok() {
            continue;
        }
        faulty += 1;
        let (sound, read) = (
            by_number(&leniently(&sample.text, id)),
            leniently(&damaged, id),
        );
        let found = by_number(&read);
        let is_listed = |line: &str| {
            let names = line.split(['<', '>']).skip(1).step_by(2);
            let label = line
                .rsplit(' ')
                .next()
                .filter(|last| last.starts_with("_:"));
            names.chain(label).any(|name| {
                read.warnings
                    .iter()
                    .any(|warning| warning.message.contains(name))
            })
        };
        for (number, _) in sample
            .places
            .iter()
            .enumerate()
            .filter(|(_, place)| place.start > at)
        {
            later += 1;
            match found.get(&number) {
                Some(line) if *line == sound[&number] => kept += 1,
                Some(line) if is_listed(line) => {}
                Some(_) => moved.push((
                    seed,
                    damaged[at.saturating_sub(30)..]
                        .chars()
                        .take(70)
                        .collect::<String>(),
                )),
                None => assert!(
                    !read.dropped.is_empty(),
                    "seed {seed}: {number} is lost\n{damaged}"
                ),
            }
        }
    }
    moved.dedup();
    assert_eq!(moved, [], "the seeds, each with the text around its damage");
    assert!(faulty > 0 && 2 * kept > later, "{kept} of {later} kept");
}

#[test]
fn only_what_depends_on_the_fault_is_dropped() {
    let prefix = "@prefix : <urn:> .\n";
    for (trig, kept) in [
        (
            "bad:g {\n  :a :p 'a' .\n  :b :p 'b' .\n}\n:c :p 'c' .",
            &["<urn:c> <urn:p> \"c\""][..],
        ),
        (
            ":g\n  :a :p 'a' .\n  :b :p 'b' .\n}\n:h { :c :p 'c' }",
            &["<urn:c> <urn:p> \"c\" <urn:h>"],
        ),
        (
            ":g {\n  :a :p 'a' .\n:b :p 'b' .\n:h {\n  :c :p 'c' .\n}",
            &[
                "<urn:a> <urn:p> \"a\" <urn:g>",
                "<urn:c> <urn:p> \"c\" <urn:h>",
            ],
        ),
        (
            "@prefix e: <urn:e:> .\n@prefix : <urn:new: .\n:b :p 'b' .\ne:c e:p 'c' .",
            &["<urn:e:c> <urn:e:p> \"c\""],
        ),
        (
            "@base <http://a/> .\n@base <http://b/ .\n<b> :p 'b' .\n:c :p 'c' .",
            &["<urn:c> <urn:p> \"c\""],
        ),
    ] {
        let document = leniently(&format!("{prefix}{trig}"), "trig");
        assert_eq!(lines(&document.graph), kept, "{trig}");
        assert_eq!(document.dropped[0].code, "unreadable");
    }
    let no_stop = leniently("@prefix : <urn:>\n:a :p 'a' .", "turtle");
    assert_eq!(
        (lines(&no_stop.graph).len(), no_stop.warnings[0].code),
        (1, "ill-formed")
    );
}

#[test]
fn a_relative_name_with_a_space_is_escaped_under_its_base() {
    for (input, id) in [
        ("<my file.csv> <urn:p> 'n' .", "turtle"),
        (r#"{"@id": "my file.csv", "urn:p": "n"}"#, "jsonld"),
    ] {
        let options = Options {
            lenient: true,
            base: Some("http://b/".into()),
            ..from(id)
        };
        let document = graphtrip::read(input.as_bytes(), &options).unwrap();
        assert_eq!(
            lines(&document.graph),
            ["<http://b/my%20file.csv> <urn:p> \"n\""]
        );
        assert!(
            document.warnings[0]
                .message
                .contains("is read as <http://b/my%20file.csv>")
        );
    }
}
