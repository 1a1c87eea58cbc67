//! A few edits, in any order and labelling, give no more changes than were made.

use std::collections::HashMap;

use fastrand::Rng;
use graphtrip::Graph;
use graphtrip::graph::vocabulary::{RDF_FIRST, RDF_NIL, RDF_REST};
use graphtrip::graph::{Statement, Term};

use crate::common::generate::{self, pick};
use crate::common::{corpus, read, seeds};

/// A graph that is being edited.
struct Draft {
    random: Rng,
    /// Has the terms.
    graph: Graph,
    statements: Vec<Statement>,
    /// How many statements the edits have taken away or added.
    cost: usize,
}

impl Draft {
    fn any(&mut self) -> usize {
        // Most of an ontology is about names, where nothing can go wrong.
        let tries = [(); 4].map(|()| self.random.usize(..self.statements.len()));
        let is_blank = |index: &usize| self.graph.terms.is_blank(self.statements[*index].subject);
        tries.into_iter().find(is_blank).unwrap_or(tries[0])
    }

    /// A new value, or one that the property has elsewhere, which may make two nodes alike.
    fn value_for(&mut self, predicate: Term) -> Term {
        let others = self
            .statements
            .iter()
            .filter(|other| other.predicate == predicate);
        let values: Vec<Term> = others.map(|other| other.object).collect();
        if self.random.bool() {
            return pick(&mut self.random, &values);
        }
        self.graph.terms.text(&self.random.u32(..).to_string())
    }

    fn edit(&mut self) {
        let (index, other) = (self.any(), self.any());
        let statement = self.statements[index];
        match self.random.u8(..4) {
            0 if self.statements.len() > 1 => {
                self.statements.swap_remove(index);
                self.cost += 1;
            }
            1 => {
                let predicate = self.statements[other].predicate;
                let value = self.value_for(predicate);
                self.statements
                    .push(Statement::new(statement.subject, predicate, value));
                self.cost += 1;
            }
            2 if statement.predicate == RDF_REST || statement.predicate == RDF_FIRST => {
                let is_rest = |rest: &Statement| {
                    rest.subject == statement.subject && rest.predicate == RDF_REST
                };
                let link = self.statements.iter().position(is_rest).unwrap_or(index);
                let (cell, item) = (
                    self.graph.terms.fresh_blank(),
                    self.value_for(statement.predicate),
                );
                let next = std::mem::replace(&mut self.statements[link].object, cell);
                self.statements.push(Statement::new(cell, RDF_FIRST, item));
                self.statements.push(Statement::new(cell, RDF_REST, next));
                self.cost += 4;
            }
            _ => {
                self.statements[index].object = self.value_for(statement.predicate);
                self.cost += 2;
            }
        }
    }

    fn shuffled_and_relabelled(mut self) -> Graph {
        self.random.shuffle(&mut self.statements);
        let mut nodes = HashMap::new();
        for mut statement in self.statements {
            let terms = [&mut statement.subject, &mut statement.object]
                .into_iter()
                .chain(&mut statement.context);
            for term in terms {
                if self.graph.terms.is_blank(*term) {
                    *term = *nodes
                        .entry(*term)
                        .or_insert_with(|| self.graph.terms.fresh_blank());
                }
            }
            self.graph.add(statement).unwrap();
        }
        self.graph
    }
}

/// Whether the diff after one to five edits is no larger than they are.
fn shows_no_more_than_was_edited(graph: &Graph, seed: u64) -> bool {
    let mut empty = Graph::new();
    empty.terms = graph.terms.clone();
    let keep_details = |statement: &Statement| Statement {
        details: empty.store_details(*graph.details(statement)),
        ..*statement
    };
    let statements = graph.statements().iter().map(keep_details).collect();
    let mut draft = Draft {
        random: Rng::with_seed(seed),
        graph: empty,
        statements,
        cost: 0,
    };
    for _ in 0..=seed % 5 {
        draft.edit();
    }
    let cost = draft.cost;
    let (_, diff) = graph.compare_ignoring_order(&draft.shuffled_and_relabelled());
    diff.lost_count + diff.gained_count <= cost
}

#[track_caller]
fn assert_no_more(count: u64, graph: impl Fn(u64) -> Graph) {
    let is_larger = |seed: &u64| {
        let graph = graph(*seed);
        !graph.statements().is_empty() && !shows_no_more_than_was_edited(&graph, *seed)
    };
    let larger: Vec<u64> = seeds(count).filter(is_larger).collect();
    println!("{} of {} are larger", larger.len(), seeds(count).count());
    // The smallest diff of two graphs cannot always be found in reasonable time.
    assert!(
        200 * larger.len() <= seeds(count).count(),
        "the seeds with larger diffs: {larger:?}"
    );
}

/// Classes with restrictions, lists and axioms, out of so few names that many look alike.
struct Ontology {
    random: Rng,
    graph: Graph,
}

impl Ontology {
    fn generate(seed: u64) -> Graph {
        let mut this = Self {
            random: Rng::with_seed(seed),
            graph: Graph::new(),
        };
        for _ in 0..this.random.usize(3..40) {
            let (class, parent) = (this.name("C", 12), this.expression(0));
            this.say(class, "subClassOf", parent);
            if this.random.u8(..3) == 0 {
                let (axiom, source) = (this.graph.terms.fresh_blank(), this.name("S", 2));
                for (predicate, object) in [
                    ("annotatedSource", class),
                    ("annotatedTarget", parent),
                    ("source", source),
                ] {
                    this.say(axiom, predicate, object);
                }
            }
        }
        this.graph
    }

    fn name(&mut self, stem: &str, among: u8) -> Term {
        self.graph
            .terms
            .name(&format!("{stem}{}", self.random.u8(..among)))
    }

    fn say(&mut self, subject: Term, predicate: &str, object: Term) {
        let predicate = self.graph.terms.name(predicate);
        self.graph
            .add(Statement::new(subject, predicate, object))
            .unwrap();
    }

    fn expression(&mut self, depth: u8) -> Term {
        if self.random.u8(..4) < depth {
            return self.name("C", 4);
        }
        let node = self.graph.terms.fresh_blank();
        if self.random.u8(..3) > 0 {
            let (class, property, range) = (
                self.name("Restriction", 1),
                self.name("p", 2),
                self.expression(depth + 2),
            );
            for (predicate, object) in [
                ("type", class),
                ("onProperty", property),
                ("someValuesFrom", range),
            ] {
                self.say(node, predicate, object);
            }
            return node;
        }
        let mut list = RDF_NIL;
        for _ in 0..self.random.usize(2..7) {
            let (cell, item) = (self.graph.terms.fresh_blank(), self.expression(depth + 2));
            self.graph
                .add(Statement::new(cell, RDF_FIRST, item))
                .unwrap();
            self.graph
                .add(Statement::new(cell, RDF_REST, list))
                .unwrap();
            list = cell;
        }
        self.say(node, "unionOf", list);
        node
    }
}

#[test]
fn in_generated_graphs() {
    assert_no_more(1000, generate::graph);
}

#[test]
fn in_generated_ontologies() {
    assert_no_more(1000, Ontology::generate);
}

#[test]
fn in_json_with_no_ids() {
    assert_no_more(200, |seed| {
        let records: Vec<_> = (0..5)
            .map(|index| crate::common::json::value(seed + index % 3))
            .collect();
        read(
            serde_json::json!({ "records": records }).to_string(),
            "json",
        )
        .graph
    });
}

#[test]
#[ignore = "needs the corpus"]
fn in_a_published_manifest() {
    let graph = read(
        std::fs::read(corpus("jsonld").join("toRdf-manifest.jsonld")).unwrap(),
        "json",
    )
    .graph;
    assert_no_more(40, |_| graph.clone());
}
