//! A document's arrangement, as the writer looks it up.

use rustc_hash::FxHashMap;

use super::arrangement::Arrangement;
use super::dialect::{NUMBER, Spelling, Spellings, Word, Words};
use super::namemap::ESCAPE;
use super::syntax::parse_json;
use crate::graph::outline::{Node, Outline, Shape};
use crate::graph::{Graph, Kind, Statement, Term};
use crate::sort::Arrange;
use crate::text::{Value, ValueKind};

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
    mentions: Vec<Vec<Mention>>,
    pub views: Vec<View>,
    /// For each node with a key order: its statements in that order.
    reordered: Vec<Vec<Statement>>,
}

impl Layout {
    /// `None` if the arrangement points to statements that the graph does not have.
    pub fn new(arrangement: &Arrangement, graph: &Graph, outline: &Outline) -> Option<Self> {
        let mut layout = Self {
            traits: vec![Traits::default(); graph.terms.len()],
            has_numbers: arrangement.has_numeric_ids,
            ..Self::default()
        };
        let words = Words::of(&graph.terms);
        for statement in &graph.statements {
            match words.get(statement.predicate) {
                Some(Word::Root) => layout.root = Some(statement.object),
                Some(Word::Item) => layout.items.push(statement.object),
                _ => {}
            }
        }
        for (name, spelling) in &arrangement.spellings {
            layout.traits[name.index()].spellings[*spelling as usize] = true;
        }
        for (node, position) in &arrangement.id_positions {
            layout.traits[node.index()].keys.id_position = *position;
        }
        for (node, position) in &arrangement.context_positions {
            layout.traits[node.index()].keys.context_position = *position;
        }
        let mut key_orders = arrangement.key_orders.clone();
        key_orders.arrange_by_key(|entry| entry.0);
        for of_node in key_orders.chunk_by(|a, b| a.0 == b.0) {
            let (node, keys) = (of_node[0].0, of_node.iter().map(|entry| entry.1));
            layout.reordered.push(in_order(outline.node(node), keys)?);
            layout.traits[node.index()].reordered = layout.reordered.len() as u32;
        }
        for (node, json) in &arrangement.mentions {
            layout.add_mentions(outline.node(*node), json, graph)?;
        }
        Some(layout)
    }

    fn add_mentions(&mut self, node: Node<'_>, json: &str, graph: &Graph) -> Option<()> {
        let document = parse_json(json).ok()?;
        let properties = by_predicate(node);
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
        self.traits[node.subject.index()].mentions = self.mentions.len() as u32;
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
        index.map_or(node.statements, |index| &self.reordered[index])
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
fn in_order(node: Node<'_>, keys: impl Iterator<Item = Term>) -> Option<Vec<Statement>> {
    let mut unmoved = by_predicate(node);
    let moved: Option<Vec<&[Statement]>> = keys.map(|key| unmoved.remove(&key)).collect();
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
