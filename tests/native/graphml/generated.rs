//! Seeded documents and graphs that use all of GraphML's own structure, rightly and wrongly.

use fastrand::Rng;
use graphtrip::graph::Statement;
use graphtrip::{Graph, Options};

use crate::common::generate::pick;
use crate::common::{assert_comes_back, codes, formats, read, read_back, seeds};

const TYPES: [(&str, &[&str]); 6] = [
    ("string", &["", "edge", "x", " 1 ", "a&#10;&lt;"]),
    ("int", &["1", "-2"]),
    ("long", &["1", "99999999999999999999"]),
    ("float", &["1", "0.5"]),
    ("double", &["1.0", "NaN", "1e300"]),
    ("boolean", &["true", "False"]),
];

fn document(random: &mut Rng) -> String {
    let (mut xml, mut keys) = (String::from("<graphml>"), Vec::new());
    let mut names = [
        "p",
        "q",
        "a b",
        "labelV",
        "http://example.com/p",
        "id",
        "label",
    ];
    random.shuffle(&mut names);
    for (id, name) in names[..random.usize(..6)].iter().enumerate() {
        let (domain, (kind, values)) = (
            pick(random, &["node", "edge", "graph", "all"]),
            pick(random, &TYPES),
        );
        xml += &format!("<key id='d{id}' for='{domain}' attr.name='{name}' attr.type='{kind}'>");
        if random.u8(..4) == 0 {
            xml += &format!("<default>{}</default>", pick(random, values));
        }
        xml += "</key>";
        keys.push((id, domain, values));
    }
    let data = |random: &mut Rng, own: &str| {
        let mut xml = String::from(pick(random, &["", "", "", "<desc>d</desc>"]));
        for (id, domain, values) in &keys {
            if [own, "all"].contains(domain) && random.bool() {
                xml += &format!("<data key='d{id}'>{}</data>", pick(random, values));
            }
        }
        xml
    };
    xml += &format!(
        "<graph edgedefault='{}'>",
        pick(random, &["directed", "undirected"])
    );
    xml += &data(random, "graph");
    let nodes = ["a", "0", "_:b", "x&quot;y"];
    for id in nodes {
        xml += &format!(
            "<node id='{id}'{}>{}</node>",
            pick(random, &["", "", " labels=':A'"]),
            data(random, "node")
        );
    }
    for number in 0..random.usize(..6) {
        let ends = [(); 2].map(|()| pick(random, &nodes[..3]));
        let more = pick(
            random,
            &[
                "",
                "",
                " directed='true'",
                " directed='false'",
                " sourceport='n'",
                &format!(" id='e{number}'"),
            ],
        )
        .to_owned();
        xml += &format!(
            "<edge source='{}' target='{}'{more}>{}</edge>",
            ends[0],
            ends[1],
            data(random, "edge")
        );
    }
    xml + "</graph></graphml>"
}

#[test]
fn a_document_comes_back_through_any_format_with_nothing_carried() {
    for seed in seeds(1500) {
        let random = &mut Rng::with_seed(seed);
        let (xml, via) = (document(random), pick(random, &formats()).id);
        let there = assert_comes_back(&read(&xml, "graphml").graph, via, &xml);
        let back = assert_comes_back(&read_back(&there, via).graph, "graphml", &xml);
        assert_eq!(codes(&back.carried), [""; 0], "{xml}");
    }
}

#[test]
fn its_structure_comes_back_however_an_edit_has_mixed_it_up() {
    for seed in seeds(3000) {
        let random = &mut Rng::with_seed(seed);
        let source = read(document(random), "graphml").graph;
        let mut statements = source.statements().to_vec();
        for _ in 0..random.usize(1..5) {
            let (at, other) = (random.usize(..statements.len()), pick(random, &statements));
            let said = statements[at];
            match random.u8(..6) {
                0 if statements.len() > 1 => drop(statements.remove(at)),
                1 => statements[at].object = other.object,
                2 => statements[at].predicate = other.predicate,
                3 => statements[at].context = Some(other.subject),
                4 => statements.push(Statement {
                    object: other.object,
                    ..said
                }),
                _ => statements.push(Statement {
                    subject: other.subject,
                    ..said
                }),
            }
        }
        let mut graph = Graph::new();
        graph.terms = source.terms;
        statements
            .into_iter()
            .for_each(|said| graph.add(said).unwrap());
        assert_comes_back(&graph, "graphml", &format!("seed {seed}"));
        let plain = Options {
            plain: true,
            ..Options::default()
        };
        let written = graphtrip::write(&graph, "graphml", &plain).unwrap();
        assert_eq!(codes(&written.carried), [""; 0], "seed {seed}");
        assert_eq!(
            codes(&read_back(&written, "graphml").warnings),
            [""; 0],
            "seed {seed}"
        );
    }
}
