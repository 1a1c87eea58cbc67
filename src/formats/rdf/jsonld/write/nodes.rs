//! Writes the document's graphs and nodes.

use std::rc::Rc;

use super::speller::Key;
use super::{Omitted, Place, Writer};
use crate::Result;
use crate::formats::rdf::jsonld::context::{Role, Scope};
use crate::formats::rdf::jsonld::habits;
use crate::formats::rdf::tree;
use crate::graph::outline::{Node, Shape};
use crate::graph::vocabulary::RDF_TYPE;
use crate::graph::{Model, Statement, Term};
use crate::sort::Arrange;
use crate::text::Value;

/// Graphs inside nodes can go on without end, and writing them recurses.
const MOST_BRACKETS: usize = 300;

impl<'d> Writer<'_, 'd> {
    /// Writes each node as a document of its own, if an original has them so and no blank node joins two.
    pub(super) fn lines(&mut self, context: Value<'_>) -> Result<bool> {
        let is_shared = |node| {
            self.terms.is_blank(node)
                && self.outline.is_referenced(node)
                && matches!(self.outline.shape(node), Shape::Leaf)
        };
        let tops = match &self.nesting.blocks[..] {
            [only] if only.context.is_none() && self.habits.context.is_some() => only.tops.clone(),
            _ => return Ok(false),
        };
        if self.graph.hints.model < Model::Original || self.terms.iter().any(is_shared) {
            return Ok(false);
        }
        for (index, top) in tops.into_iter().enumerate() {
            self.json.out.push(if index > 0 { "\n" } else { "" });
            self.json.open("{");
            self.json.fixed_key("@context");
            context.print(&mut self.json);
            self.members(top, self.omitted_at_top(top), self.at_top())?;
            self.json.close("}");
        }
        Ok(true)
    }

    fn at_top(&self) -> Place {
        Place {
            context: self.top,
            graph: None,
            property: None,
            depth: 0,
        }
    }

    pub(super) fn document(
        &mut self,
        context: Value<'_>,
        text: &str,
        inner_graphs: &[usize],
    ) -> Result<()> {
        let mut is_inner = vec![false; self.nesting.blocks.len()];
        inner_graphs
            .iter()
            .for_each(|block| is_inner[*block] = true);
        let outer: Vec<usize> = (0..is_inner.len())
            .filter(|block| !is_inner[*block])
            .collect();
        let only = outer
            .first()
            .copied()
            .filter(|_| outer.len() == 1)
            .map(|block| (block, &self.nesting.blocks[block]));
        let only_graph = only.and_then(|(index, block)| Some((index, block.context?)));
        let only_node = only
            .filter(|(_, block)| {
                block.context.is_none() && block.tops.len() == 1 && !self.habits.has_graph
            })
            .map(|(_, block)| block.tops[0]);
        self.json.open("{");
        // With neither `@id` nor `@graph`, only a `@context` shows that this is JSON-LD.
        if self.habits.context.is_some() {
            self.json.fixed_key("@context");
            context.print(&mut self.json);
        } else if text != "{}"
            || only_node.is_some_and(|node| self.omitted_at_top(node) == Omitted::Id)
        {
            self.json.fixed_key("@context");
            self.json.out.push(text);
        }
        let place = self.at_top();
        match (only_node, only_graph) {
            (Some(node), _) => self.members(node, self.omitted_at_top(node), place)?,
            (_, Some((block, name))) => self.named_graph(block, name, place)?,
            _ => {
                self.keyword(self.top, "@graph")?;
                self.json.open("[");
                outer
                    .into_iter()
                    .try_for_each(|block| self.block(block, place))?;
                self.json.close("]");
            }
        }
        self.json.close("}");
        Ok(())
    }

    fn omitted_at_top(&self, node: Node<'_>) -> Omitted {
        // Where there is only a context to go by, a label that nothing needs is noise.
        let is_needless = self.habits.is_bare
            && self.terms.is_blank(node.subject)
            && !self.outline.is_referenced(node.subject);
        if tree::has_id(self.graph, self.outline, node) && !is_needless {
            Omitted::Nothing
        } else {
            Omitted::Id
        }
    }

    fn block(&mut self, block: usize, place: Place) -> Result<()> {
        let Some(name) = self.nesting.blocks[block].context else {
            return self.tops(block, place);
        };
        self.json.item();
        self.json.open("{");
        self.named_graph(block, name, place)?;
        self.json.close("}");
        Ok(())
    }

    fn named_graph(&mut self, block: usize, name: Term, place: Place) -> Result<()> {
        self.blocks.get_mut(name.index()).map(std::mem::take);
        self.keyword(place.context, "@id")?;
        self.identifier(place.context, name, Role::Id)?;
        self.keyword(place.context, "@graph")?;
        self.json.open("[");
        self.tops(
            block,
            Place {
                graph: Some(name),
                ..place
            },
        )?;
        self.json.close("]");
        Ok(())
    }

    fn tops(&mut self, block: usize, place: Place) -> Result<()> {
        for top in self.nesting.blocks[block].tops.clone() {
            self.json.item();
            self.node(top, self.omitted_at_top(top), place)?;
        }
        Ok(())
    }

    /// Writes the one node of a graph, under a key whose container makes a graph of it.
    pub(super) fn graph_value(&mut self, key: &Key<'d>, block: usize, place: Place) -> Result<()> {
        let (graph, top) = (
            self.nesting.blocks[block].context,
            self.nesting.blocks[block].tops[0],
        );
        self.inner_graphs.push(block);
        let context = self.inside(key, place.context)?;
        self.node(
            top,
            self.omitted_at_top(top),
            Place {
                context,
                graph,
                property: None,
                depth: 0,
            },
        )
    }

    pub(super) fn node(&mut self, node: Node<'_>, omitted: Omitted, place: Place) -> Result<()> {
        if self.json.depth() > MOST_BRACKETS {
            return Err(crate::limits::exceeded("levels of nesting", MOST_BRACKETS));
        }
        self.json.open("{");
        self.members(node, omitted, place)?;
        self.json.close("}");
        Ok(())
    }

    fn members(&mut self, node: Node<'_>, omitted: Omitted, mut place: Place) -> Result<()> {
        let all_types = node
            .properties()
            .find(|values| values[0].predicate == RDF_TYPE)
            .unwrap_or_default();
        let types = &all_types[usize::from(omitted == Omitted::FirstType)..];
        let (type_context, classes) = (place.context, self.classes(place.context, types)?);
        let by_name = classes.iter().flatten().filter(|class| {
            self.speller
                .contexts
                .term(type_context, class)
                .is_some_and(|term| term.scoped.is_some())
        });
        let mut by_name: Vec<&Rc<str>> = by_name.collect();
        by_name.arrange();
        for class in by_name {
            let definition = self
                .speller
                .contexts
                .term(type_context, class)
                .cloned()
                .unwrap_or_default();
            place.context = self
                .speller
                .scoped(place.context, &definition, Scope::Type)?;
        }
        if omitted == Omitted::Nothing {
            self.keyword(place.context, "@id")?;
            self.identifier(place.context, node.subject, Role::Id)?;
        }
        // In a context of their own, people put the type first.
        let mut properties: Vec<&[Statement]> = node.properties().collect();
        if let Some(at) = properties
            .iter()
            .position(|values| values[0].predicate == RDF_TYPE)
            .filter(|_| self.habits.is_bare)
        {
            properties[..=at].rotate_right(1);
        }
        for values in properties {
            match &classes {
                _ if values[0].predicate != RDF_TYPE => self.property(values, place)?,
                _ if types.is_empty() => {}
                None => self.property(types, place)?,
                Some(classes) => {
                    let key = self.speller.keyword(type_context, "@type")?;
                    let is_set = self
                        .speller
                        .contexts
                        .term(type_context, key)
                        .is_some_and(|term| term.container.is_set);
                    let in_array =
                        is_set || classes.len() > 1 || habits::has(&self.habits.arrays, key);
                    self.json.key(key);
                    self.one_or_many(
                        &mut types.iter().map(|said| said.object),
                        in_array,
                        &mut |writer, class| writer.identifier(type_context, class, Role::Type),
                    )?;
                }
            }
        }
        Ok(())
    }
}
