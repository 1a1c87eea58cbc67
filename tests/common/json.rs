//! Seeded JSON, full of what pJSON and JSON-LD give a meaning to.

use fastrand::Rng;
use serde_json::{Map, Value};

use super::generate::pick;

const PLAIN_KEYS: &[&str] = &["a", "b", "name", "id"];

#[rustfmt::skip]
const RESERVED_KEYS: &[&str] = &[
    "id", "id", "context", "$ref", "$id", "$values", "datatype", "value", "namemap", "data", "::id", "::", "", " ", "@id", "@type", "@context", "@graph",
    "1", "nil", "é", "http://example.com/p", "urn:graphtrip:note", "urn:graphtrip:value", "urn:graphtrip:name:a", "urn:graphtrip:key:a",
    "urn:graphtrip:array:item", "urn:graphtrip:pjson:ids", "urn:graphtrip:ogdl:chain", "urn:graphtrip:json",
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#first", "http://www.w3.org/1999/02/22-rdf-syntax-ns#rest",
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#value", "http://www.w3.org/1999/02/22-rdf-syntax-ns#type",
];

#[rustfmt::skip]
const SCALARS: &[&str] = &[
    "1", "1", "2", "-0", "1.0", "1.50", "1e3", "123456789012345678901234567890", "true", "false", "null", r#""""#, r#""a""#, r#""b""#, r#""1""#,
    r#""@a""#, r#""@1""#, r#""@scope/tool""#, r#""_:b1""#, r#""::a""#, r#""json""#, r#""a\nb\u0000\r""#, r#""nil""#, r#""http://example.com/a""#,
];

pub fn value(seed: u64) -> Value {
    let mut random = Rng::with_seed(seed);
    let keys = if random.bool() {
        PLAIN_KEYS
    } else {
        RESERVED_KEYS
    };
    Generator { random, keys }.value(0)
}

struct Generator {
    random: Rng,
    keys: &'static [&'static str],
}

impl Generator {
    fn value(&mut self, depth: u32) -> Value {
        let kinds = match depth {
            0 => 0..7,
            1 | 2 => 0..14,
            _ => 6..14,
        };
        match self.random.u8(kinds) {
            0 => (0..self.random.usize(..4))
                .map(|_| self.value(depth + 1))
                .collect(),
            1 => (0..self.random.usize(..5))
                .map(|_| self.object(depth))
                .collect(),
            2 => {
                let keys = self.keys();
                (0..self.random.usize(1..6))
                    .map(|_| self.record(&keys, depth))
                    .collect()
            }
            3..6 => self.object(depth),
            _ => serde_json::from_str(pick(&mut self.random, SCALARS)).unwrap(),
        }
    }

    fn keys(&mut self) -> Vec<&'static str> {
        (0..self.random.usize(..4))
            .map(|_| pick(&mut self.random, self.keys))
            .collect()
    }

    fn object(&mut self, depth: u32) -> Value {
        let keys = self.keys();
        self.record(&keys, depth)
    }

    fn record(&mut self, keys: &[&str], depth: u32) -> Value {
        let members = keys
            .iter()
            .map(|key| (key.to_string(), self.value(depth + 1)));
        Value::Object(members.collect::<Map<_, _>>())
    }
}
