//! What the Rust interface promises beyond converting.

use graphtrip::graph::Statement;
use graphtrip::{Error, ErrorCode, Graph, Options};

use crate::common;

type Edit<'a> = &'a dyn Fn(&mut Graph, Statement) -> Statement;

fn larger_graph() -> Graph {
    let mut graph = Graph::new();
    for index in 0..50 {
        graph.terms.name(&format!("n{index}"));
    }
    graph
}

#[test]
fn a_term_of_another_graph_is_refused() {
    let foreign = larger_graph().terms.name("foreign");
    let edits: [Edit; 5] = [
        &|_, own| Statement {
            subject: foreign,
            ..own
        },
        &|_, own| Statement {
            predicate: foreign,
            ..own
        },
        &|_, own| Statement {
            object: foreign,
            ..own
        },
        &|_, own| own.within(Some(foreign)),
        &|graph, own| Statement {
            object: graph.terms.typed("1", foreign),
            ..own
        },
    ];
    for edit in edits {
        let mut document = common::read("<urn:a> <urn:b> 1 .", "turtle");
        let own = document.graph.statements()[0];
        let statement = edit(&mut document.graph, own);
        document.graph.add(statement).unwrap();
        let options = Options::default();
        let errors = [
            graphtrip::write(&document.graph, "turtle", &options).unwrap_err(),
            document.convert("turtle", &options).unwrap_err(),
            document.round_trip("turtle", &options).unwrap_err(),
            document.into_conversion("turtle", &options).unwrap_err(),
        ];
        assert_eq!(errors.map(|error| error.code()), [ErrorCode::Invalid; 4]);
    }
}

#[test]
fn hints_of_another_graph_are_harmless() {
    let json = r#"{"pjson":"0.9","data":[{"a":{"b":1,"c":2,"d":3,"id":"x"}}]}"#;
    let mut graph = common::read("<urn:a> <urn:b> 1 .", "turtle").graph;
    graph.hints = common::read(json, "pjson").graph.hints;
    common::assert_comes_back(&graph, "pjson", "moved hints");
}

#[test]
fn a_message_gives_the_option_that_it_names() {
    let error =
        |input: &[u8], options: Options| graphtrip::convert(input, "pjson", &options).unwrap_err();
    let bad_namemap = Options {
        namemap: Some("{".into()),
        ..Options::default()
    };
    let errors: [(Error, &str); 5] = [
        (error(b"", Options::default()), "from"),
        (error(b"\"\xE9\"", Options::default()), "encoding"),
        (error(b"\x01", common::from("tasl")), "schema"),
        (
            error(br#"{"@context":"urn:c"}"#, Options::default()),
            "contexts",
        ),
        (error(b"{}", bad_namemap), "namemap"),
    ];
    for (error, name) in errors {
        let option = error.option().unwrap();
        assert_eq!(option.name, name);
        assert_eq!(
            option.worded(&format!("the option `{name}`")),
            error.message()
        );
    }
    let warning = &common::read("<a> <b> 1 .", "turtle").warnings[0];
    assert_eq!(warning.option.as_ref().unwrap().name, "base");
}
