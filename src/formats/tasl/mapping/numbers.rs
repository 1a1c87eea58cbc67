//! Stores and people write a number in other ways than tasl does, which must not cost a schema.

use std::borrow::Cow;

use super::fit_value::DATATYPES;
use crate::formats::tasl::instance::{Codec, SPELLING, Scratch};
use crate::formats::tasl::schema::{Field, Schema, Type};
use crate::graph::vocabulary::{XSD_DECIMAL, XSD_INTEGER};
use crate::graph::{Family, Graph, Kind};
use crate::message::Message;
use crate::report::Report;
use crate::text::number::value_of;

/// The graph as it was before a store, as far as that can be told. A store drops a float's `.0`, and makes
/// `xsd:integer` of all integers of a property but those past 64 bits.
pub fn as_before_a_store<'g>(graph: &'g Graph, report: &mut Report) -> Cow<'g, Graph> {
    let mut has_integers = vec![false; graph.terms.len()];
    for said in &graph.statements {
        has_integers[said.predicate.index()] |=
            graph.terms.kind(said.object) == Kind::Typed(XSD_INTEGER);
    }
    let (mut respelled, mut scratch) = (Cow::Borrowed(graph), Scratch::default());
    for (index, said) in graph.statements.iter().enumerate() {
        let (Kind::Typed(datatype), digits) = (
            graph.terms.kind(said.object),
            graph.terms.value(said.object),
        ) else {
            continue;
        };
        let (digits, datatype, loss) = match graph.terms.family(said.object) {
            Some(Family::Float) => {
                match Codec::of(graph.terms.value(datatype)).respelled(digits, &mut scratch) {
                    Some(own)
                        if own != digits
                            && value_of(own).is_some()
                            && value_of(own) == value_of(digits) =>
                    {
                        (own, datatype, SPELLING)
                    }
                    _ => continue,
                }
            }
            Some(Family::Integer)
                if datatype != XSD_INTEGER
                    && has_integers[said.predicate.index()]
                    && digits.parse::<i64>().is_err() =>
            {
                (digits, XSD_INTEGER, DATATYPES)
            }
            _ => continue,
        };
        report.discard(loss, || graph.describe(said));
        let respelled = respelled.to_mut();
        respelled.statements[index].object = respelled.terms.typed(digits, datatype);
    }
    respelled
}

/// The graph with one datatype and one spelling for all numbers.
pub fn by_value(graph: &Graph) -> Graph {
    let mut graph = graph.clone();
    graph.change_literals(&mut |graph, said| {
        let value = value_of(&graph.terms.json_number(said.object)?)?;
        Some(graph.terms.typed(&value, XSD_DECIMAL))
    });
    graph
}

/// Warns of each component that has become a coproduct because one of its values was typed without its datatype.
pub fn warn_of_mixed_types(schema: &Schema, report: &mut Report) {
    let mut pending: Vec<&Field> = schema.classes().iter().collect();
    while let Some(field) = pending.pop() {
        let (Type::Product(fields) | Type::Coproduct(fields)) = &field.value else {
            continue;
        };
        pending.extend(fields);
        let is_own_key = |option: &&Field| matches!(&option.value, Type::Literal(datatype) if datatype.key() == option.key);
        let codecs = || {
            fields
                .iter()
                .filter(is_own_key)
                .map(|option| Codec::of(&option.key))
        };
        let has_width = codecs().any(|codec| matches!(codec, Codec::Fixed { .. } | Codec::Float));
        if has_width && codecs().count() > 1 && matches!(field.value, Type::Coproduct(_)) {
            report.advise("mixed-types", None, || {
                let fault = format!("the values of <{}> have several datatypes, so its type is a coproduct of them; ", field.key);
                Message::naming(&fault, "schema", " converts them to one datatype, also together with `like`")
            });
        }
    }
}
