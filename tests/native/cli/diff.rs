//! The forms of `diff`, and `--json`.

use serde_json::{Value, json};

use super::Shell;

const BEFORE: &str = r#"@prefix ex: <http://example.com/> .
@prefix s: <http://www.w3.org/2000/01/rdf-schema#> .
ex:Pump s:label "pump"@en ;
  s:subClassOf [ ex:on ex:part ; ex:some ex:Motor ], [ ex:on ex:part ; ex:all ( ex:A [ ex:least 1 ] ) ] ;
  ex:steps ( 1 2 3 ) ;
  a ex:Old .
[ ex:about ex:Pump ; ex:note "old" ] .
"#;

const AFTER: &str = r#"@prefix ex: <http://example.com/> .
[ ex:about ex:Pump ; ex:note "new\u001B[2J" ] .
ex:Pump <http://www.w3.org/2000/01/rdf-schema#label> "Pump"@en ;
  ex:steps ( 1 9 2 3 ) ;
  <http://www.w3.org/2000/01/rdf-schema#subClassOf> [ ex:on ex:part ; ex:some ex:Engine ],
    [ ex:on ex:part ; ex:all ( ex:A [ ex:least 2 ] ) ] .
"#;

fn shell() -> Shell {
    Shell::new().with("a.ttl", BEFORE).with("b.ttl", AFTER)
}

#[test]
fn changes_are_grouped_by_subject_with_their_places() {
    let outcome = shell().run("graphtrip diff a.ttl b.ttl --style grouped");
    let expected = r#"ex:Pump
  ~ s:label "pump"@en → "Pump"@en  a.ttl:3  b.ttl:3
  - a ex:Old  a.ttl:6

ex:Pump s:subClassOf [ … ]
  ~ ex:some ex:Motor → ex:Engine  a.ttl:4  b.ttl:5

ex:Pump s:subClassOf [ ex:all ( [ … ] ) ]
  ~ ex:least 1 → 2  a.ttl:4  b.ttl:6

[ ex:about ex:Pump ; … ]
  ~ ex:note "old" → "new␛[2J"  a.ttl:7  b.ttl:2

ex:Pump ex:steps ( … )
  + item 2 9  b.ttl:4

different: 6 changes
"#;
    assert_eq!(
        (outcome.code, &*outcome.out, &*outcome.err),
        (3, expected, "")
    );
}

#[test]
fn a_pipe_gets_lines_and_no_error() {
    let shell = Shell::new()
        .with("a.nt", "<urn:a> <urn:p> \"1\" .")
        .with("b.nt", "<urn:a> <urn:p> \"2\" .");
    for flag in ["", "--style lines"] {
        let outcome = shell.run(&format!("graphtrip diff a.nt b.nt {flag}"));
        let expected = "- <urn:a> <urn:p> \"1\"\n+ <urn:a> <urn:p> \"2\"\ndifferent\n";
        assert_eq!(
            (outcome.code, &*outcome.out, &*outcome.err),
            (3, expected, "")
        );
    }
}

#[test]
fn colour_follows_the_usual_variables() {
    let has_colour = |variables: &str| {
        let command = format!(
            "env -u NO_COLOR -u CLICOLOR_FORCE {variables} graphtrip diff a.ttl b.ttl --style grouped"
        );
        shell()
            .run(&command)
            .out
            .contains("\x1b[31m- a ex:Old\x1b[0m")
    };
    assert_eq!(
        ["", "CLICOLOR_FORCE=1", "CLICOLOR_FORCE=1 NO_COLOR=1"].map(has_colour),
        [false, true, false]
    );
}

#[test]
fn a_long_text_is_shown_where_it_changes() {
    let statement = |word: &str| format!("<urn:a> <urn:p> \"{0}{word}{0}\" .", "é ".repeat(300));
    let shell = Shell::new()
        .with("a.nt", statement("old"))
        .with("b.nt", statement("new"));
    let out = shell.run("graphtrip diff a.nt b.nt --style grouped").out;
    assert!(
        out.contains("é oldé") && out.contains("é newé") && out.len() < 600,
        "{out}"
    );
}

#[test]
fn all_lifts_the_limit_in_every_form() {
    let many: String = (0..130)
        .map(|index| format!("<urn:s{index}> <urn:p> <urn:o> .\n"))
        .collect();
    let shell = Shell::new().with("many.nt", many);
    for flags in ["--style lines", "--style grouped", "--json"] {
        let has_last = |all| {
            shell
                .run(&format!("graphtrip diff in.ttl many.nt {flags} {all}"))
                .out
                .contains("urn:s129")
        };
        assert_eq!(["", "--all"].map(has_last), [false, true], "{flags}");
    }
}

#[test]
fn diff_and_check_speak_json() {
    let parsed = |command: &str, code: i32| -> Value {
        let outcome = shell().run(command);
        assert_eq!(outcome.code, code, "{outcome:?}");
        serde_json::from_str(&outcome.out).unwrap()
    };
    let found = parsed("graphtrip diff a.ttl b.ttl --json", 3);
    assert_eq!(
        (&found["verdict"], &found["diff"]["changeCount"]),
        (&json!("different"), &json!(6))
    );
    let after = &found["diff"]["changes"][0]["after"];
    assert_eq!(
        after["statement"]["subject"],
        json!({"termType": "NamedNode", "value": "http://example.com/Pump"})
    );
    assert_eq!(
        (&after["statement"]["object"]["language"], &after["line"]),
        (&json!("en"), &json!(3))
    );
    assert_eq!(
        parsed("graphtrip diff a.ttl a.ttl --json", 0)["verdict"],
        "same"
    );

    let checked = parsed("graphtrip check a.ttl --via turtle,gdm-8 --plain --json", 3);
    let verdicts = [0, 1].map(|at| (checked[at]["via"].as_str(), checked[at]["verdict"].as_str()));
    assert_eq!(
        verdicts,
        [
            (Some("turtle"), Some("same")),
            (Some("gdm-8"), Some("different"))
        ]
    );
    assert!(checked[1]["dropped"][0]["count"].is_u64() && checked[1]["diff"]["changes"].is_array());
}
