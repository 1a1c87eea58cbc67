//! What a document's writer would keep to: its context, and the choices that the context leaves open.

use std::any::Any;
use std::sync::Arc;

use super::definition::Keyword;
use super::keys::KeyKind;
use super::reader::Reader;
use super::well_known;
use crate::graph::OwnHint;
use crate::sort::Arrange;
use crate::text::Value;

#[derive(Clone, Debug, Default)]
pub struct Habits {
    /// The JSON of its `@context`, if it has one.
    pub context: Option<String>,
    /// Whether it has no statements, and so shows nothing but its context.
    pub is_bare: bool,
    /// Whether any node is described inside another.
    pub nests: bool,
    pub has_graph: bool,
    /// The keys that stand for keywords. This and the other lists are sorted.
    pub keywords: Vec<String>,
    /// The keys whose values are always in an array.
    pub arrays: Vec<String>,
    /// The properties under which a node that has an id is described in place.
    pub nesting_properties: Vec<String>,
}

impl OwnHint for Habits {
    fn conventions(&self, replaced: Option<&dyn Any>) -> Option<Arc<dyn OwnHint>> {
        let mut habits = self.clone();
        // A lone context says nothing of nesting, so a source's own stays.
        if let Some(source) = replaced
            .and_then(<dyn Any>::downcast_ref::<Self>)
            .filter(|_| self.is_bare)
        {
            habits
                .nesting_properties
                .clone_from(&source.nesting_properties);
        }
        Some(Arc::new(habits))
    }
}

pub fn has(sorted: &[String], text: &str) -> bool {
    sorted
        .binary_search_by(|own| own.as_str().cmp(text))
        .is_ok()
}

/// How the values of one key have been written.
#[derive(Clone, Copy, Default)]
pub struct Usage {
    pub in_array: bool,
    pub alone: bool,
    pub describes_node_with_id: bool,
}

impl Reader<'_, '_> {
    /// `first` is the document, or the first of several.
    pub fn habits(&self, first: Option<Value<'_>>) -> Habits {
        let context = first.and_then(|first| first.as_items().next()?.get("@context"));
        let mut habits = Habits {
            context: context.map(Value::to_json),
            is_bare: self.graph.statements.is_empty(),
            nests: self.nests,
            ..Habits::default()
        };
        for key in &self.keys {
            match key.kind {
                KeyKind::Keyword(keyword) => {
                    habits.has_graph |= keyword == Keyword::Graph
                        && first.is_some_and(|first| first.get(key.text).is_some());
                    habits.keywords.push(key.text.into());
                }
                KeyKind::Property(property) if key.usage.describes_node_with_id => habits
                    .nesting_properties
                    .push(self.graph.terms.value(property).into()),
                _ => {}
            }
            if key.usage.in_array && !key.usage.alone {
                habits.arrays.push(key.text.into());
            }
        }
        // schema.org's context has the aliases `id` and `type`, and its users do not write them.
        if context
            .and_then(|context| context.as_items().next()?.as_str())
            .is_some_and(well_known::is_schema_org)
        {
            habits.keywords.extend(["@id".into(), "@type".into()]);
        }
        for list in [
            &mut habits.keywords,
            &mut habits.arrays,
            &mut habits.nesting_properties,
        ] {
            list.arrange();
            list.dedup();
        }
        habits
    }
}
