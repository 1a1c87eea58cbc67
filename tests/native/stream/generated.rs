//! Seeded graphs, with their repeats and triple terms, in tiny batches.

use graphtrip::{ErrorCode, Graph, Options};

use super::{STREAMED, assert_streams, try_stream};
use crate::common::{self, assert_same, codes, from, generate, seeds, text};

fn written(graph: &Graph, id: &str) -> String {
    text(&graphtrip::write(graph, id, &Options::default()).unwrap()).into()
}

fn tiny(seed: u64) -> usize {
    1 + (seed as usize * 37) % 200
}

/// Conversion in memory puts carriers where batches cannot find them. Nothing else may be refused.
#[test]
fn documents_that_were_written_whole_stream_or_are_refused_for_their_carriers() {
    let (mut streamed, mut refused) = (0, 0);
    for seed in seeds(300) {
        let graph = generate::graph(seed);
        for source in STREAMED {
            let input = written(&graph, source);
            for to in STREAMED {
                match try_stream(input.as_bytes(), to, &from(source), tiny(seed)) {
                    Ok((output, _)) => {
                        let case = format!("seed {seed}, {source} to {to}\n{input}\n{output}");
                        assert_same(&graph, &common::read(&output, to).graph, &case);
                        streamed += 1;
                    }
                    Err(error) => {
                        assert_eq!(error.code(), ErrorCode::Unsupported, "seed {seed}: {error}");
                        assert!(
                            error.message().contains("urn:graphtrip:"),
                            "seed {seed}: {error}"
                        );
                        refused += 1;
                    }
                }
            }
        }
    }
    assert!(streamed > refused, "{streamed} streamed, {refused} refused");
}

#[test]
fn a_stream_reads_whatever_a_stream_wrote() {
    let (mut with_repeats, mut with_triple_terms) = (0, 0);
    for seed in seeds(400) {
        let graph = generate::graph(seed);
        let mut random = fastrand::Rng::with_seed(seed);
        // One batch, in a format so short that the next output is several.
        let (input, mut source) = (written(&graph, "trig"), "trig");
        let (mut input, mut size) = (input.clone(), input.len());
        for _ in 0..5 {
            let to = generate::pick(&mut random, &STREAMED);
            let options = Options {
                annotations: random.u8(..4) == 0,
                ..from(source)
            };
            let case = format!(
                "seed {seed}, {source} to {to} by {size}, annotations {}\n{input}",
                options.annotations
            );
            let (output, streamed) = try_stream(input.as_bytes(), to, &options, size)
                .unwrap_or_else(|error| panic!("{error}: {case}"));
            assert_same(
                &graph,
                &common::read(&output, to).graph,
                &format!("{case}\n{output}"),
            );
            if codes(&streamed.warnings).contains(&"unstreamable") {
                assert!(
                    common::lines(&graph).concat().contains("urn:graphtrip:"),
                    "{case}"
                );
                break;
            }
            with_repeats += usize::from(codes(&streamed.carried).contains(&"repeat"));
            with_triple_terms += usize::from(source == "gdm-8" && output.contains("<<("));
            if output.len() > size {
                size = tiny(seed).min(size);
            }
            (input, source) = (output, to);
        }
    }
    assert!(
        with_repeats > 20 && with_triple_terms > 5,
        "{with_repeats}, {with_triple_terms}"
    );
}

#[test]
fn line_ends_mean_what_they_mean_in_the_whole_text() {
    for seed in seeds(200) {
        let mut random = fastrand::Rng::with_seed(seed);
        let ends = generate::pick(
            &mut random,
            &[
                &["\r\n"][..],
                &["\r"],
                &["\r\n", "\n"],
                &["\r\n", "\r\n", "\r\n", "\r", "\n"],
            ],
        );
        let mut input = String::new();
        for number in 0..random.usize(2..8) {
            let [inside, after] = [(); 2].map(|()| generate::pick(&mut random, ends));
            input += &format!("<urn:s{number}> <urn:p> '''a{inside}b''' .{after}");
        }
        assert_streams(&input, "turtle", &[1, 60]);
    }
}

#[test]
fn generated_json_lines_stream_in_tiny_batches() {
    for seed in seeds(60) {
        let lines: Vec<String> = (0..seed % 6 + 2)
            .map(|line| common::json::value(seed * 10 + line).to_string() + "\n")
            .collect();
        // A first batch that looks like JSON-LD would be taken for it.
        let first = if lines[0].contains('@') { "0\n" } else { "" };
        assert_streams(&(first.to_owned() + &lines.concat()), "jsonl", &[1, 90]);
    }
}
