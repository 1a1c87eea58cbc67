//! Says what is unusual about a document's layout, and whether that is data.
//!
//! Plain JSON must come back as it was, so its layout joins the graph. In a document that is pJSON
//! on purpose, nesting and the like are spelling, and only a hint.

use super::{Survey, TopLevel, Traits};
use crate::Result;
use crate::formats::json::shared::arrangement::{Arrangement, Entry, Top};
use crate::formats::json::shared::dialect::{self, Spelling, Word};
use crate::graph::root::{self, Item, Root};
use crate::graph::{Graph, Term};
use crate::text::ValueKind;
use crate::text::number::json_number_kind;

impl Survey<'_> {
    /// Adds the layout to the graph as far as it is data, and gives the rest.
    pub fn conclude(mut self, level: TopLevel, graph: &mut Graph) -> Result<(Top, Arrangement)> {
        // The values of a top-level list were read as if they were those of this property.
        let list_property = level.has_values.then(|| Word::Root.term(&mut graph.terms));
        self.traits.resize(graph.terms.len(), Traits::default());
        let arrangement = self.arrangement(list_property, graph)?;

        let items: Vec<Item> = level
            .entries
            .iter()
            .map(|entry| self.item(entry.0, &level))
            .collect();
        let mut root = if level.is_array || level.has_header {
            Root::of_array(graph, &items)
        } else {
            Root::Value
        };
        let is_data = !self.is_deliberate
            && (matches!(root, Root::Records | Root::List)
                || self.only_plain_json_has(&arrangement));
        if root == Root::Records && !is_data {
            root = Root::Row;
        } else if root == Root::Row && is_data && root::are_unlike(graph, &items) {
            // Plain JSON's order is data even where its objects have ids.
            root = Root::Records;
        }
        let top = self.top(level, root);

        if is_data {
            top.add_to(graph)?;
            arrangement.add_to(graph)?;
            return Ok(Default::default());
        }
        // Without its list, a document would lose its scalars.
        if root == Root::List {
            top.add_to(graph)?;
            return Ok((Top::Usual, arrangement));
        }
        Ok((top, arrangement))
    }

    fn item(&self, node: Term, level: &TopLevel) -> Item {
        if level.has_values {
            Item::Value
        } else if self.traits[node.index()].latest.is_some() {
            Item::Identified(node)
        } else {
            Item::Record(node)
        }
    }

    /// Whether the document has a habit that people who write pJSON on purpose do not have.
    fn only_plain_json_has(&self, arrangement: &Arrangement) -> bool {
        // As in a JSON Schema, where `$ref` is no link of ours.
        let refers_to_nothing = arrangement.has(Spelling::RefObject) && self.objects.is_empty();
        arrangement.has_numeric_ids
            || arrangement.has(Spelling::Object)
            || arrangement.has(Spelling::Unescaped)
            || refers_to_nothing
    }

    fn top(&self, level: TopLevel, root: Root) -> Top {
        if root == Root::List {
            return Top::List(level.entries);
        }
        if !dialect::are_distinct(&mut level.entries.iter().copied(), &mut Vec::new()) {
            return Top::Repeating(level.entries);
        }
        let stands_at_top_anyway = |entry: &Entry| {
            let traits = self.traits[entry.0.index()];
            !traits.is_nested && !traits.is_irregular
        };
        let would_lose_brackets = level.is_array && !level.has_header && level.entries.len() == 1;
        if root != Root::Records
            && !would_lose_brackets
            && level.entries.iter().all(stands_at_top_anyway)
        {
            return Top::Usual;
        }
        match root {
            Root::Value => Top::Object(level.entries[0].0),
            _ => Top::Records(level.entries.iter().map(|entry| entry.0).collect()),
        }
    }

    fn arrangement(&mut self, list_property: Option<Term>, graph: &Graph) -> Result<Arrangement> {
        let mut arrangement = Arrangement {
            has_numeric_ids: self
                .objects
                .iter()
                .any(|object| object.id.kind() != ValueKind::String),
            ..Arrangement::default()
        };
        self.find_irregular(arrangement.has_numeric_ids, list_property);
        for (term, traits) in graph.terms.iter().zip(&self.traits) {
            for spelling in Spelling::ALL {
                if traits.spellings[spelling as usize] && Some(term) != list_property {
                    arrangement.spellings.push((term, spelling));
                }
            }
        }
        // An irregular node has its positions in its mentions.
        let is_regular = |node: Term| !self.traits[node.index()].is_irregular;
        for object in &self.objects {
            // A blank node would otherwise lose an id that nothing refers to.
            if is_regular(object.node) && (object.keys.id > 1 || graph.terms.is_blank(object.node))
            {
                arrangement.id_positions.push((object.node, object.keys.id));
            }
        }
        for (node, position) in &self.context_positions {
            if is_regular(*node) {
                arrangement.context_positions.push((*node, *position));
            }
        }
        self.describe_mentions(graph, &mut arrangement)?;
        Ok(arrangement)
    }

    /// Finds the nodes that break a general rule: a reference where its property nests objects, or
    /// an id like `"1"` where ids are numbers.
    fn find_irregular(&mut self, has_numbers: bool, list_property: Option<Term>) {
        for mention in &self.mentions {
            let nests = |under: Term| {
                Some(under) == list_property
                    || self.traits[under.index()].spellings[Spelling::Object as usize]
            };
            if mention.object.is_none() && mention.under.is_some_and(nests) {
                self.traits[mention.node.index()].is_irregular = true;
            }
        }
        for object in self.objects.iter().filter(|_| has_numbers) {
            if object.id.kind() == ValueKind::String && json_number_kind(object.id.text()).is_some()
            {
                self.traits[object.node.index()].is_irregular = true;
            }
        }
    }
}
