//! The dialect's statements, as the writer looks them up.
//!
//! Nothing here checks that they make sense: the writer reads its output back for that.

use rustc_hash::FxHashMap;

use super::dialect::{NUMBER, Spelling, Spellings, Word, Words};
use super::model::{Document, Value, ValueKind};
use super::namemap::ESCAPE;
use crate::graph::outline::{Node, Outline, Shape};
use crate::graph::{Graph, Kind, Statement, Term};
use crate::report::Report;

/// One object of a node.
#[derive(Default)]
pub struct View {
    pub statements: Vec<Statement>,
    pub keys: Keys,
}

/// How an object's id and context are written. A position counts from 1; 0 leaves it to the writer.
#[derive(Clone, Copy, Default)]
pub struct Keys {
    pub id_position: u32,
    pub context_position: u32,
    pub id_is_number: bool,
}

/// What stands at a place that names a node.
#[derive(Clone, Copy, PartialEq)]
pub enum Mention {
    Reference,
    Whole,
    /// An index into the layout's views.
    Part(usize),
}

#[derive(Clone, Copy, Default)]
struct Traits {
    spellings: Spellings,
    keys: Keys,
    /// 1 + an index into `mentions`.
    mentions: u32,
    /// 1 + an index into `reordered`.
    reordered: u32,
}

/// The default is the layout that needs no statement.
#[derive(Default)]
pub struct Layout {
    /// By term, or empty.
    traits: Vec<Traits>,
    has_numbers: bool,
    /// The document's one object, or a list of what its array holds.
    pub root: Option<Term>,
    pub items: Vec<Term>,
    /// For each irregular node, until `resolve`: it and the text of its mentions.
    unresolved: Vec<(Term, Term)>,
    mentions: Vec<Vec<Mention>>,
    pub views: Vec<View>,
    /// For each node with a key order: it and those keys, and from `resolve` on its statements in that order.
    reordered: Vec<(Term, Vec<Term>, Vec<Statement>)>,
}

impl Layout {
    /// Takes the layout out of a graph. What leads to the top-level values stays, so that they nest.
    pub fn take(graph: &mut Graph) -> Self {
        let (words, terms) = (Words::of(&graph.terms), &graph.terms);
        let mut layout = Self {
            traits: vec![Traits::default(); terms.len()],
            ..Self::default()
        };
        graph.statements.retain(|statement| {
            let Some(word) = words.get(statement.predicate) else {
                return true;
            };
            let (traits, text) = (
                &mut layout.traits[statement.subject.index()],
                terms.value(statement.object),
            );
            match word {
                Word::Root => layout.root = Some(statement.object),
                Word::Item => layout.items.push(statement.object),
                Word::Ids => layout.has_numbers = true,
                Word::Spelling => {
                    for spelling in Spelling::ALL {
                        traits.spellings[spelling as usize] |= spelling.text() == text;
                    }
                }
                Word::IdPosition => traits.keys.id_position = text.parse().unwrap_or(0),
                Word::ContextPosition => traits.keys.context_position = text.parse().unwrap_or(0),
                Word::Mentions if traits.mentions == 0 => {
                    layout
                        .unresolved
                        .push((statement.subject, statement.object));
                    traits.mentions = layout.unresolved.len() as u32;
                }
                Word::Mentions => {}
                Word::KeyOrder => {
                    if traits.reordered == 0 {
                        layout
                            .reordered
                            .push((statement.subject, Vec::new(), Vec::new()));
                        traits.reordered = layout.reordered.len() as u32;
                    }
                    layout.reordered[traits.reordered as usize - 1]
                        .1
                        .push(statement.object);
                }
            }
            matches!(word, Word::Root | Word::Item)
        });
        layout
    }

    /// Finds the statements that the mentions point to, if there are such.
    pub fn resolve(&mut self, graph: &Graph, outline: &Outline) -> Option<()> {
        for (node, keys, statements) in &mut self.reordered {
            *statements = in_order(outline.node(*node), keys)?;
        }
        let mut spare_bytes = crate::limits::MAX_REPEATED_BYTES;
        for (node, text) in std::mem::take(&mut self.unresolved) {
            // One long text may be given to many nodes.
            spare_bytes = spare_bytes.checked_sub(graph.terms.value(text).len())?;
            let document =
                Document::parse_json(graph.terms.value(text), &mut Report::default()).ok()?;
            let properties = by_predicate(outline.node(node));
            let mut mentions: Vec<Mention> = Vec::new();
            for entry in document.root().items() {
                mentions.push(match entry.kind() {
                    ValueKind::Null => Mention::Reference,
                    ValueKind::Object => {
                        self.views.push(view(entry, &properties, graph)?);
                        Mention::Part(self.views.len() - 1)
                    }
                    _ => *mentions.get(index(entry)?)?,
                });
            }
            self.mentions.push(mentions);
        }
        Some(())
    }

    fn traits(&self, term: Term) -> Traits {
        self.traits.get(term.index()).copied().unwrap_or_default()
    }

    pub fn is_spelled(&self, term: Term, spelling: Spelling) -> bool {
        self.traits(term).spellings[spelling as usize]
    }

    /// All of a node's statements, in the order in which they are written.
    pub fn statements<'s>(&'s self, node: Node<'s>) -> &'s [Statement] {
        let index = (self.traits(node.subject).reordered as usize).checked_sub(1);
        index.map_or(node.statements, |index| &self.reordered[index].2)
    }

    pub fn keys(&self, node: Term) -> Keys {
        Keys {
            id_is_number: self.has_numbers,
            ..self.traits(node).keys
        }
    }

    /// Whether a blank node had an id, and so is treated as a named one is.
    pub fn keeps_id(&self, blank: Term) -> bool {
        let traits = self.traits(blank);
        traits.keys.id_position > 0 || traits.mentions > 0
    }

    /// The index of an irregular node, and its mentions in the order of the document.
    pub fn mentions(&self, node: Term) -> Option<(usize, &[Mention])> {
        let index = (self.traits(node).mentions as usize).checked_sub(1)?;
        Some((index, &self.mentions[index]))
    }

    pub fn irregular_nodes(&self) -> usize {
        self.mentions.len()
    }

    /// The nodes for the top level, where no statement lists them.
    pub fn tops(&self, graph: &Graph, outline: &Outline) -> Vec<Term> {
        let mut is_placed = vec![false; graph.terms.len()];
        let nesting = graph
            .statements
            .iter()
            .filter(|said| self.is_spelled(said.predicate, Spelling::Object));
        let mut pending: Vec<Term> = nesting.map(|statement| statement.object).collect();
        while let Some(term) = pending.pop() {
            is_placed[term.index()] = true;
            if let Shape::List(items) = outline.shape(term) {
                pending.extend(items);
            }
        }
        let subjects = graph.statements.iter().map(|statement| statement.subject);
        let stands_alone =
            |node: &Term| matches!(outline.shape(*node), Shape::Leaf) || self.keeps_id(*node);
        subjects
            .filter(stands_alone)
            .filter(|node| !std::mem::replace(&mut is_placed[node.index()], true))
            .collect()
    }
}

fn by_predicate(node: Node<'_>) -> FxHashMap<Term, &[Statement]> {
    node.properties()
        .map(|values| (values[0].predicate, values))
        .collect()
}

/// Deals these keys out over the places that they have among the node's.
fn in_order(node: Node<'_>, keys: &[Term]) -> Option<Vec<Statement>> {
    let mut unmoved = by_predicate(node);
    let moved: Option<Vec<&[Statement]>> = keys.iter().map(|key| unmoved.remove(key)).collect();
    let mut moved = moved?.into_iter();
    let mut statements = Vec::new();
    for values in node.properties() {
        statements.extend(if unmoved.contains_key(&values[0].predicate) {
            values
        } else {
            moved.next()?
        });
    }
    Some(statements)
}

fn index(position: Value<'_>) -> Option<usize> {
    position.text().parse::<usize>().ok()?.checked_sub(1)
}

fn view(
    entry: Value<'_>,
    properties: &FxHashMap<Term, &[Statement]>,
    graph: &Graph,
) -> Option<View> {
    let mut view = View::default();
    for ((key, value), position) in entry.members().zip(1..) {
        match key.text() {
            "id" => {
                (view.keys.id_position, view.keys.id_is_number) = (position, value.text() == NUMBER)
            }
            "context" => view.keys.context_position = position,
            key => {
                let predicate = graph
                    .terms
                    .find(Kind::Name, key.strip_prefix(ESCAPE).unwrap_or(key))?;
                for position in value.items() {
                    view.statements
                        .push(*properties.get(&predicate)?.get(index(position)?)?);
                }
            }
        }
    }
    Some(view)
}
