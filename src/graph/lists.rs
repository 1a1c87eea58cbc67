//! Lists, which a graph holds as chains of `rdf:first` and `rdf:rest`.

use rustc_hash::FxHashMap;

use super::vocabulary::{RDF_FIRST, RDF_NIL, RDF_REST};
use super::{Graph, Referrers, Statement, Term};

/// One place in a list, as the indices of its two statements.
#[derive(Clone, Copy)]
pub struct Cell {
    pub first: usize,
    pub rest: usize,
}

/// Finds the lists whose cells nothing else uses or describes.
pub struct Lists<'g> {
    graph: &'g Graph,
    pub referrers: Referrers,
    /// By term: the indices of its `rdf:first` and `rdf:rest`, each plus one, and how many statements it has.
    said: Vec<[u32; 3]>,
}

impl<'g> Lists<'g> {
    pub fn of(graph: &'g Graph) -> Self {
        let mut said = vec![[0; 3]; graph.terms.len()];
        for (statement, number) in graph.statements.iter().zip(1..) {
            let own = &mut said[statement.subject.index()];
            own[2] += 1;
            match statement.predicate {
                _ if statement.details.is_some() => {}
                RDF_FIRST => own[0] = number,
                RDF_REST => own[1] = number,
                _ => {}
            }
        }
        Self {
            graph,
            referrers: Referrers::new(graph),
            said,
        }
    }

    /// The cells of the list that a value is, if it is one.
    pub fn cells(&self, mut node: Term) -> Option<Vec<Cell>> {
        let mut cells = Vec::new();
        while node != RDF_NIL {
            let [first, rest, size] = self.said[node.index()];
            if first == 0 || rest == 0 || size != 2 {
                return None;
            }
            self.referrers
                .only(node)
                .filter(|_| self.graph.terms.is_blank(node))?;
            let cell = Cell {
                first: first as usize - 1,
                rest: rest as usize - 1,
            };
            node = self.graph.statements[cell.rest].object;
            cells.push(cell);
        }
        Some(cells)
    }

    pub fn item(&self, cell: Cell) -> Term {
        self.graph.statements[cell.first].object
    }

    /// How many statements the term is the subject of.
    pub fn size(&self, node: Term) -> usize {
        self.said[node.index()][2] as usize
    }
}

impl Graph {
    /// Adds a list in no context, and gives its first cell.
    pub(crate) fn add_list(&mut self, items: &[Term]) -> Term {
        let cells: Vec<Term> = items.iter().map(|_| self.terms.fresh_blank()).collect();
        for (index, (cell, item)) in cells.iter().zip(items).enumerate() {
            let rest = cells.get(index + 1).copied().unwrap_or(RDF_NIL);
            self.statements
                .push(Statement::new(*cell, RDF_FIRST, *item));
            self.statements.push(Statement::new(*cell, RDF_REST, rest));
        }
        cells.first().copied().unwrap_or(RDF_NIL)
    }

    /// Makes one list of each property's chosen values, which must have no details.
    pub(crate) fn list_values(&mut self, is_chosen: &dyn Fn(&Statement) -> bool) {
        // By subject and predicate: the index of the statement that ends its list so far.
        let mut ends: FxHashMap<(Term, Term), u32> = FxHashMap::default();
        for statement in std::mem::take(&mut *self.statements) {
            if !is_chosen(&statement) {
                self.statements.push(statement);
                continue;
            }
            let (cell, key) = (
                self.terms.fresh_blank(),
                (statement.subject, statement.predicate),
            );
            let link = ends
                .get(&key)
                .map_or(self.statements.len(), |end| *end as usize);
            if link == self.statements.len() {
                self.statements.push(statement);
            }
            self.statements[link].object = cell;
            let context = self.statements[link].context;
            self.statements.push(Statement {
                subject: cell,
                predicate: RDF_FIRST,
                ..statement
            });
            ends.insert(key, self.statements.len() as u32);
            self.statements
                .push(Statement::new(cell, RDF_REST, RDF_NIL).within(context));
        }
    }
}
