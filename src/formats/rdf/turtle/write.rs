//! Writes Turtle, and TriG where the graph has contexts.

use crate::formats::rdf::folded::{Annotations, has_directions};
use crate::formats::rdf::grammar;
use crate::formats::rdf::tree::{Rules, Tree};
use crate::graph::outline::{Items, Node, Shape};
use crate::graph::triple_terms::Triple;
use crate::graph::vocabulary::{RDF_NIL, RDF_REIFIES, RDF_TYPE};
use crate::graph::{Graph, Kind, Scope, Statement, Term};
use crate::text::{Out, escape, iri, scan};

const INDENT: usize = 4;
/// How long a nested node, a list or a run of values may be and still share a line.
const SHORT: usize = 72;

pub fn write(graph: &Graph, scope: Scope) -> Out {
    let rules = Rules {
        is_prefix: &|prefix, namespace| grammar::is_prefix(prefix) && is_namespace(namespace),
        is_local_name: grammar::is_local_name,
        is_blank_label: |label| grammar::is_blank_label(label) && !grammar::is_raptors_label(label),
        literals_in_lists: true,
        annotations: Annotations::Blocks,
    };
    let out = Out::with_capacity(graph.estimated_size());
    Tree::with(graph, scope, &rules, |tree| {
        document(
            Writer {
                tree,
                out,
                spellings: vec![(0, 0); graph.terms.len()],
            },
            has_directions(graph),
        )
    })
}

/// A relative one is joined with the rest after it is resolved, which is the same only at these ends.
fn is_namespace(text: &str) -> bool {
    iri::is_absolute(text) || iri::is_relative(text) && text.ends_with(['#', '/'])
}

fn document(mut writer: Writer<'_>, has_directions: bool) -> Out {
    for (context, roots) in writer.tree.outline.roots_by_context() {
        writer.block(context, &roots);
    }
    let mut header = Out::default();
    if has_directions || !writer.tree.folded.triples.is_empty() {
        header.push("@version \"1.2\" .\n");
    }
    for (prefix, namespace) in writer.tree.prefixes.declarations() {
        ["@prefix ", prefix, ": <", namespace, "> .\n"]
            .into_iter()
            .for_each(|piece| header.push(piece));
    }
    if !header.is_empty() && !writer.out.is_empty() {
        header.push("\n");
    }
    writer.out.prepend(&header);
    writer.out
}

struct Writer<'g> {
    tree: Tree<'g>,
    out: Out,
    /// By term: where it was first written, and how long that is.
    spellings: Vec<(u32, u32)>,
}

impl<'g> Writer<'g> {
    fn block(&mut self, context: Option<Term>, roots: &[Node<'_>]) {
        if !self.out.is_empty() {
            self.out.push("\n");
        }
        let margin = if context.is_some() { INDENT } else { 0 };
        if let Some(context) = context {
            self.leaf(context);
            self.out.push(" {");
            self.out.new_line(margin);
        }
        for (index, root) in roots.iter().enumerate() {
            if index > 0 {
                self.out.push("\n");
                self.out.new_line(margin);
            }
            self.root(*root, margin);
            self.out.push_ascii(*b" .");
        }
        self.out
            .push(if context.is_some() { "\n}\n" } else { "\n" });
    }

    fn root(&mut self, root: Node<'_>, margin: usize) {
        let id = Some(root.subject).filter(|_| self.tree.has_id(root));
        let reified = if self.tree.folded.triples.is_empty() {
            None
        } else {
            root.properties().find_map(|values| self.reified_by(values))
        };
        match (reified, id) {
            (Some(triple), _) => self.reified(triple, id),
            (None, Some(id)) => self.leaf(id),
            (None, None) => self.out.push("[]"),
        }
        let end = self.out.len();
        self.out.push_ascii(*b" ");
        let written = reified.map(|_| RDF_REIFIES);
        if !self.properties(root, written, Some(margin + INDENT)) {
            self.out.truncate(end);
        }
    }

    /// Writes all but the predicate that is `written` already, and says whether there are any.
    /// With no margin, they are all on one line.
    fn properties(&mut self, node: Node<'_>, written: Option<Term>, margin: Option<usize>) -> bool {
        let mut has_any = false;
        for values in node.properties() {
            if self.tree.folded.is_link(&values[0]) || Some(values[0].predicate) == written {
                continue;
            }
            if std::mem::replace(&mut has_any, true) {
                self.out.push_ascii(*b" ;");
                self.space_or_line(margin);
            }
            self.verb(values[0].predicate);
            match values {
                [only] if self.is_plain(only) => self.leaf(only.object),
                _ => self.values(values, margin),
            }
        }
        has_any
    }

    /// Whether a statement's value is one token, with nothing after it.
    #[inline(always)]
    fn is_plain(&self, statement: &Statement) -> bool {
        self.tree.outline.is_leaf(statement.object)
            && statement.object != RDF_NIL
            && self.tree.folded.reifiers(statement).is_empty()
    }

    /// Writes a predicate and a space.
    #[inline(always)]
    fn verb(&mut self, predicate: Term) {
        match predicate {
            RDF_TYPE => self.out.push_ascii(*b"a"),
            predicate => self.leaf(predicate),
        }
        self.out.push_ascii(*b" ");
    }

    /// The triple, if these statements are one `rdf:reifies` of it.
    #[inline]
    fn reified_by(&self, statements: &[Statement]) -> Option<Triple> {
        match statements {
            [only] if only.predicate == RDF_REIFIES => self.tree.folded.triples.get(only.object),
            _ => None,
        }
    }

    fn reified(&mut self, triple: Triple, reifier: Option<Term>) {
        self.out.push("<< ");
        self.triple(triple);
        if let Some(reifier) = reifier {
            self.out.push(" ~ ");
            self.leaf(reifier);
        }
        self.out.push(" >>");
    }

    fn triple(&mut self, triple: Triple) {
        if self.out.is_full() {
            return;
        }
        self.leaf(triple.subject);
        self.out.push_ascii(*b" ");
        self.verb(triple.predicate);
        self.leaf(triple.object);
    }

    /// Blocks come first, since one after a `~` would be about that reifier.
    fn annotations(&mut self, reifiers: &[Term], margin: usize) {
        let outline = self.tree.outline;
        let is_nested = |reifier: Term| !outline.is_leaf(reifier);
        let has_block =
            |reifier: Term| is_nested(reifier) && !outline.node(reifier).statements.is_empty();
        for reifier in reifiers
            .iter()
            .copied()
            .filter(|reifier| has_block(*reifier))
        {
            let node = outline.node(reifier);
            let inner = self.is_tall_node(node).then_some(margin + INDENT);
            self.out.push_ascii(*b" ");
            self.enclosed(["{|", "|}"], node, inner, margin);
        }
        for reifier in reifiers
            .iter()
            .copied()
            .filter(|reifier| !has_block(*reifier))
        {
            self.out.push(" ~");
            if !is_nested(reifier) {
                self.out.push_ascii(*b" ");
                self.leaf(reifier);
            }
        }
    }

    fn enclosed(
        &mut self,
        [open, close]: [&str; 2],
        node: Node<'_>,
        inner: Option<usize>,
        margin: usize,
    ) {
        self.out.push(open);
        self.space_or_line(inner);
        self.properties(node, None, inner);
        self.space_or_line(inner.and(Some(margin)));
        self.out.push(close);
    }

    fn values(&mut self, values: &[Statement], margin: Option<usize>) {
        let folded = self.tree.folded;
        let share_line = values.len() == 1
            || self.is_short(values.iter().map(|value| value.object))
                && values.iter().all(|value| folded.reifiers(value).is_empty());
        // Nested values of one property look alike.
        let any_tall = values.iter().any(|value| self.is_tall(value.object));
        for (index, value) in values.iter().enumerate() {
            let is_tall = any_tall && !self.tree.outline.is_leaf(value.object);
            if index > 0 {
                self.out.push_ascii(*b",");
                self.space_or_line(
                    margin
                        .filter(|_| !share_line && !is_tall)
                        .map(|margin| margin + INDENT),
                );
            }
            let starts_line = index > 0 && !is_tall;
            let margin = margin.unwrap_or(0) + if starts_line { INDENT } else { 0 };
            self.object(value.object, is_tall, margin);
            if let reifiers @ [_, ..] = folded.reifiers(value) {
                self.annotations(reifiers, margin);
            }
        }
    }

    /// `margin` is that of the line on which the object starts.
    fn object(&mut self, object: Term, is_tall: bool, margin: usize) {
        let inner = is_tall.then_some(margin + INDENT);
        match self.tree.outline.shape(object) {
            Shape::Leaf if object == RDF_NIL => self.out.push("()"),
            Shape::Leaf => self.leaf(object),
            Shape::Nested(node) if node.statements.is_empty() => self.out.push("[]"),
            Shape::Nested(node) => match self.reified_by(node.statements) {
                Some(triple) => self.reified(triple, None),
                None => self.enclosed(["[", "]"], node, inner, margin),
            },
            Shape::List(items) => self.list(items, inner, margin),
        }
    }

    fn list(&mut self, items: Items<'_>, inner: Option<usize>, margin: usize) {
        self.out.push("(");
        for item in items {
            self.space_or_line(inner);
            self.object(item, self.is_tall(item), margin + INDENT);
        }
        self.space_or_line(inner.and(Some(margin)));
        self.out.push(")");
    }

    #[inline(always)]
    fn space_or_line(&mut self, margin: Option<usize>) {
        match margin {
            Some(margin) => self.out.new_line(margin),
            None => self.out.push_ascii(*b" "),
        }
    }

    /// Whether an object takes several lines.
    #[inline]
    fn is_tall(&self, object: Term) -> bool {
        match self.tree.outline.shape(object) {
            Shape::Leaf => false,
            Shape::Nested(node) => self.is_tall_node(node),
            Shape::List(items) => !self.is_short(items),
        }
    }

    fn is_tall_node(&self, node: Node<'_>) -> bool {
        let mut width = 0;
        for statement in node.statements {
            if !self.fits(statement.predicate, &mut width)
                || !self.fits(statement.object, &mut width)
            {
                return true;
            }
        }
        false
    }

    fn is_short(&self, mut terms: impl Iterator<Item = Term>) -> bool {
        let mut width = 0;
        terms.all(|term| self.fits(term, &mut width))
    }

    /// Adds a term to a line's `width`, and says whether the line is still short.
    #[inline(always)]
    fn fits(&self, term: Term, width: &mut usize) -> bool {
        *width += 2 + self.tree.prefixes.shortened_length(term);
        *width <= SHORT && self.tree.outline.is_leaf(term)
    }

    #[inline(never)]
    fn leaf(&mut self, term: Term) {
        match self.spellings[term.index()] {
            (_, 0) => self.new_leaf(term),
            (start, length) => self
                .out
                .push_again(start as usize..(start + length) as usize),
        }
    }

    #[inline(never)]
    fn new_leaf(&mut self, term: Term) {
        let start = self.out.len();
        self.spell(term);
        self.spellings[term.index()] = (start as u32, (self.out.len() - start) as u32);
    }

    fn spell(&mut self, term: Term) {
        let value = self.tree.terms.value(term);
        match self.tree.terms.kind(term) {
            Kind::Name => match self.tree.prefixes.shorten(term) {
                Some((prefix, local)) => {
                    self.out.push(prefix);
                    self.out.push(":");
                    self.out.push(local);
                }
                None => {
                    self.out.push("<");
                    self.out.push(value);
                    self.out.push(">");
                }
            },
            Kind::Blank => match self.tree.folded.triples.get(term) {
                Some(triple) => {
                    self.out.push("<<( ");
                    self.triple(triple);
                    self.out.push(" )>>");
                }
                None => {
                    self.out.push("_:");
                    self.out.push(self.tree.labels.get(term));
                }
            },
            Kind::Text => push_string(&mut self.out, value),
            Kind::Typed(datatype) if grammar::bare_datatype(value) == Some(datatype) => {
                self.out.push(value)
            }
            Kind::Typed(datatype) => {
                push_string(&mut self.out, value);
                self.out.push("^^");
                self.leaf(datatype);
            }
            Kind::Tagged(language) => {
                push_string(&mut self.out, value);
                self.out.push("@");
                self.out.push(self.tree.terms.value(language));
            }
        }
    }
}

/// Text of several lines keeps them, in triple quotes.
fn push_string(out: &mut Out, text: &str) {
    if out.is_full() || scan::until(text.as_bytes(), 0, 0, [b'\n']) + 1 >= text.len() {
        return escape::push_quoted(out, text);
    }
    out.push("\"\"\"");
    for (index, line) in text.split('\n').enumerate() {
        if index > 0 {
            out.push("\n");
        }
        escape::push_escaped(out, line);
    }
    out.push("\"\"\"");
}
