//! GDM against its specification's examples and d:swarm's own files.

use std::collections::HashMap;

use graphtrip::formats::gdm::{Model, Proposal};
use serde_json::{Value, json};

use crate::common::{
    codes, convert, corpus, formats, lines, place, read, read_error, text, there_and_back,
};

const BLANK: &str = "__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__";

/// One record in each proposal, as we write it.
fn record(proposal: usize) -> String {
    let triples = "1:urn:r 10:urn:has 2:BLANK .\n2:BLANK 11:urn:tag 3:\"9\\\"7\" .";
    let statements = "10: 1:urn:r urn:has 2:BLANK .\n11: 2:BLANK urn:tag 3:\"9\\\"7\" .";
    let (first, second) = (
        json!({"s": {"id": 1, "uri": "urn:r"}, "p": "urn:has", "o": {"id": 2}}),
        json!({"s": {"id": 2}, "p": "urn:tag", "o": {"id": 3, "v": "9\"7"}}),
    );
    let with_id =
        |id: u8, rest: &Value| json!({"id": id, "s": rest["s"], "p": rest["p"], "o": rest["o"]});
    let resource =
        |content: Value| serde_json::to_string_pretty(&json!([{"urn:r": content}])).unwrap();
    let document = match proposal {
        1 => r#"[
  {
    "urn:r": [
      {
        "1": <urn:r>,
        "10": <urn:has>,
        "2": BLANK
      },
      {
        "2": BLANK,
        "11": <urn:tag>,
        "3": "9\"7"
      }
    ]
  }
]"#
        .into(),
        2 => triples.into(),
        3 => statements.into(),
        4 => resource(triples.into()),
        5 => resource(statements.into()),
        6 => r#"[
  {
    "urn:r": [
      {"10": "1:urn:r urn:has 2:BLANK ."},
      {"11": "2:BLANK urn:tag 3:\"9\\\"7\" ."}
    ]
  }
]"#
        .into(),
        7 => resource(json!([{"10": first}, {"11": second}])),
        _ => resource(json!([with_id(10, &first), with_id(11, &second)])),
    };
    document.replace("BLANK", BLANK) + "\n"
}

#[test]
fn each_proposal_converts_to_the_others_with_nothing_carried() {
    for group in [&[1, 4, 5, 6, 7, 8][..], &[2, 3]] {
        for (source, target) in group
            .iter()
            .flat_map(|a| group.iter().map(move |b| (*a, *b)))
        {
            let converted = convert(
                record(source),
                &format!("gdm-{source}"),
                &format!("gdm-{target}"),
            );
            assert_eq!(text(&converted), record(target), "{source} to {target}");
            assert_eq!((converted.carried, converted.warnings), (vec![], vec![]));
        }
    }
}

#[test]
fn ids_are_details_and_a_resource_is_a_context() {
    assert_eq!(
        lines(&read(record(8), "gdm").graph),
        [
            "<urn:r> <urn:has> _:2 <urn:r> id=10 subjectId=1",
            r#"_:2 <urn:tag> "9\"7" <urn:r> id=11 objectId=3"#
        ]
    );
}

#[test]
fn each_proposal_is_detected() {
    for proposal in 1..=8 {
        assert_eq!(
            graphtrip::detect(record(proposal).as_bytes(), None)
                .unwrap()
                .id,
            format!("gdm-{proposal}")
        );
    }
}

/// The specification is beside the corpus.
#[test]
#[ignore = "needs the corpus"]
fn the_specifications_examples_read_and_come_out_in_the_same_shape() {
    let folder = corpus("../specs");
    let specification = std::fs::read_to_string(folder.join("gdm.md")).unwrap();
    let examples: Vec<&str> = specification
        .split("* example:")
        .skip(1)
        .map(|rest| rest.split("```").nth(1).unwrap())
        .collect();
    assert_eq!(examples.len(), 8);
    let squeeze = |text: &str| {
        text.replace("\\n", "")
            .split_whitespace()
            .collect::<String>()
            .replace(",]", "]")
    };
    for (example, proposal) in examples.into_iter().zip(1..) {
        let (example, id) = (
            example.replace("....", "").replace("...", ""),
            format!("gdm-{proposal}"),
        );
        assert_eq!(graphtrip::detect(example.as_bytes(), None).unwrap().id, id);
        let statements = lines(&read(&example, &id).graph);
        assert_eq!(statements.len(), 4, "{id}");
        assert!(
            statements[2].contains("#tag> \"907\"")
                && statements[2].ends_with("id=1235 objectId=267"),
            "{id}"
        );
        assert_eq!(
            squeeze(text(&convert(&example, &id, &id))),
            squeeze(&example),
            "{id}"
        );
    }
}

/// A model or a fragment as statements by resource, subject and predicate. Blank ids are labels, so a
/// blank node is named by the place where it first occurs.
fn by_slot(document: &str) -> HashMap<String, Vec<Value>> {
    let resources = match serde_json::from_str(document).unwrap() {
        Value::Array(resources) => resources,
        statement if statement.get("p").is_some() => vec![json!({"": [statement]})],
        resource => vec![resource],
    };
    let mut slots: HashMap<String, Vec<Value>> = HashMap::new();
    let mut blanks: HashMap<String, String> = HashMap::new();
    let blank_id = |node: &Value| {
        (node.get("uri").is_none() && node.get("v").is_none()).then(|| node["id"].to_string())
    };
    for (uri, statements) in resources
        .iter()
        .flat_map(|resource| resource.as_object().unwrap())
    {
        for mut statement in statements.as_array().unwrap().iter().cloned() {
            if let Some(id) = blank_id(&statement["s"]) {
                statement["s"]["id"] = blanks[&id].clone().into();
            }
            let slot = format!("{uri} {} {}", statement["s"], statement["p"]);
            let values = slots.entry(slot.clone()).or_default();
            if let Some(id) = blank_id(&statement["o"]) {
                statement["o"]["id"] = blanks
                    .entry(id)
                    .or_insert(format!("{slot} {}", values.len()))
                    .clone()
                    .into();
            }
            values.push(statement);
        }
    }
    slots
}

#[test]
#[ignore = "needs the corpus"]
fn every_corpus_file_comes_back_through_every_format_with_every_field() {
    let folder = corpus("gdm");
    let entries = [folder.clone(), folder.join("fragments")]
        .into_iter()
        .flat_map(|folder| folder.read_dir().unwrap());
    let files: Vec<_> = entries
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some())
        .collect();
    assert_eq!(files.len(), 24);
    for path in files {
        let original = std::fs::read_to_string(&path).unwrap();
        assert_eq!(
            graphtrip::detect(original.as_bytes(), None).unwrap().id,
            "gdm-8",
            "{path:?}"
        );
        for via in formats() {
            let back = there_and_back(&original, "gdm-8", via.id);
            assert_eq!(
                by_slot(text(&back)),
                by_slot(&original),
                "{path:?} through {via:?}"
            );
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn a_library_record_keeps_even_its_blank_ids_through_gdm_and_rdf() {
    let folder = corpus("gdm");
    let original = std::fs::read_to_string(folder.join("test-mabxml.gson")).unwrap();
    let statements = |text: &str| {
        let model: Value = serde_json::from_str(text).unwrap();
        let resource = model[0].as_object().unwrap().values().next().unwrap();
        resource
            .as_array()
            .unwrap()
            .iter()
            .map(Value::to_string)
            .collect::<std::collections::BTreeSet<_>>()
    };
    for via in formats()
        .into_iter()
        .filter(|format| matches!(format.family, "GDM" | "RDF"))
    {
        assert!(
            statements(text(&there_and_back(&original, "gdm-8", via.id))) == statements(&original),
            "{via:?}"
        );
    }
}

#[test]
fn every_field_and_the_whole_range_of_ids_come_back() {
    let document = json!([{"urn:empty": []}, {"urn:r": [
        {"id": u64::MAX, "uuid": "u", "order": 0, "confidence": "20", "evidence": "",
         "s": {"id": i64::MIN, "uri": "urn:a b|c", "data_model": "urn:m"}, "p": "urn:p", "o": {"id": i64::MAX, "v": ""}},
        {"confidence": 0.5, "s": {"uri": "urn:r"}, "p": "urn:p", "o": {"v": "x", "data_model": "m"}},
        {"s": {"uri": "urn:r"}, "p": "urn:q", "o": {"v": "twice"}},
        {"s": {"uri": "urn:r"}, "p": "urn:q", "o": {"v": "twice"}},
    ]}]);
    for via in formats() {
        let back = there_and_back(document.to_string(), "gdm-8", via.id);
        assert_eq!(
            by_slot(text(&back)),
            by_slot(&document.to_string()),
            "{via:?}"
        );
        assert!(text(&back).contains("\"urn:empty\": []"), "{via:?}");
    }
}

#[test]
fn a_node_id_with_two_values_is_kept_with_a_warning() {
    let source = "1:urn:a 1:urn:p 2:\"x\" .\n1:urn:b 2:urn:p 2:_:any .\n";
    let converted = convert(source, "gdm-2", "gdm-2");
    assert_eq!(text(&converted), source.replace("_:any", BLANK));
    assert_eq!(
        (codes(&converted.warnings), converted.warnings[0].count),
        (vec!["node-id-conflict"], 2)
    );
}

#[test]
fn minted_ids_and_resources_are_marked_once() {
    let converted = convert("<urn:a> <urn:p> 'x', <urn:a> .", "turtle", "gdm-3");
    assert_eq!(
        text(&converted),
        "1: 1:urn:a urn:p 2:\"x\" .\n2: 1:urn:a urn:p 1:urn:a .\n3: 3:urn:graphtrip:document urn:graphtrip:mintedIds 4:\"1-4\" .\n"
    );
    let converted = convert(
        "<urn:a> <urn:p> [ <urn:q> 'x' ] . <urn:b> <urn:p> 'y' .",
        "turtle",
        "gdm-8",
    );
    let model = Model::parse(text(&converted), Proposal::Objects).unwrap();
    let sizes: Vec<_> = model
        .resources
        .iter()
        .map(|resource| (resource.uri.as_deref().unwrap(), resource.statements.len()))
        .collect();
    assert_eq!(
        sizes,
        [("urn:a", 2), ("urn:b", 1), ("urn:graphtrip:document", 1)]
    );
}

#[test]
fn the_model_refuses_a_proposal_that_cannot_hold_it() {
    let model = record(8);
    let model = Model::parse(&model, Proposal::Objects).unwrap();
    assert_eq!(model.print(Proposal::Slang).unwrap(), record(1));
    assert_eq!(
        model.print(Proposal::Triples).unwrap_err().message(),
        "this proposal cannot hold resources"
    );
}

#[test]
fn errors_name_the_cause_and_the_place() {
    let cases = [
        (
            "gdm-2",
            "1:urn:a 1:urn:p 2:\"é\"@en .",
            (1, 22),
            "expected ` .` after the object",
        ),
        (
            "gdm-2",
            "1:urn:a urn:p 2:urn:b .",
            (1, 9),
            "the relationship's id",
        ),
        (
            "gdm-3",
            "\n7: 1:\"x\" urn:p 2:urn:b .",
            (2, 4),
            "not a literal",
        ),
        (
            "gdm-3",
            "7: 1:urn:a urn:p 99999999999999999999:urn:b .",
            (1, 18),
            "64-bit",
        ),
        (
            "gdm-4",
            r#"[{"urn:r": "1:urn:a 1:urn:p 2:\"x\" .\n1:urn:a oops"}]"#,
            (1, 48),
            "the relationship's id",
        ),
        (
            "gdm-1",
            r#"[{"urn:r": [{"1": <urn:a>, "2": <urn:p>}]}]"#,
            (1, 13),
            "three pairs",
        ),
        ("gdm-7", r#"[{"urn:r": [{"x": {}}]}]"#, (1, 14), "64-bit"),
        (
            "gdm-8",
            r#"[{"urn:r": [{"s": {"id": 1}, "o": {"id": 2}}]}]"#,
            (1, 13),
            "no `p`",
        ),
        (
            "gdm-8",
            r#"{"s": {"id": 1}, "p": "urn:p", "p": "urn:q"}"#,
            (1, 32),
            "twice",
        ),
        (
            "gdm-8",
            r#"{"s": {"uri": "urn:a", "v": "x"}}"#,
            (1, 7),
            "not both",
        ),
        ("gdm-8", r#"{"s": {"uri": "\ud800"}}"#, (1, 16), "surrogate"),
        ("gdm-8", "[] []", (1, 4), "the end of the document"),
    ];
    for (id, input, expected, cause) in cases {
        let error = read_error(input, id);
        assert!(error.message().contains(cause), "{input}: {error}");
        assert_eq!(place(&error), expected, "{input}: {error}");
    }
}
