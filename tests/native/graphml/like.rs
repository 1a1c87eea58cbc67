//! Edits to an original that need more than its data to change.

use graphtrip::Options;

use crate::common::{convert, from, text};

const TEAM: &str = include_str!("../like/documents/team.graphml");

/// The lines that the original loses and gains when its Turtle is edited.
#[track_caller]
fn changed_lines(original: &str, old: &str, new: &str) -> Vec<String> {
    let turtle = convert(original, "graphml", "turtle");
    assert!(text(&turtle).contains(old), "{}", text(&turtle));
    let options = Options {
        like: Some(original.into()),
        ..from("turtle")
    };
    let edited = text(&turtle).replacen(old, new, 1);
    let back = graphtrip::convert(edited.as_bytes(), "graphml", &options).unwrap();
    assert_eq!(back.warnings, []);
    let only = |sign: &str, own: &str, other: &str| {
        // A new part has the writer's quotes.
        let (own, other) = (own.replace('"', "'"), other.replace('"', "'"));
        let lines = own
            .lines()
            .filter(|line| !other.lines().any(|known| known == *line));
        Vec::from_iter(lines.map(|line| format!("{sign}{}", line.trim())))
    };
    [
        only("-", original, text(&back)),
        only("+", text(&back), original),
    ]
    .concat()
}

#[test]
fn an_edges_value_changes_where_it_stands() {
    assert_eq!(
        changed_lines(TEAM, "\"1.5\"", "\"2.5\""),
        ["-<data key='d5'>1.50</data>", "+<data key='d5'>2.5</data>"]
    );
}

#[test]
fn a_new_value_uses_the_originals_key() {
    assert_eq!(
        changed_lines(TEAM, "\"word05\"", "\"word05\" ; :age 7"),
        ["+<data key='d2'>7</data>"]
    );
}

#[test]
fn a_new_property_gets_a_key_and_a_short_name() {
    assert_eq!(
        changed_lines(
            TEAM,
            "\"word05\"",
            "\"word05\" ; <http://example.com/town> \"Bath\""
        ),
        [
            "+<key id='town' for='node' attr.name='town' attr.type='string'/>",
            "+<key id='gt:names' for='graph' attr.name='gt:names' attr.type='string'/>",
            "+<data key='gt:names'>",
            "+town http://example.com/town",
            "+</data>",
            "+<data key='town'>Bath</data>",
        ]
    );
}

#[test]
fn nodes_with_no_attributes_come_and_go_with_their_edges() {
    let lines = changed_lines(TEAM, ":office", ":garden");
    assert_eq!(
        lines,
        [
            "-<node id='office'/>",
            "-<edge id='e2' source='mary' target='office'>",
            "+<node id='garden'/>",
            "+<edge id='e2' source='mary' target='garden'>"
        ]
    );
}
