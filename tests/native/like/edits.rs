//! Law 8: a document comes back from an edit in any other format.

use fastrand::Rng;
use graphtrip::graph::vocabulary::RDF_FIRST;
use graphtrip::graph::{Kind, Statement};
use graphtrip::{Conversion, Graph, Options, Verdict};

use super::documents::{self, Original};
use crate::common::generate::{self, pick};
use crate::common::{codes, corpus, files, formats, from, read_back, reading, seeds, shown, text};

fn originals(usual: u64) -> Vec<(u64, Original)> {
    let mut all = Vec::new();
    for seed in seeds(usual) {
        let texts = formats().into_iter().filter(|format| !format.binary);
        all.extend(texts.map(|format| (seed, documents::generated(seed, format))));
        all.extend(
            documents::by_hand()
                .into_iter()
                .map(|original| (seed, original)),
        );
    }
    all
}

fn graph_of(original: &Original) -> Graph {
    let read = graphtrip::read(original.text.as_bytes(), &original.reading());
    read.unwrap_or_else(|error| panic!("{}: {error}\n{}", original.id, original.text))
        .graph
}

fn write_like(graph: &Graph, original: &Original) -> Conversion {
    let options = Options {
        like: Some(original.text.clone().into_bytes()),
        from: None,
        ..original.reading()
    };
    graphtrip::write(graph, original.id, &options)
        .unwrap_or_else(|error| panic!("{}: {error}\n{}", original.id, original.text))
}

fn replaced(bytes: &[u8], old: &str, new: &str) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    while let Some(at) = bytes
        .windows(old.len())
        .position(|own| own == old.as_bytes())
    {
        bytes[at..at + old.len()].copy_from_slice(new.as_bytes());
    }
    bytes
}

#[test]
fn a_value_that_is_changed_in_any_other_format_changes_only_its_text() {
    let mut faults = Vec::new();
    for (seed, original) in originals(2) {
        let random = &mut Rng::with_seed(seed);
        for via in graphtrip::formats() {
            let there =
                graphtrip::convert(original.text.as_bytes(), via.id, &original.reading()).unwrap();
            let bytes = there.output.as_bytes();
            // Polygenea has some values in Base64.
            let mut words = original.words();
            words.retain(|word| replaced(bytes, word, "edited") != bytes);
            let word = pick(random, &words);
            for new in [word, "edited"] {
                let edited = if new == word {
                    bytes.to_vec()
                } else {
                    replaced(bytes, word, new)
                };
                let graph = graphtrip::read(&edited, &reading(&there, via.id))
                    .unwrap()
                    .graph;
                let back = write_like(&graph, &original);
                if text(&back) != original.text.replace(word, new) || !back.warnings.is_empty() {
                    faults.push(format!(
                        "{} through {}, seed {seed}, {word} to {new}: {:?}\n{}\n{}",
                        original.id,
                        via.id,
                        codes(&back.warnings),
                        original.text,
                        text(&back)
                    ));
                }
            }
        }
    }
    assert_none(&faults);
}

#[track_caller]
fn assert_none(faults: &[String]) {
    let titles: Vec<&str> = faults
        .iter()
        .filter_map(|fault| fault.lines().next())
        .collect();
    assert!(faults.is_empty(), "{}\n{}", titles.join("\n"), faults[0]);
}

fn with_statements(graph: &Graph, statements: &[Statement]) -> Graph {
    let mut result = Graph::new();
    result.terms = graph.terms.clone();
    for said in statements {
        let details = result.store_details(*graph.details(said));
        let mut said = *said;
        said.details = details;
        result.add(said).unwrap();
    }
    result
}

fn read_result(result: &Conversion, original: &Original) -> Graph {
    let schema = result.schema.clone().or(original.schema.clone());
    graph_of(&Original {
        id: original.id,
        text: text(result).into(),
        schema,
    })
}

#[test]
fn a_value_that_needs_escapes_stays_on_its_line() {
    const HARD: [&str; 7] = [
        "two words",
        "\"it's\" <&> \\",
        "a\nb\tc",
        "",
        "17",
        "é # // ]]> \"",
        "@home",
    ];
    let mut faults = Vec::new();
    for (seed, original) in originals(7) {
        let (mut graph, word) = (
            graph_of(&original),
            pick(&mut Rng::with_seed(seed), &original.words()),
        );
        let mut statements = graph.statements().to_vec();
        for said in &mut statements {
            let value = graph
                .terms
                .value(said.object)
                .replace(word, HARD[seed as usize % HARD.len()]);
            said.object = match graph.terms.kind(said.object) {
                Kind::Text => graph.terms.text(&value),
                _ => said.object,
            };
        }
        let graph = with_statements(&graph, &statements);
        let back = write_like(&graph, &original);
        let at = original.text.find(word).unwrap();
        let before = &original.text[..original.text[..at].rfind('\n').unwrap_or(0)];
        // A plain drawing has a value again as its label.
        let at = original.text.rfind(word).unwrap();
        let after = &original.text[at + original.text[at..].find('\n').unwrap()..];
        let is_right = graph.compare(&read_result(&back, &original)).0 == Verdict::Same;
        if !is_right || !text(&back).starts_with(before) || !text(&back).ends_with(after) {
            faults.push(format!(
                "{}, seed {seed}, {word}: {is_right} {:?}\n{}\n{}",
                original.id,
                codes(&back.warnings),
                original.text,
                text(&back)
            ));
        }
    }
    assert_none(&faults);
}

/// Adds or deletes a value or a record, among the statements that have a word.
fn add_or_delete(graph: &Graph, random: &mut Rng) -> Graph {
    let (mut graph, mut statements) = (graph.clone(), graph.statements().to_vec());
    for step in 0..random.usize(1..4) {
        let has_word = |said: &Statement| {
            graph.terms.value(said.object).contains("word")
                && said.predicate != RDF_FIRST
                && !graph.terms.value(said.predicate).contains(":polygenea:")
        };
        let places: Vec<usize> = (0..statements.len())
            .filter(|at| has_word(&statements[*at]))
            .collect();
        if places.len() < 2 {
            break;
        }
        let (at, other) = (pick(random, &places), statements[pick(random, &places)]);
        let (said, value) = (statements[at], graph.terms.text(&format!("new{step}")));
        let new = |subject, predicate, object| {
            Statement::new(subject, predicate, object).within(said.context)
        };
        match random.u8(..5) {
            0 | 1
                if statements
                    .iter()
                    .filter(|own| own.subject == said.subject)
                    .count()
                    > 1 =>
            {
                _ = statements.remove(at)
            }
            2 => statements.insert(at + 1, new(said.subject, said.predicate, value)),
            3 => {
                let node = graph.terms.fresh_blank();
                statements.extend([
                    new(said.subject, other.predicate, node),
                    new(node, said.predicate, value),
                ]);
            }
            _ => statements.push(new(said.subject, other.predicate, value)),
        }
    }
    with_statements(&graph, &statements)
}

/// The words of the graph's values, sorted.
fn values(graph: &Graph) -> Vec<&str> {
    let mut values: Vec<&str> = graph
        .statements()
        .iter()
        .map(|said| graph.terms.value(said.object))
        .collect();
    values.retain(|value| value.contains("word") || value.starts_with("new"));
    values.sort();
    values
}

#[test]
fn additions_and_deletions_give_the_graph_and_keep_the_comments() {
    let (mut faults, mut commented, mut kept, mut all, mut afresh) = (Vec::new(), 0, 0, 0, 0);
    for (seed, original) in originals(40) {
        let graph = add_or_delete(&graph_of(&original), &mut Rng::with_seed(seed));
        let back = write_like(&graph, &original);
        let returned = read_result(&back, &original);
        // What is fitted to the original is listed, and still has every value.
        let is_right = graph.compare(&returned).0 == Verdict::Same
            || (!back.dropped.is_empty() || original.schema.is_some())
                && values(&graph) == values(&returned);
        let case = format!(
            "{}, seed {seed}: {:?} {:?}\n{}\n{}",
            original.id,
            codes(&back.warnings),
            codes(&back.dropped),
            original.text,
            text(&back)
        );
        let comments = original.comments();
        let keeps = comments
            .iter()
            .all(|comment| text(&back).contains(comment.trim_end()));
        if !is_right || !keeps && !codes(&back.warnings).contains(&"rewritten") {
            faults.push(format!("{is_right} {case}"));
        }
        commented += usize::from(!comments.is_empty());
        kept += usize::from(!comments.is_empty() && keeps);
        all += 1;
        afresh += usize::from(codes(&back.warnings).contains(&"rewritten"));
    }
    println!("{kept} of {commented} kept all comments, and {afresh} of {all} were written afresh");
    assert_none(&faults);
    assert!(kept * 100 >= commented * 95 && afresh * 100 <= all * 5);
}

#[test]
fn any_graph_comes_out_right_beside_any_other() {
    let mut faults = Vec::new();
    for seed in seeds(60) {
        for format in formats() {
            let (earlier, random) = (generate::graph(seed), &mut Rng::with_seed(seed));
            let written = graphtrip::write(&earlier, format.id, &Options::default()).unwrap();
            let mut statements = earlier.statements().to_vec();
            statements.retain(|_| random.u8(..8) > 0);
            let later = if seed % 4 == 0 {
                generate::graph(seed + 1)
            } else {
                with_statements(&earlier, &statements)
            };
            let options = Options {
                like: Some(written.output.as_bytes().to_vec()),
                from: None,
                ..reading(&written, format.id)
            };
            let case = format!("{}, seed {seed}", format.id);
            let same = graphtrip::write(&earlier, format.id, &options)
                .unwrap_or_else(|error| panic!("{case}: {error}"));
            if same.output != written.output {
                faults.push(format!(
                    "{case}: not itself\n{}\n{}",
                    shown(written.output.as_bytes()),
                    shown(same.output.as_bytes())
                ));
            }
            let back = graphtrip::write(&later, format.id, &options)
                .unwrap_or_else(|error| panic!("{case}: {error}"));
            let schema = back
                .schema
                .clone()
                .map(String::into_bytes)
                .or(options.schema.clone());
            let returned = graphtrip::read(
                back.output.as_bytes(),
                &Options {
                    schema,
                    ..reading(&back, format.id)
                },
            );
            let returned = returned.unwrap_or_else(|error| {
                panic!("{case}: {error}\n{}", shown(back.output.as_bytes()))
            });
            // A schema that is not the one that the data calls for is read as more statements.
            let expected = match graphtrip::write(
                &later,
                format.id,
                &Options {
                    like: None,
                    ..options
                },
            ) {
                Ok(fitted) if format.needs_schema => read_back(&fitted, format.id).graph,
                _ => later,
            };
            let (verdict, diff) = expected.compare(&returned.graph);
            if verdict != Verdict::Same && back.dropped.is_empty() {
                faults.push(format!(
                    "{case}: {verdict:?}\n{diff:?}\n{}\n{}",
                    shown(written.output.as_bytes()),
                    shown(back.output.as_bytes())
                ));
            }
        }
    }
    assert_none(&faults);
}

/// The suites have every odd spelling that their syntaxes allow.
#[test]
#[ignore = "needs the corpus"]
fn the_w3cs_documents_come_back_and_take_edits() {
    let (mut faults, mut edits, mut afresh) = (Vec::new(), 0, 0);
    for (folder, extension, id) in [
        ("rdf", "ttl", "turtle"),
        ("rdf", "rdf", "rdfxml"),
        ("rdf", "nq", "nquads"),
        ("rdf12", "ttl", "turtle"),
        ("rdf12", "rdf", "rdfxml"),
        ("jsonld", "jsonld", "jsonld"),
        ("jsonld", "html", "jsonld"),
        ("gdm", "json", "gdm-8"),
    ] {
        for path in files(&corpus(folder), extension) {
            let bytes = std::fs::read(&path).unwrap();
            let reading = Options {
                base: Some("http://example.org/base/".into()),
                ..from(id)
            };
            let Ok(document) = graphtrip::read(&bytes, &reading) else {
                continue;
            };
            let mut graph = document.graph;
            let mut statements = graph.statements().to_vec();
            if statements.iter().all(Statement::is_bare_node) || statements.len() > 200 {
                continue;
            }
            let (options, random) = (
                Options {
                    like: Some(bytes.clone()),
                    ..reading.clone()
                },
                &mut Rng::with_seed(bytes.len() as u64),
            );
            if graphtrip::write(&graph, id, &options)
                .unwrap()
                .output
                .as_bytes()
                != bytes
            {
                faults.push(format!("{} is not itself", path.display()));
            }
            for step in 0..3 {
                let (at, value) = (
                    random.usize(..statements.len()),
                    graph.terms.text(&format!("new{step}")),
                );
                match step {
                    0 => statements.push(
                        Statement::new(statements[at].subject, graph.terms.name("urn:x:p"), value)
                            .within(statements[at].context),
                    ),
                    1 if graph.terms.is_literal(statements[at].object) => {
                        statements[at].object = value
                    }
                    1 => continue,
                    _ => _ = statements.remove(at),
                }
                let edited = with_statements(&graph, &statements);
                let back = graphtrip::write(&edited, id, &options).unwrap();
                let returned = graphtrip::read(back.output.as_bytes(), &reading)
                    .unwrap()
                    .graph;
                if back.dropped.is_empty() && edited.compare(&returned).0 != Verdict::Same {
                    faults.push(format!(
                        "{}, step {step}\n{}",
                        path.display(),
                        shown(back.output.as_bytes())
                    ));
                }
                // Of a document with one statement, an edit may leave nothing to keep. JSON-LD has no comments to lose.
                if statements.len() > 2 && id != "jsonld" {
                    edits += 1;
                    afresh += usize::from(codes(&back.warnings).contains(&"rewritten"));
                }
            }
        }
    }
    println!("{afresh} of {edits} were written afresh");
    assert_none(&faults);
    assert!(edits > 400 && afresh * 100 <= edits);
}
