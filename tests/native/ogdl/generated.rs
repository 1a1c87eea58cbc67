//! Law 1 on generated OGDL trees, judged in OGDL's own terms and not by the graph.

use std::collections::BTreeSet;

use fastrand::Rng;
use graphtrip::formats::ogdl::{Chain, Node, Syntax};
use graphtrip::graph::vocabulary::{
    RDF_FIRST, RDF_NIL, RDF_REST, RDF_TYPE, XSD_BOOLEAN, XSD_INTEGER,
};
use graphtrip::graph::{Graph, Statement};

use crate::common::generate::pick;
use crate::common::{
    assert_comes_back, assert_same, convert, formats, read, seeds, text, there_and_back,
};

#[rustfmt::skip]
const TEXTS: &[&str] = &[
    "a", "b", "c", "name", "id", "", " ", "two words", "1", "nil", "true", "^1", "!t", ":", "-", "#", "\\", "//", "@x", "a\n\"b\"\0", "é日🙂",
    "74.125.19.99", "2014-05-27T20:40:11Z", "http://example.com/a", "1+2i",
];

const IDS: [&str; 4] = ["1", "a", "_x", "pkg.y"];

struct Trees {
    random: Rng,
    is_used: [bool; 4],
    is_defined: [bool; 4],
}

impl Trees {
    /// A tree in which every id that is used is defined.
    fn generate(seed: u64, syntax: Syntax) -> Chain {
        let mut random = Rng::with_seed(seed);
        loop {
            let mut trees = Self {
                random: random.fork(),
                is_used: [false; 4],
                is_defined: [false; 4],
            };
            let tree = if syntax == Syntax::Flow {
                trees.chain(0)
            } else {
                vec![trees.list(0)]
            };
            if trees
                .is_used
                .iter()
                .zip(trees.is_defined)
                .all(|(is_used, is_defined)| is_defined || !is_used)
            {
                return Chain(tree);
            }
        }
    }

    fn scalar(&mut self) -> Node {
        match self.random.u8(..12) {
            0 => Node::Nil,
            1 => Node::Boolean(self.random.bool()),
            2 | 3 => Node::Integer(pick(&mut self.random, &["1", "2", "-7", "+1", "007"]).into()),
            4 => Node::Float(pick(&mut self.random, &["1.5", ".5", "5.", "1E+3"]).into()),
            5 => Node::Complex("1.5-2i".into()),
            _ => Node::Text(pick(&mut self.random, TEXTS).into()),
        }
    }

    /// One node with its tags. Only the last of a chain can be a reference.
    fn part(&mut self, depth: usize, is_last: bool) -> Vec<Node> {
        let mut nodes = Vec::new();
        if is_last && self.random.u8(..12) == 0 {
            return vec![Node::Type("lone".into())];
        }
        let id = self.random.usize(..IDS.len());
        if is_last && self.random.u8(..6) == 0 {
            self.is_used[id] = true;
            return vec![Node::Id(IDS[id].into())];
        }
        while self.random.u8(..7) == 0 {
            nodes.push(Node::Type(
                pick(&mut self.random, &["T", "INT", "list", "pkg.Kind", "50%"]).into(),
            ));
        }
        if self.random.u8(..4) == 0 && !std::mem::replace(&mut self.is_defined[id], true) {
            nodes.insert(self.random.usize(..=nodes.len()), Node::Id(IDS[id].into()));
        }
        let is_list = self.random.usize(..4) >= depth.max(1);
        let node = if is_list {
            self.list(depth + 1)
        } else {
            self.scalar()
        };
        // In a row of nodes, it is layout which use of a node with no statements has the `{}`.
        let is_layout = node == Node::List(Vec::new()) && self.is_used[id];
        nodes.push(if is_layout { Node::Nil } else { node });
        nodes
    }

    fn chain(&mut self, depth: usize) -> Vec<Node> {
        let mut nodes = Vec::new();
        while self.random.u8(..6) == 0 {
            nodes.extend(self.part(depth + 1, false));
            if self.random.u8(..5) == 0 {
                nodes.push(Node::Colon);
            }
        }
        nodes.extend(self.part(depth, true));
        nodes
    }

    fn list(&mut self, depth: usize) -> Node {
        let is_map = self.random.bool();
        let size = self.random.usize(..5);
        let mut element = || {
            let mut nodes = Vec::new();
            if is_map {
                nodes = if self.random.u8(..8) == 0 {
                    self.part(depth, false)
                } else {
                    vec![self.scalar()]
                };
                nodes.extend(self.random.bool().then_some(Node::Colon));
            }
            nodes.extend(self.chain(depth));
            Chain(nodes)
        };
        Node::List((0..size).map(|_| element()).collect())
    }
}

/// A document as text in which what is no data does not show: a key's colon, and the order of an id
/// and its types, of a map's entries and of a row that has ids.
fn meaning(document: &str, syntax: Syntax) -> String {
    let chain =
        Chain::parse(document, syntax).unwrap_or_else(|error| panic!("{error}\n{document}"));
    match &chain.0[..] {
        [Node::List(elements)] => list_meaning(elements, true),
        nodes => parts(nodes).join(" "),
    }
}

fn parts(nodes: &[Node]) -> Vec<String> {
    let (mut parts, mut tags) = (Vec::new(), String::new());
    for (index, node) in nodes.iter().enumerate() {
        let has_child = nodes
            .get(index + 1)
            .is_some_and(|next| *next != Node::Colon);
        match node {
            Node::Id(id) if has_child => tags.insert_str(0, &format!("^{id} ")),
            Node::Type(name) if has_child => tags += &format!("!{name} "),
            Node::List(elements) => {
                parts.push(std::mem::take(&mut tags) + &list_meaning(elements, false))
            }
            other => parts.push(format!("{}{other:?}", std::mem::take(&mut tags))),
        }
    }
    parts
}

fn list_meaning(elements: &[Chain], is_root: bool) -> String {
    let mut rows: Vec<Vec<String>> = elements.iter().map(|element| parts(&element.0)).collect();
    for row in rows
        .iter_mut()
        .filter(|row| row.len() > 2 && row[1] == "Colon")
    {
        row.remove(1);
    }
    let is_entry = |row: &&Vec<String>| row.len() > 1 && row[0].starts_with(char::is_uppercase);
    let keys: BTreeSet<&String> = rows.iter().filter(is_entry).map(|row| &row[0]).collect();
    let is_node = |row: &Vec<String>| row.len() == 1 && row[0].starts_with(['{', '^', '!']);
    let is_row = is_root && rows.iter().all(is_node) && rows.iter().any(|row| row[0].contains('^'));
    if keys.len() == rows.len() || is_row {
        rows.sort();
    }
    format!(
        "{{{}}}",
        rows.iter()
            .map(|row| row.join(" "))
            .collect::<Vec<_>>()
            .join(", ")
    )
}

#[test]
fn a_tree_comes_back_through_every_format() {
    for seed in seeds(400) {
        let (id, syntax) =
            [("ogdl-flow", Syntax::Flow), ("ogdl-block", Syntax::Block)][seed as usize % 2];
        let tree = Trees::generate(seed, syntax);
        let document = tree.print(syntax).unwrap();
        assert_eq!(
            Chain::parse(&document, syntax).unwrap(),
            tree,
            "seed {seed}\n{document}"
        );
        let expected = meaning(&document, syntax);
        let has_references = expected.contains("Id(");
        for via in formats() {
            let back = there_and_back(&document, id, via.id);
            // These can reorder a map's keys, and so change which use of an id is the first.
            if (via.family == "tasl" || matches!(via.id, "rdfxml" | "graphml")) && has_references {
                assert_same(
                    &read(&document, id).graph,
                    &read(text(&back), id).graph,
                    &document,
                );
                continue;
            }
            assert!(
                meaning(text(&back), syntax) == expected,
                "seed {seed} through {}\n{document}\n{}",
                via.id,
                text(&back)
            );
        }
    }
}

/// Small graphs that are mostly the dialect's words, put together in any way.
fn half_edited(seed: u64) -> Graph {
    let (mut random, mut graph) = (Rng::with_seed(seed), Graph::new());
    let terms = &mut graph.terms;
    let [root, value, chain, keys, forward, sign, complex] = [
        "root",
        "value",
        "chain",
        "unquotedKeys",
        "forwardReferences",
        "sign",
        "complex",
    ]
    .map(|word| terms.name(&format!("urn:graphtrip:ogdl:{word}")));
    let names = [
        "a",
        "1",
        "@list",
        "@set",
        "@prefix",
        "_.b1",
        "%",
        "ex.a",
        "http://example.com/a",
    ]
    .map(|name| terms.name(name));
    let mut literals: Vec<_> = [
        (":", sign),
        ("!t", sign),
        ("x", sign),
        ("1+2i", complex),
        ("1", names[0]),
        ("x", names[2]),
    ]
    .map(|(text, datatype)| terms.typed(text, datatype))
    .into();
    literals.extend(["1", "a", "b"].map(|text| terms.text(text)));
    literals.push(terms.typed("1", XSD_INTEGER));
    let counts = ["0", "1", "1", "2"].map(|count| terms.typed(count, XSD_INTEGER));
    let yes = terms.typed("true", XSD_BOOLEAN);
    let predicates = [
        root, value, value, chain, chain, chain, keys, forward, RDF_TYPE, RDF_FIRST, names[0],
        names[1],
    ];
    let mut open = vec![if random.u8(..4) == 0 {
        names[0]
    } else {
        terms.fresh_blank()
    }];
    let mut nodes = Vec::new();
    while let Some(subject) = open.pop().filter(|_| graph.statements().len() < 40) {
        let mut object = |graph: &mut Graph, random: &mut Rng| match random.u8(..10) {
            0..3 => {
                open.push(graph.terms.fresh_blank());
                nodes.extend(open.last().copied());
                open[open.len() - 1]
            }
            3 | 4 => {
                let name = pick(random, &names);
                open.extend(random.bool().then_some(name));
                name
            }
            5 if random.bool() => nodes.first().copied().unwrap_or(RDF_NIL),
            _ => pick(random, &literals),
        };
        for _ in 0..1 + random.usize(..5) / 3 {
            let predicate = pick(&mut random, &predicates);
            let (mut from, mut link) = (subject, predicate);
            let is_list = predicate == RDF_FIRST || random.u8(..4) == 0;
            for index in 0..1 + random.usize(..if predicate == chain || is_list { 4 } else { 2 }) {
                if is_list && (index > 0 || predicate != RDF_FIRST) {
                    let cell = graph.terms.fresh_blank();
                    graph
                        .add(Statement::new(
                            std::mem::replace(&mut from, cell),
                            link,
                            cell,
                        ))
                        .unwrap();
                }
                let object = match predicate {
                    RDF_TYPE => pick(&mut random, &names),
                    _ if predicate == keys => yes,
                    _ if predicate == forward => pick(&mut random, &counts),
                    _ => object(&mut graph, &mut random),
                };
                graph
                    .add(Statement::new(
                        from,
                        if is_list { RDF_FIRST } else { predicate },
                        object,
                    ))
                    .unwrap();
                link = RDF_REST;
            }
            if is_list {
                graph.add(Statement::new(from, RDF_REST, RDF_NIL)).unwrap();
            }
        }
    }
    graph
}

#[test]
fn half_edited_dialect_data_comes_back() {
    for seed in seeds(5000) {
        for id in ["ogdl-flow", "ogdl-block"] {
            assert_comes_back(&half_edited(seed), id, &format!("seed {seed}"));
        }
    }
}

#[test]
fn a_chain_of_any_length_comes_back() {
    let words: Vec<String> = (0..100_000)
        .map(|index| format!("w{}", index % 99_999))
        .collect();
    let document = words.join(" ");
    assert_eq!(
        text(&convert(&document, "ogdl-flow", "ogdl-flow"))
            .lines()
            .last(),
        Some(&*document)
    );
}
