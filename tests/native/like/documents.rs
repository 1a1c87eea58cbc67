//! Documents with comments and odd layout. Each value that a test may edit has a word like `word07` that no other has.

use std::fmt::Write;

use fastrand::Rng;
use graphtrip::{Format, Options};

use crate::common::generate::pick;
use crate::common::{from, text};

pub struct Original {
    pub id: &'static str,
    pub text: String,
    pub schema: Option<String>,
}

impl Original {
    pub fn reading(&self) -> Options {
        Options {
            schema: self.schema.clone().map(String::into_bytes),
            ..from(self.id)
        }
    }

    pub fn words(&self) -> Vec<&str> {
        let starts = self.text.match_indices("word");
        let words = starts.filter_map(|(at, _)| self.text.get(at..at + 6));
        words
            .filter(|word| word[4..].parse::<u8>().is_ok())
            .collect()
    }

    pub fn comments(&self) -> Vec<&str> {
        let Some((opening, _)) = comment_marks(self.id) else {
            return Vec::new();
        };
        let lines = self.text.lines();
        lines
            .filter_map(|line| Some(&line[line.find(opening)?..]))
            .collect()
    }
}

pub fn by_hand() -> Vec<Original> {
    let documents = [
        ("turtle", include_str!("documents/people.ttl")),
        ("trig", include_str!("documents/graphs.trig")),
        ("ntriples", include_str!("documents/lines.nt")),
        ("nquads", include_str!("documents/lines.nq")),
        ("rdfxml", include_str!("documents/ontology.rdf")),
        ("graphml", include_str!("documents/team.graphml")),
        ("jsonld", include_str!("documents/product.jsonld")),
        ("json", include_str!("documents/settings.json")),
        ("jsonl", include_str!("documents/events.jsonl")),
        ("pjson", include_str!("documents/people.pjson")),
        ("ogdl-flow", include_str!("documents/services.ogdl")),
        ("ogdl-block", include_str!("documents/network.g")),
        ("polygenea", include_str!("documents/census.polygenea")),
    ];
    let original = |(id, text): (_, &str)| Original {
        id,
        text: text.into(),
        schema: None,
    };
    documents.into_iter().map(original).collect()
}

fn comment_marks(id: &str) -> Option<(&'static str, &'static str)> {
    match id {
        "turtle" | "trig" | "ntriples" | "nquads" | "gdm-2" | "gdm-3" | "ogdl-block" => {
            Some(("# ", ""))
        }
        "ogdl-flow" => Some(("// ", "")),
        "rdfxml" | "graphml" => Some(("<!-- ", " -->")),
        _ => None,
    }
}

/// A few records, as Turtle.
fn records(random: &mut Rng) -> String {
    let (mut turtle, mut words) = (String::from("@prefix : <http://example.org/> .\n"), 0);
    let mut word = || {
        words += 1;
        format!("\"word{words:02}\"")
    };
    let count = random.usize(2..5);
    for record in 0..count {
        write!(turtle, ":r{record} a :Record; :title {}", word()).unwrap();
        for property in ["a", "b", "c", "d"] {
            let value = match random.u8(..9) {
                0 => format!("{}, {}", word(), word()),
                1 => format!("[ :x {}; :y {} ]", word(), word()),
                2 => format!("[ :x {} ], [ :x {} ]", word(), word()),
                3 => format!("({} {})", word(), word()),
                4 => format!(":r{}", random.usize(..count)),
                5 => random.u8(..).to_string(),
                6 => word(),
                _ => continue,
            };
            write!(turtle, "; :{property} {value}").unwrap();
        }
        turtle += " .\n";
    }
    turtle
}

/// Records as the format's writer has them, with or without what it carries, and then with someone's comments and spaces.
pub fn generated(seed: u64, format: &'static Format) -> Original {
    let random = &mut Rng::with_seed(seed);
    let options = Options {
        plain: seed.is_multiple_of(2),
        ..from("turtle")
    };
    let written = graphtrip::convert(records(random).as_bytes(), format.id, &options).unwrap();
    let (step, line_end) = (
        pick(random, &["  ", "    ", "\t"]),
        pick(random, &["\n", "\n", "\r\n"]),
    );
    let mut edited = String::new();
    for (number, line) in text(&written).lines().enumerate() {
        let depth = (line.len() - line.trim_start().len()) / 2;
        let comment = comment_marks(format.id)
            .filter(|_| line.ends_with('>') || !matches!(format.id, "rdfxml" | "graphml"))
            .map(|(opening, closing)| format!("{opening}remark {number}{closing}"));
        edited += &(step.repeat(depth) + line.trim_start());
        match (random.u8(..8), comment) {
            (0, Some(comment)) => edited += &format!("  {comment}"),
            (1, Some(comment)) => edited += &format!("{line_end}{comment}"),
            (2, _) => edited += line_end,
            (3, _) => edited += " ",
            _ => {}
        }
        edited += line_end;
    }
    Original {
        id: format.id,
        text: edited,
        schema: written.schema,
    }
}
