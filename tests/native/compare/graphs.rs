//! The verdict must be able to say no, and must agree with trying every renaming.

use graphtrip::graph::{Statement, Term};
use graphtrip::{Diff, Graph, Verdict};

use crate::common::{generate, read, seeds};

fn compare(left: &str, right: &str) -> (Verdict, Diff) {
    let graph = |trig: &str| {
        read(
            format!("PREFIX : <urn:graphtrip:name:> PREFIX gt: <urn:graphtrip:>\n{trig}"),
            "trig",
        )
        .graph
    };
    graph(left).compare(&graph(right))
}

#[track_caller]
fn assert_differs(left: &str, right: &str, lost: &[&str], gained: &[&str]) {
    let (verdict, diff) = compare(left, right);
    assert_eq!(verdict, Verdict::Different);
    assert_eq!(diff.lost, lost);
    assert_eq!(diff.gained, gained);
    assert_eq!(
        (diff.lost_count, diff.gained_count),
        (lost.len(), gained.len())
    );
}

#[test]
fn labels_and_the_order_of_nodes_and_properties_are_no_data() {
    assert_eq!(
        compare(
            "_:a :p 1, 2 ; :q _:b . _:g { :x :y _:a }",
            "_:h { :x :y _:m } _:m :q [] ; :p 1, 2 ."
        )
        .0,
        Verdict::Same
    );
    assert_eq!(
        compare(":a :p 'x'@en-GB .", ":a :p 'x'@en-gb .").0,
        Verdict::Same
    );
}

#[test]
fn a_changed_literal_differs() {
    assert_differs(
        ":a :p _:n . _:n :q 'x' ; :r 'y' .",
        ":a :p _:m . _:m :q 'z' ; :r 'y' .",
        &["_:n <q> \"x\""],
        &["_:m <q> \"z\""],
    );
    for other in ["1.00", "1", "'1.0'", "'1.0'@en", "<urn:graphtrip:name:1.0>"] {
        assert_eq!(
            compare(":a :p 1.0 .", &format!(":a :p {other} .")).0,
            Verdict::Different,
            "{other}"
        );
    }
}

#[test]
fn a_dropped_statement_differs() {
    assert_differs(
        ":a :p 'x', 'y', 'z' .",
        ":a :p 'y', 'z' .",
        &["<a> <p> \"x\""],
        &[],
    );
    assert_differs(
        ":a :p _:x, _:y . _:x :q :b . _:y :q :c .",
        ":a :p _:z . _:z :q :c .",
        &["<a> <p> _:x", "_:x <q> <b>"],
        &[],
    );
}

#[test]
fn swapped_values_differ() {
    let (lost, gained) = (
        ["<a> <p> <x> (value 1)", "<a> <p> <y> (value 2)"],
        ["<a> <p> <y> (value 1)", "<a> <p> <x> (value 2)"],
    );
    assert_differs(":a :p :x, :y .", ":a :p :y, :x .", &lost, &gained);
}

#[test]
fn another_context_or_detail_differs() {
    assert_differs(
        ":g { :a :p :b }",
        ":a :p :b .",
        &["<a> <p> <b> <g>"],
        &["<a> <p> <b>"],
    );
    let noted = |order: u8| format!(":a :p :b ; gt:note [ gt:property :p ; gt:order {order} ] .");
    assert_differs(
        &noted(1),
        &noted(2),
        &["<a> <p> <b> order=1"],
        &["<a> <p> <b> order=2"],
    );
}

#[test]
fn rewired_blank_nodes_differ() {
    let ring = "_:a :p _:b . _:b :p _:c . _:c :p _:d . _:d :p _:e . _:e :p _:f . _:f :p _:a .";
    let triangles = "_:a :p _:b . _:b :p _:c . _:c :p _:a . _:d :p _:e . _:e :p _:f . _:f :p _:d .";
    let (verdict, diff) = compare(ring, triangles);
    assert_eq!(verdict, Verdict::Different);
    assert!(diff.lost_count > 0 && diff.lost_count == diff.gained_count);
    assert_eq!(
        compare(":a :p _:x ; :q _:x .", ":a :p _:x ; :q _:y .").0,
        Verdict::Different
    );
}

/// Subject, predicate, object and context, as numbers; nodes are blank.
type Sketch = Vec<(usize, usize, usize, Option<usize>)>;

fn build(sketch: &Sketch) -> Graph {
    let mut graph = Graph::new();
    for (subject, predicate, object, context) in sketch {
        let predicate = graph.terms.name(&predicate.to_string());
        let mut node = |number: &usize| -> Term { graph.terms.blank(&number.to_string()) };
        let statement = Statement::new(node(subject), predicate, node(object))
            .within(context.as_ref().map(node));
        graph.add(statement).unwrap();
    }
    graph
}

/// Renames the nodes, and sorts by slot, which keeps the order of values.
fn renamed(sketch: &Sketch, names: &[usize]) -> Sketch {
    let mut renamed: Sketch = sketch
        .iter()
        .map(|(s, p, o, c)| (names[*s], *p, names[*o], c.map(|c| names[c])))
        .collect();
    renamed.sort_by_key(|(subject, predicate, _, context)| (*subject, *predicate, *context));
    renamed
}

fn permutations(count: usize) -> Vec<Vec<usize>> {
    (0..count).fold(vec![vec![]], |shorter, next| {
        shorter
            .iter()
            .flat_map(|order| {
                (0..=next).map(move |at| [&order[..at], &[next], &order[at..]].concat())
            })
            .collect()
    })
}

#[test]
fn the_verdict_agrees_with_trying_every_renaming() {
    const NODES: usize = 6;
    let all = permutations(NODES);
    let mut same = 0;
    for seed in seeds(1500) {
        let mut random = fastrand::Rng::with_seed(seed);
        // Permutations give every node the same degree, so that colours cannot tell them apart.
        let mut left: Sketch = Vec::new();
        for predicate in 0..random.usize(1..3) {
            let (targets, is_regular) = (&all[random.usize(..all.len())], seed % 2 == 0);
            for (node, target) in targets.iter().enumerate() {
                let context = (seed % 3 == 0).then(|| random.usize(..2));
                left.push((
                    if is_regular {
                        node
                    } else {
                        random.usize(..NODES)
                    },
                    predicate,
                    *target,
                    context,
                ));
            }
        }
        let mut right = renamed(&left, &all[random.usize(..all.len())]);
        let (a, b) = (random.usize(..right.len()), random.usize(..right.len()));
        if random.bool() {
            (right[a].2, right[b].2) = (right[b].2, right[a].2);
        }
        let is_same = all.iter().any(|names| renamed(&left, names) == right);
        same += usize::from(is_same);
        let (verdict, diff) = build(&left).compare(&build(&right));
        assert_eq!(
            verdict,
            if is_same {
                Verdict::Same
            } else {
                Verdict::Different
            },
            "seed {seed}"
        );
        assert_eq!(diff.lost.is_empty(), is_same, "seed {seed}");
    }
    assert!(same > 0 && same < seeds(1500).count());
}

#[test]
fn large_graphs_of_equal_blank_nodes_are_decided() {
    const SIZE: usize = 30_000;
    let shapes: [fn(usize) -> (usize, usize); 5] = [
        |node| (node, (node + 1) % SIZE),
        |node| (node, SIZE),
        |node| (node, node / 2),
        |node| (node, node ^ 1),
        |node| (node, node + 1),
    ];
    let mut names: Vec<usize> = (0..=SIZE).collect();
    fastrand::Rng::with_seed(3).shuffle(&mut names);
    for (index, shape) in shapes.into_iter().enumerate() {
        let sketch: Sketch = (0..SIZE)
            .map(shape)
            .map(|(subject, object)| (subject, 0, object, None))
            .collect();
        assert_eq!(
            build(&sketch).compare(&build(&renamed(&sketch, &names))).0,
            Verdict::Same,
            "shape {index}"
        );
    }
    assert_eq!(
        generate::chain(SIZE, false)
            .compare(&generate::chain(SIZE - 1, false))
            .0,
        Verdict::Different
    );
}

#[test]
fn a_spent_budget_is_undecided() {
    let ring: Sketch = (0..6).map(|node| (node, 0, (node + 1) % 6, None)).collect();
    let (left, right) = (build(&ring), build(&renamed(&ring, &[3, 5, 1, 0, 2, 4])));
    assert_eq!(
        left.compare_within(&right, 0),
        (Verdict::Undecided, Diff::default())
    );
    assert_eq!(left.compare(&right).0, Verdict::Same);
}

/// Results about blank focus nodes, three to each, from blank shapes that look alike.
fn validation_report(results: usize, shapes: usize, seed: u64) -> Graph {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut order: Vec<usize> = (0..results).collect();
    random.shuffle(&mut order);
    let mut sketch = Sketch::new();
    for result in order {
        sketch.push((0, 0, 10 + result, None));
        sketch.push((10 + result, 1, 10 + results + result / 3, None));
        sketch.push((10 + result, 2, 1 + result % shapes, None));
    }
    random.shuffle(&mut sketch);
    build(&sketch)
}

#[test]
fn interchangeable_nodes_need_no_search() {
    for shapes in [1, 2, 3] {
        let [left, right] = [1, 2].map(|seed| validation_report(15_000, shapes, seed));
        assert_eq!(
            left.compare_ignoring_order(&right).0,
            Verdict::Same,
            "{shapes} shapes"
        );
        let (verdict, diff) = left.compare_ignoring_order(&validation_report(14_999, shapes, 3));
        assert_eq!(
            (verdict, diff.lost_count, diff.gained_count),
            (Verdict::Different, 3, 0),
            "{shapes} shapes"
        );
    }
}
