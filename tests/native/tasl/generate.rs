//! Seeded schemas with instances, which also misuse the keys that inference gives a meaning.

use fastrand::Rng;
use graphtrip::formats::tasl::{Field, Instance, Schema, Type, Value};

use crate::common::generate::pick;

const CLASSES: &[&str] = &[
    "http://example.com/A",
    "http://example.com/A/p",
    "http://example.com/B",
    "urn:x:C",
    "urn:graphtrip:shape/Node",
];
const KEYS: &[&str] = &[
    "http://example.com/none",
    "http://example.com/some",
    "http://example.com/p",
    "http://example.com/A",
    "urn:x:q",
];
const ODD_KEYS: &[&str] = &[
    "urn:graphtrip:tasl/id",
    "urn:graphtrip:tasl/subject",
    "urn:graphtrip:tasl/none",
    "urn:graphtrip:tasl/some",
    "urn:graphtrip:tasl/uri",
    "urn:graphtrip:name/p",
    "urn:graphtrip:name:p",
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#type",
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#first",
];
const URIS: &[&str] = &[
    "http://example.com/a",
    "http://example.com/A",
    "http://example.com/none",
    "urn:graphtrip:name:a",
    "http://example.com/a b",
    "relative",
];
const LITERALS: &[(&str, &[&str])] = &[
    ("string", &["", "Ada", "é\n🙂"]),
    ("integer", &["0", "-7", "123456789012345678901234567890"]),
    ("double", &["1.5", "2.0", "NaN", "-1e+300"]),
    ("unsignedByte", &["0", "255"]),
    ("boolean", &["true", "false"]),
    ("hexBinary", &["", "00ff"]),
    ("date", &["2021-09-29"]),
];

pub fn instance(seed: u64) -> Instance {
    let mut random = Rng::with_seed(seed);
    let (classes, is_odd) = (some(&mut random, CLASSES), random.bool());
    let classes: Vec<&str> = if classes.is_empty() {
        CLASSES[..1].into()
    } else {
        classes
    };
    let fields = classes
        .iter()
        .map(|key| Field::new(*key, value_type(&mut random, &classes, is_odd, 0)))
        .collect();
    let schema = Schema::new(fields).unwrap();
    // A class that is referred to needs an element.
    let mut counts: Vec<usize> = schema.classes().iter().map(|_| random.usize(..4)).collect();
    let printed = format!("{schema:?}");
    for (class, count) in schema.classes().iter().zip(&mut counts) {
        *count += usize::from(printed.contains(&format!("Target {{ key: {:?}", class.key)));
    }
    let mut elements = |(class, count): (&Field, &usize)| {
        (0..*count)
            .map(|_| value(&mut random, &class.value, &schema, &counts))
            .collect()
    };
    let elements: Vec<Vec<Value>> = schema
        .classes()
        .iter()
        .zip(&counts)
        .map(&mut elements)
        .collect();
    Instance::new(schema, &elements).unwrap()
}

fn some<'a>(random: &mut Rng, keys: &[&'a str]) -> Vec<&'a str> {
    keys.iter()
        .copied()
        .filter(|_| random.usize(..keys.len()) < 2)
        .collect()
}

fn value_type(random: &mut Rng, classes: &[&str], is_odd: bool, depth: usize) -> Type {
    let kind = if depth == 0 && random.bool() {
        0
    } else {
        random.usize(if depth > 2 { 3 } else { 0 }..8)
    };
    match kind {
        0..3 => {
            let keys = [
                some(random, KEYS),
                some(random, if is_odd { ODD_KEYS } else { &[] }),
            ]
            .concat();
            let fields: Vec<Field> = keys
                .iter()
                .map(|key| Field::new(*key, value_type(random, classes, is_odd, depth + 1)))
                .collect();
            if kind == 0 || fields.is_empty() {
                Type::Product(fields)
            } else {
                Type::Coproduct(fields)
            }
        }
        3 => Type::UNIT,
        4 => Type::Uri,
        5 => Type::reference(pick(random, classes)),
        _ => Type::literal(format!(
            "http://www.w3.org/2001/XMLSchema#{}",
            pick(random, LITERALS).0
        )),
    }
}

fn value(random: &mut Rng, of: &Type, schema: &Schema, counts: &[usize]) -> Value {
    match of {
        Type::Uri => Value::Uri(pick(random, URIS).into()),
        Type::Literal(datatype) => {
            let texts = LITERALS
                .iter()
                .find(|entry| datatype.key().ends_with(entry.0))
                .unwrap()
                .1;
            Value::Literal(pick(random, texts).into())
        }
        Type::Product(fields) => Value::Product(
            fields
                .iter()
                .map(|field| value(random, &field.value, schema, counts))
                .collect(),
        ),
        Type::Coproduct(fields) => {
            let index = random.usize(..fields.len());
            Value::Coproduct(
                index,
                Box::new(value(random, &fields[index].value, schema, counts)),
            )
        }
        Type::Reference(target) => {
            let class = schema
                .classes()
                .iter()
                .position(|class| class.key == target.key())
                .unwrap();
            Value::Reference(random.usize(..counts[class]))
        }
    }
}
