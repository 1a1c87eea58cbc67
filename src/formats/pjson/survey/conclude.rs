//! Says in the dialect what is unusual about a document's layout.
//!
//! Plain JSON must come back as it was, so its layout joins the graph. In a document that is pJSON
//! on purpose, nesting and the like are spelling, and the same statements are only hints.

use super::{Survey, Top, Traits};
use crate::Result;
use crate::formats::pjson::dialect::{self, DOCUMENT, NUMBERS, Spelling, Spellings, Word};
use crate::formats::pjson::model::ValueKind;
use crate::graph::vocabulary::{ARRAY_DOCUMENT, RDF_FIRST, RDF_NIL, RDF_REST, XSD_INTEGER};
use crate::graph::{Graph, Statement, Term};
use crate::text::number::json_number_kind;

impl Survey<'_> {
    /// Removes what was said twice, and adds the layout to the graph or to its hints.
    pub fn conclude(mut self, top: &Top, graph: &mut Graph) -> Result<()> {
        let has_numbers = self
            .objects
            .iter()
            .any(|object| object.id.kind() != ValueKind::String);
        let root = top.has_values.then(|| Word::Root.term(&mut graph.terms));
        self.traits.resize(graph.terms.len(), Traits::default());
        self.find_irregular(has_numbers, root);

        let mut layout = Vec::new();
        if has_numbers {
            let document = graph.terms.name(DOCUMENT);
            say_text(graph, &mut layout, document, Word::Ids, NUMBERS);
        }
        let spellings = self.describe_spellings(root, graph, &mut layout);
        self.describe_positions(graph, &mut layout);
        self.describe_mentions(graph, &mut layout)?;

        let departs = has_numbers
            || top.has_values
            || top.is_array
                && matches!(top.entries[..], [only] if self.traits[only.0.index()].latest.is_none())
            || spellings[Spelling::Object as usize]
            || spellings[Spelling::Unescaped as usize]
            || spellings[Spelling::RefObject as usize] && self.objects.is_empty();
        let tops = || top.entries.iter().map(|entry| entry.0);
        let needs_order = !self.is_deliberate
            && top.entries.len() > 1
            && (departs || tops().all(|node| self.traits[node.index()].latest.is_none()))
            && !dialect::have_one_shape(graph, &mut tops());
        let is_data = !self.is_deliberate && (departs || needs_order);
        let mut of_top = Vec::new();
        self.describe_top(top, needs_order, graph, &mut of_top);
        for (statements, is_data) in [(of_top, is_data || top.has_values), (layout, is_data)] {
            if is_data {
                statements
                    .into_iter()
                    .try_for_each(|statement| graph.add(statement))?;
            } else {
                graph.hints.layout.extend(statements);
            }
        }
        graph.remove_repeats(&mut |_, _| {});
        Ok(())
    }

    fn find_irregular(&mut self, has_numbers: bool, root: Option<Term>) {
        for mention in &self.mentions {
            let nests = |under: Term| {
                Some(under) == root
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

    /// Unless told, the writer puts at the top each node that is nested nowhere, and one alone in no array.
    fn describe_top(
        &self,
        top: &Top,
        needs_order: bool,
        graph: &mut Graph,
        layout: &mut Vec<Statement>,
    ) {
        let is_distinct = !top.has_values
            && dialect::are_distinct(&mut top.entries.iter().copied(), &mut Vec::new());
        let is_usual = |entry: &(Term, _)| {
            let traits = self.traits[entry.0.index()];
            !traits.is_nested && !traits.is_irregular
        };
        let is_array_of_one = top.is_array && !top.has_header && top.entries.len() == 1;
        if is_distinct && !is_array_of_one && !needs_order && top.entries.iter().all(is_usual) {
            return;
        }
        let document = graph.terms.name(DOCUMENT);
        if is_distinct {
            let (document, word) = if top.is_array || top.has_header {
                (graph.terms.name(ARRAY_DOCUMENT), Word::Item)
            } else {
                (document, Word::Root)
            };
            let word = word.term(&mut graph.terms);
            layout.extend(
                top.entries
                    .iter()
                    .map(|entry| Statement::new(document, word, entry.0)),
            );
            return;
        }
        // An array with values is a list that nothing refers to.
        let mut link = (!top.has_values).then(|| (document, Word::Root.term(&mut graph.terms)));
        for (term, context) in &top.entries {
            let cell = graph.terms.fresh_blank();
            layout.extend(link.map(|link| Statement::new(link.0, link.1, cell)));
            layout.push(Statement::new(cell, RDF_FIRST, *term).within(*context));
            link = Some((cell, RDF_REST));
        }
        layout.extend(link.map(|link| Statement::new(link.0, link.1, RDF_NIL)));
    }

    /// Gives which spellings occur.
    fn describe_spellings(
        &self,
        root: Option<Term>,
        graph: &mut Graph,
        layout: &mut Vec<Statement>,
    ) -> Spellings {
        let mut found = Spellings::default();
        for (term, traits) in graph
            .terms
            .iter()
            .zip(&self.traits)
            .filter(|(term, _)| Some(*term) != root)
        {
            for spelling in Spelling::ALL
                .into_iter()
                .filter(|spelling| traits.spellings[*spelling as usize])
            {
                found[spelling as usize] = true;
                say_text(graph, layout, term, Word::Spelling, spelling.text());
            }
        }
        found
    }

    fn describe_positions(&self, graph: &mut Graph, layout: &mut Vec<Statement>) {
        let mut say = |graph: &mut Graph, node: Term, word: Word, position: u32| {
            if !self.traits[node.index()].is_irregular {
                let position = graph
                    .terms
                    .typed(itoa::Buffer::new().format(position), XSD_INTEGER);
                layout.push(Statement::new(node, word.term(&mut graph.terms), position));
            }
        };
        for object in &self.objects {
            // A blank node would otherwise lose an id that nothing refers to.
            if object.keys.id > 1 || graph.terms.is_blank(object.node) {
                say(graph, object.node, Word::IdPosition, object.keys.id);
            }
        }
        for (node, position) in &self.context_positions {
            say(graph, *node, Word::ContextPosition, *position);
        }
    }
}

pub(super) fn say_text(
    graph: &mut Graph,
    layout: &mut Vec<Statement>,
    subject: Term,
    word: Word,
    text: &str,
) {
    layout.push(Statement::new(
        subject,
        word.term(&mut graph.terms),
        graph.terms.text(text),
    ));
}
