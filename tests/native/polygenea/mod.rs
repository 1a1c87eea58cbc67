//! Polygenea: the notation, the mapping to the graph, and generated datasets.

mod conceptual_model;
mod datasets;
mod generated;
mod mapping;
mod notation;

use std::collections::BTreeSet;

use graphtrip::formats::polygenea::{Model, Node};

const FAMILY: &str = include_str!("../../../examples/family.polygenea");

/// The specification's example, which counts its `N` lines as nodes.
const EXAMPLE: &str = r#"N("http://gedcomx.org/","gx")
N("gx:v1/","gx1")
O({},{"type":"imagination","author":"Luther Tychonievich"})
S(2,"example person")
P(2,"gx1:Name",3,"John Doe")
E([S(,)
  ,P(,"gx1:Name",0,QRegex("Joh?n( |$)"))]
 ,[P(,"gx1:Gender",0,"gx:Male")])
I([3,4],5)
P(6,"gx1:Gender",3,"gx:Male")"#;

fn rewrite(input: &str) -> String {
    crate::common::text(&crate::common::convert(input, "polygenea", "polygenea")).into()
}

/// The nodes with each reference replaced by a hash of its node, so that numbering does not show.
fn node_set(text: &str) -> BTreeSet<String> {
    use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
    let (mut hashes, mut set): (Vec<usize>, _) = (Vec::new(), BTreeSet::new());
    for mut node in Model::parse(text)
        .unwrap_or_else(|error| panic!("{error}\n{text}"))
        .nodes
    {
        let hash = |index: &mut usize| *index = hashes[*index];
        let hash_set = |indices: &mut Vec<usize>| {
            indices.iter_mut().for_each(hash);
            indices.sort_unstable();
        };
        match &mut node {
            Node::OutRef { parents, .. } => {
                parents.iter_mut().for_each(|parent| hash(&mut parent.1));
                parents.sort();
            }
            Node::Derivation { support, .. } => hash_set(support),
            Node::Inference { support, reason } => {
                support.iter_mut().chain([reason]).for_each(hash)
            }
            Node::Subject { source, .. } | Node::AggregatedSubject { parts: source } => {
                hash(source)
            }
            Node::Property { source, of, .. } => [source, of].into_iter().for_each(hash),
            Node::Connection {
                source, of, value, ..
            } => [source, of, value].into_iter().for_each(hash),
            Node::Tag { source, of, .. } => {
                hash(source);
                hash_set(of);
            }
            Node::Expectation(_) => {}
        }
        let shown = format!("{node:?}");
        hashes.push(BuildHasherDefault::<DefaultHasher>::default().hash_one(&shown) as usize);
        set.insert(shown);
    }
    set
}

/// Law 1, through every format.
#[track_caller]
fn assert_dataset_comes_back(dataset: &str) {
    let expected = node_set(dataset);
    for format in crate::common::formats() {
        let back = crate::common::there_and_back(dataset, "polygenea", format.id);
        let actual = node_set(crate::common::text(&back));
        let changed: Vec<_> = expected.symmetric_difference(&actual).take(4).collect();
        assert!(
            changed.is_empty(),
            "through {}: {changed:#?}\n{dataset}\n\n{}",
            format.id,
            crate::common::text(&back)
        );
        assert_eq!(
            crate::common::codes(&back.carried),
            [""; 0],
            "through {}\n{dataset}",
            format.id
        );
    }
}
