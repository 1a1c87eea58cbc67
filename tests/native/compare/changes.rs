//! Each change as data: its terms, where its node hangs, and its place in each document.

use graphtrip::graph::change::{Change, ChangeKind, Quad, Value, Version};
use graphtrip::{CompareOptions, Diff, Options, Position};

use crate::common::{self, formats};

fn diff(left: &str, right: &str) -> Diff {
    let [left, right] = [left, right].map(|turtle| format!("PREFIX : <urn:> {turtle}"));
    let options = CompareOptions {
        a: common::from("trig"),
        b: common::from("trig"),
        ..CompareOptions::default()
    };
    graphtrip::compare(left.as_bytes(), right.as_bytes(), &options)
        .unwrap()
        .diff
}

fn word(value: &Value) -> String {
    match value {
        Value::Name(name) => name.rsplit([':', '#']).next().unwrap().into(),
        Value::Text(text) | Value::Typed(text, _) | Value::Tagged(text, _) => text.clone(),
        _ => "_".into(),
    }
}

/// Each change as `way to it: old → new`.
fn summary(diff: &Diff) -> Vec<String> {
    let line = |change: &Change| {
        let version = change.after.as_ref().or(change.before.as_ref()).unwrap();
        let links: Vec<&Quad> = version.path.iter().chain(&version.statement).collect();
        let mut way = vec![word(&links[0].subject)];
        way.extend(links.iter().map(|link| word(&link.predicate)));
        way.extend(version.number.map(|number| number.to_string()));
        let value = |version: &Option<Version>| {
            version.as_ref().map_or("-".into(), |version| {
                word(&version.statement.as_ref().unwrap().object)
            })
        };
        format!(
            "{}: {} → {}",
            way.join(" "),
            value(&change.before),
            value(&change.after)
        )
    };
    assert_eq!(diff.change_count, diff.changes.len());
    diff.changes.iter().map(line).collect()
}

#[test]
fn an_item_put_into_a_list_or_taken_out_is_one_change() {
    for items in [["a", "b", "c", "d"], ["a", "a", "b", "b"], ["a"; 4]] {
        let list = |items: &[&str]| {
            format!(
                ":s :p ({}) ; :q (:a :b) .",
                items
                    .iter()
                    .map(|item| format!(":{item} "))
                    .collect::<String>()
            )
        };
        for length in 0..=4 {
            for at in 0..=length {
                let (short, long) = (
                    list(&items[..length]),
                    list(&[&items[..at], &["x"], &items[at..length]].concat()),
                );
                let added = diff(&short, &long);
                assert_eq!(
                    summary(&added),
                    [format!("s p first {}: - → x", at + 1)],
                    "{long}"
                );
                assert_eq!(
                    (added.changes[0].kind, added.lost_count, added.gained_count),
                    (ChangeKind::ListItem, 1, 3)
                );
                assert_eq!(
                    summary(&diff(&long, &short)),
                    [format!("s p first {}: x → -", at + 1)],
                    "{long}"
                );
            }
        }
    }
}

#[test]
fn an_item_that_moves_is_taken_out_and_put_in() {
    let found = diff(":s :p (1 2 3 4 5 6) .", ":s :p (1 3 4 5 2 6) .");
    assert_eq!(
        summary(&found),
        ["s p first 2: 2 → -", "s p first 5: - → 2"]
    );
}

#[test]
fn a_long_list_of_few_values_stays_in_step() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut items: Vec<&str> = (0..5000)
        .map(|_| if random.bool() { "0" } else { "1" })
        .collect();
    let before = format!(":s :p ({}) .", items.join(" "));
    items.insert(4000, "7");
    items.remove(2500);
    items[100] = "8";
    assert_eq!(
        diff(&before, &format!(":s :p ({}) .", items.join(" "))).change_count,
        3
    );
}

#[test]
fn a_new_value_is_beside_the_old_one_of_its_language() {
    let found = diff(
        ":s :p 'a'@en, 'b'@de . :t :p 1 . :s :q 1 .",
        ":s :p 'B'@de, 'A'@en, 'C'@fr . :t :p 2 .",
    );
    assert_eq!(
        summary(&found),
        [
            "s p: a → A",
            "s p: b → B",
            "s q: 1 → -",
            "s p: - → C",
            "t p: 1 → 2"
        ]
    );
}

#[test]
fn a_blank_node_has_the_way_to_it_or_marks() {
    let class = |range| format!(":s :is [ :all (:a [ :on :p ; :some :{range} ]) ] .");
    let found = diff(&class("x"), &class("y"));
    assert_eq!(summary(&found), ["s is all first some: x → y"]);
    let [before, after] = [&found.changes[0].before, &found.changes[0].after]
        .map(|version| version.clone().unwrap().statement.unwrap());
    assert_eq!(before.subject, after.subject);

    let found = diff("[ :note 1 ; :source :s ] .", "[ :note 2 ; :source :s ] .");
    let marks = &found.changes[0].before.as_ref().unwrap().marks;
    assert_eq!(
        Vec::from_iter(marks.iter().map(|mark| word(&mark.object))),
        ["s"]
    );
}

#[test]
fn another_context_or_place_is_a_change_of_its_own() {
    let moved = diff(":g { :s :p 1 }", ":h { :s :p 1 }");
    let context = |version: &Option<Version>| {
        version
            .clone()
            .unwrap()
            .statement
            .unwrap()
            .context
            .as_ref()
            .map(word)
    };
    assert_eq!(
        [&moved.changes[0].before, &moved.changes[0].after].map(context),
        [Some("g".into()), Some("h".into())]
    );
    let swapped = diff(":s :p [ :q 1 ], [ :q 2 ] .", ":s :p [ :q 2 ], [ :q 1 ] .");
    assert_eq!(summary(&swapped), ["s p 2: _ → _", "s p 1: _ → _"]);
    assert_eq!(swapped.changes[0].kind, ChangeKind::ValueOrder);
}

#[test]
fn all_lifts_the_limit() {
    let many = |value: u8| {
        (0..150)
            .map(|index| format!("<urn:{index}> <urn:p> {value} .\n"))
            .collect::<String>()
    };
    for (all, shown) in [(false, 100), (true, 150)] {
        let options = CompareOptions {
            all,
            ..CompareOptions::default()
        };
        let diff = graphtrip::compare(many(1).as_bytes(), many(2).as_bytes(), &options)
            .unwrap()
            .diff;
        assert_eq!(
            [
                diff.lost.len(),
                diff.gained.len(),
                diff.changes.len(),
                diff.change_count
            ],
            [shown, shown, shown, 150]
        );
    }
}

#[test]
fn every_format_tells_the_line_of_a_change() {
    for format in formats() {
        let [before, after] = ["oldest", "newest"].map(|value| {
            let source = format!(
                "<urn:a> <urn:p> 'one', 'two' ; <urn:q> [ <urn:r> 'three' ; <urn:s> '{value}' ] ."
            );
            common::convert(source, "turtle", format.id)
        });
        let reading = |written| -> Options { common::reading(written, format.id) };
        let options = CompareOptions {
            a: reading(&before),
            b: reading(&after),
            ..CompareOptions::default()
        };
        let diff = graphtrip::compare(before.output.as_bytes(), after.output.as_bytes(), &options)
            .unwrap()
            .diff;
        assert_eq!(diff.change_count, 1, "{}: {diff:?}", format.id);
        let bytes = after.output.as_bytes();
        let value = bytes
            .windows(6)
            .position(|window| window == b"newest")
            .unwrap();
        match diff.changes[0].after.as_ref().unwrap().position {
            Some(Position::Text { line, .. }) => {
                // GDM's statements start some lines before their values.
                let own = bytes[..value].split(|byte| *byte == b'\n').count();
                let slack = if format.id.starts_with("gdm") { 8 } else { 0 };
                assert!(
                    (line..=line + slack).contains(&own),
                    "{}: {line}, not {own}",
                    format.id
                );
            }
            Some(Position::Offset(offset)) => {
                assert!((offset..offset + 4).contains(&value), "{}", format.id)
            }
            other => panic!("{}: {other:?}", format.id),
        }
    }
}
