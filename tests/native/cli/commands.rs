//! The commands and their flags.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use super::{NTRIPLES, Shell};

#[test]
fn converts_files_and_standard_input() {
    let shell = Shell::new();
    for command in [
        "graphtrip convert in.ttl --to ntriples",
        "graphtrip convert --to ntriples < in.ttl",
        "cat in.ttl | graphtrip convert - -f turtle -t ntriples -o -",
        "graphtrip convert in.ttl -o out.nt && cat out.nt",
        "graphtrip convert in.ttl --to ntriples -o /dev/stdout",
    ] {
        let outcome = shell.ok(command);
        assert_eq!(
            (outcome.out.as_str(), outcome.err.as_str()),
            (NTRIPLES, ""),
            "{command}"
        );
    }
}

#[test]
fn an_error_shows_its_line_and_a_caret() {
    let shell = Shell::new().with("bad.nt", "\r\n<urn:a>\t<urn:b> \"🦄\" ! .\r\n");
    let outcome = shell.fails(
        "graphtrip convert bad.nt --to turtle",
        1,
        "error: bad.nt:2:21: ",
    );
    assert!(
        outcome.err.ends_with(&format!(
            "\n 2 | <urn:a> <urn:b> \"🦄\" ! .\n   | {}^\n",
            " ".repeat(21)
        )),
        "{outcome:?}"
    );
    assert_eq!(outcome.out, "");
}

#[test]
fn an_excerpt_is_short_and_has_no_control_characters() {
    let shell = Shell::new().with(
        "bad.nt",
        format!("<urn:a> <urn:b> \"{0}\" \x1b[2J {0}", "x".repeat(5000)),
    );
    let outcome = shell.fails("graphtrip convert bad.nt --to turtle", 1, "xx\" ␛[2J xx");
    assert!(
        outcome.err.len() < 400 && !outcome.err.contains('\x1b'),
        "{outcome:?}"
    );
}

#[test]
fn exit_codes_tell_failures_apart() {
    let shell = Shell::new().with("in.nq", "<urn:a> <urn:b> <urn:c> <urn:g> .\n");
    shell.fails("graphtrip convert --to turtle < /dev/null", 1, "--from");
    shell.fails("graphtrip convert in.ttl", 2, "--to");
    shell.fails("graphtrip convert in.ttl -o out.unknown", 2, "--to");
    shell.fails("graphtrip convert in.ttl --to tortoise", 2, "turtle");
    shell.fails(
        "graphtrip convert in.ttl --to turtle --encoding klingon",
        2,
        "klingon",
    );
    shell.fails(
        "graphtrip convert in.ttl --to turtle --schema-out s.tasl",
        2,
        "no schema",
    );
    shell.fails(
        "graphtrip check in.nq --via turtle --plain",
        3,
        "turtle: statements differ in their context",
    );
    shell.fails("graphtrip convert absent.ttl --to turtle", 4, "absent.ttl");
    shell.fails(
        "graphtrip convert in.ttl -o absent/out.nt",
        4,
        "absent/out.nt",
    );
}

#[test]
fn what_is_carried_or_dropped_goes_to_standard_error() {
    let shell = Shell::new().with("in.nq", "<urn:a> <urn:b> <urn:c> <urn:g> .\n");
    assert!(
        shell
            .ok("graphtrip convert in.nq --to ntriples")
            .err
            .starts_with("carried: ")
    );
    let plain = shell.ok("graphtrip convert in.nq --to ntriples --plain");
    assert!(
        plain.err.starts_with("dropped: ") && plain.err.contains("<urn:g>"),
        "{plain:?}"
    );
    assert_eq!(plain.out, "<urn:a> <urn:b> <urn:c> .\n");
}

#[test]
fn check_and_formats_have_a_row_for_each_format() {
    let shell = Shell::new();
    let column = |command, index| -> Vec<String> {
        shell
            .ok(command)
            .out
            .lines()
            .skip(1)
            .map(|row| row.split_whitespace().nth(index).unwrap().into())
            .collect()
    };
    let ids: Vec<&str> = graphtrip::formats()
        .iter()
        .map(|format| format.id)
        .collect();
    assert_eq!(column("graphtrip formats", 0), ids);
    assert_eq!(column("graphtrip check in.ttl", 0), ids);
    assert_eq!(column("graphtrip check in.ttl", 2), vec!["same"; ids.len()]);
    assert_eq!(
        shell.ok("graphtrip check in.ttl --via ntriples").out,
        "FORMAT    BYTES  VERDICT  NOTES\nntriples     59  same\n"
    );
}

#[test]
fn a_failure_leaves_the_output_file_as_it_was() {
    let big: String = (0..500)
        .map(|index| format!("<urn:a> <urn:b> \"{index}\" .\n"))
        .collect();
    let shell = Shell::new()
        .with("bad.ttl", "<urn:a> <urn:b>")
        .with("big.nt", big)
        .with("out.nt", "precious");
    shell.fails("graphtrip convert bad.ttl -o out.nt", 1, "error");
    shell.fails(
        "trap '' XFSZ; ulimit -f 1; graphtrip convert big.nt -o out.nt",
        4,
        "cannot write out.nt",
    );
    assert_eq!(shell.ok("cat out.nt").out, "precious");
    assert_eq!(shell.files(), "bad.ttl big.nt in.ttl out.nt");
}

#[test]
fn an_output_file_keeps_its_mode_and_its_links() {
    let shell = Shell::new().with("real.nt", "old");
    shell.ok(
        "chmod 640 real.nt; ln -s real.nt link.nt; graphtrip convert in.ttl -o link.nt && test -L link.nt",
    );
    shell.ok("umask 022; graphtrip convert in.ttl -o new.nt");
    let mode = |name| {
        fs::metadata(shell.0.path().join(name))
            .unwrap()
            .permissions()
            .mode()
            & 0o777
    };
    assert_eq!((mode("real.nt"), mode("new.nt")), (0o640, 0o644));
    assert_eq!(shell.ok("cat real.nt").out, NTRIPLES);
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let shell = Shell::new().with(
        "big.nt",
        format!("<urn:a> <urn:b> \"{}\" .\n", "x".repeat(1 << 20)),
    );
    let outcome = shell.ok("graphtrip convert big.nt --to nquads | head -c 7");
    assert_eq!(
        (outcome.out.as_str(), outcome.err.as_str()),
        ("<urn:a>", "")
    );
}

#[test]
fn flags_supply_an_encoding_a_base_and_contexts() {
    let shell = Shell::new()
        .with("old.ttl", b"<a> <b> \"\x80\" .")
        .with(
            "in.jsonld",
            r#"{"@context": "http://example.com/?v=1", "@id": "urn:a", "b": "c"}"#,
        )
        .with("context.json", "\u{FEFF}{\"@context\": {\"b\": \"urn:b\"}}");
    shell.fails("graphtrip convert old.ttl --to ntriples", 1, "--encoding");
    let outcome = shell
        .ok("graphtrip convert old.ttl --to ntriples --encoding windows-1252 --base http://example.com/");
    assert_eq!(
        outcome.out,
        "<http://example.com/a> <http://example.com/b> \"€\" .\n"
    );
    shell.fails(
        "graphtrip convert in.jsonld --to ntriples",
        1,
        "--context URL=FILE",
    );
    let outcome = shell
        .ok("graphtrip convert in.jsonld --to ntriples --context 'http://example.com/?v=1=context.json'");
    assert_eq!(outcome.out, "<urn:a> <urn:b> \"c\" .\n");
}

#[cfg(target_os = "linux")]
#[test]
fn refusals_hold_within_a_gigabyte_of_memory() {
    let prefix = format!("@prefix p: <urn:{}> .\n", "x".repeat(1 << 20));
    let lines =
        |line: fn(usize) -> String| prefix.clone() + &(0..2000).map(line).collect::<String>();
    let shell = Shell::new()
        .with(
            "names.ttl",
            lines(|index| format!("<urn:a> <urn:b> p:n{index} .\n")),
        )
        .with("items.json", format!("[{}1]", "1,".repeat(30 << 20)))
        .with(
            "output.ttl",
            lines(|index| format!("p:a <urn:b> {index} .\n")),
        );
    for (command, limit) in [
        (
            "truncate -s 2G huge.nt; graphtrip convert huge.nt",
            "bytes of input",
        ),
        ("head -c 2G /dev/zero | graphtrip convert", "bytes of input"),
        ("graphtrip convert names.ttl", "names and literals"),
        ("graphtrip convert items.json", "statements"),
        (
            "ulimit -v 200000; graphtrip convert names.ttl",
            "this process's memory",
        ),
        ("graphtrip convert output.ttl", "bytes of output"),
    ] {
        shell.fails(
            &format!("ulimit -v 1000000; {command} --to ntriples"),
            1,
            limit,
        );
    }
}

#[test]
fn a_new_schema_is_never_thrown_away() {
    let shell = Shell::new().with("other.ttl", "<urn:a> <urn:b> 1 .");
    shell.fails(
        "graphtrip convert in.ttl --to tasl -o a.instance",
        0,
        "a.tasl",
    );
    assert_eq!(
        shell
            .ok("graphtrip convert a.instance --schema a.tasl --to ntriples")
            .out,
        NTRIPLES
    );
    let schema = shell.ok("cat a.tasl").out;
    shell.fails(
        "graphtrip convert in.ttl --to tasl | cmp - a.instance",
        0,
        &schema,
    );

    shell.ok("graphtrip convert in.ttl --to tasl -o a.instance; cp a.instance copy");
    shell.fails(
        "graphtrip convert other.ttl --to tasl -o a.instance",
        2,
        "--schema-out a.tasl",
    );
    assert_eq!(shell.ok("cmp a.instance copy && cat a.tasl").out, schema);
}

#[test]
fn a_schema_may_be_binary_and_is_not_written_twice() {
    let shell = Shell::new();
    shell.ok("graphtrip convert in.ttl --to tasl-0.3 -o a.instance --schema-out a.schema");
    assert_eq!(shell.ok("head -c 1 a.schema").out, "\x01");
    shell.ok(
        "graphtrip convert a.instance --from tasl-0.3 --schema a.schema --to tasl -o b.instance",
    );
    assert_eq!(
        shell
            .ok("graphtrip convert b.instance --schema a.schema --to ntriples")
            .out,
        NTRIPLES
    );
    assert_eq!(shell.files(), "a.instance a.schema b.instance in.ttl");
    shell.fails("graphtrip convert a.instance --to turtle", 2, "--schema");
}

#[test]
fn errors_point_into_schemas_and_bytes() {
    let shell = Shell::new()
        .with(
            "bad.tasl",
            "namespace ex http://example.com/\nclass ex:A ?\n",
        )
        .with(
            "a.tasl",
            "namespace ex http://example.com/\nclass ex:A boolean\n",
        )
        .with("a.instance", [1, 2, 1, 7]);
    let outcome = shell.fails(
        "graphtrip convert in.ttl --schema bad.tasl --to tasl",
        1,
        "bad.tasl:2:12: ",
    );
    assert!(
        outcome
            .err
            .ends_with(" 2 | class ex:A ?\n   |            ^\n"),
        "{outcome:?}"
    );
    let outcome = shell.fails(
        "graphtrip check a.instance --schema a.tasl",
        1,
        "a.instance, byte 3: ",
    );
    assert!(
        outcome.err.ends_with(" 0 | 01 02 01 07\n   |          ^\n"),
        "{outcome:?}"
    );
}

/// util-linux's `script` gives the command a terminal.
#[cfg(target_os = "linux")]
#[test]
fn no_binary_goes_to_a_terminal() {
    let outcome = Shell::new().fails(
        "script -qec 'graphtrip convert in.ttl --to tasl' /dev/null",
        2,
        "",
    );
    assert!(
        outcome.out.contains("-o FILE") && !outcome.out.contains('\x01'),
        "{outcome:?}"
    );
}

#[test]
fn diff_compares_two_files_in_any_formats() {
    let shell = Shell::new()
        .with("a.ttl", "<urn:a> <urn:p> 1, 2 .")
        .with("b.json", r#"{"id": "urn:a", "urn:p": [2, 1]}"#)
        .with("c.nq", "<urn:a> <urn:p> \"x\" <urn:g> .\n");
    assert_eq!(
        shell
            .ok("graphtrip diff a.ttl - --ignore-order < b.json")
            .out,
        "same\n"
    );
    let moved = shell
        .fails("graphtrip diff a.ttl b.json", 3, "--ignore-order")
        .out;
    assert!(
        moved.starts_with("statements differ in their place") && moved.ends_with("different\n"),
        "{moved}"
    );
    assert!(
        shell
            .fails("graphtrip diff a.ttl c.nq", 3, "")
            .out
            .contains("+ <urn:a> <urn:p> \"x\" <urn:g>\n")
    );
    shell.ok("graphtrip convert a.ttl --to tasl -o a.instance && graphtrip diff a.instance a.ttl --schema-a a.tasl");
    shell.fails(
        "graphtrip diff a.ttl b.json --from-b turtle",
        1,
        "b.json:1:1",
    );
    shell.fails("graphtrip diff - -", 2, "standard input");
    shell.fails("graphtrip diff a.ttl absent.ttl", 4, "absent.ttl");
}

#[test]
fn check_tells_what_reading_dropped_and_what_was_rearranged() {
    let shell = Shell::new()
        .with("a.jsonld", r#"{"@id": "urn:a", "urn:p": 1, "email": "x"}"#)
        .with("b.json", r#"[{"id": "a", "p": 1}]"#);
    shell.fails("graphtrip check a.jsonld", 3, "warning: a.jsonld:1:30: ");
    let outcome = shell.fails(
        "graphtrip check b.json --via turtle",
        0,
        "rearranged: b.json:1:1: ",
    );
    assert!(
        outcome.out.contains("rearranged: 1 brackets"),
        "{}",
        outcome.out
    );
}

#[test]
fn the_specifications_tasl_layout_comes_with_a_note() {
    let shell = Shell::new();
    shell.fails(
        "graphtrip convert in.ttl --to tasl -o a.instance",
        0,
        "decodes only `tasl-0.3`",
    );
    assert!(
        !shell
            .ok("graphtrip convert in.ttl --to tasl-0.3 -o a.instance")
            .err
            .contains("decodes")
    );
}

#[test]
fn gzip_is_unpacked_whatever_its_name_and_packed_by_its_extension() {
    let shell = Shell::new();
    shell.ok("gzip -k in.ttl && graphtrip convert in.ttl.gz -o out.nt.gz");
    assert_eq!(shell.ok("gzip -dc out.nt.gz").out, NTRIPLES);
    assert_eq!(
        shell.ok("cat out.nt.gz | graphtrip convert -t nt").out,
        NTRIPLES
    );
    shell.fails(
        "head -c 30 in.ttl.gz | graphtrip convert -t nt",
        1,
        "gzip data is damaged",
    );
}

#[test]
fn gzip_is_the_same_for_any_number_of_threads_and_no_larger_than_gzips_own() {
    let mut random = fastrand::Rng::with_seed(1);
    let lines: String = (0..30_000)
        .map(|line| format!("<urn:s{line}> <urn:p> \"{}\" .\n", random.u128(..)))
        .collect();
    let shell = Shell::new().with("big.nt", &lines);
    for threads in [1, 2, 7] {
        shell.ok(&format!(
            "graphtrip convert big.nt --stream --threads {threads} -o {threads}.nt.gz"
        ));
    }
    shell.ok("graphtrip convert big.nt -o whole.nt.gz");
    shell.ok("cmp 1.nt.gz 2.nt.gz && cmp 1.nt.gz 7.nt.gz && cmp 1.nt.gz whole.nt.gz");
    shell.ok("gzip -t 1.nt.gz && gzip -dc 1.nt.gz | cmp - big.nt");
    shell.ok("(( $(wc -c < 1.nt.gz) * 100 <= $(gzip < big.nt | wc -c) * 105 ))");
}

#[test]
fn gzip_holds_an_output_that_is_empty_or_ends_with_a_block() {
    let frame = "<urn:s> <urn:p> \"\" .\n".len();
    let of_length =
        |length: usize| format!("<urn:s> <urn:p> \"{}\" .\n", "x".repeat(length - frame));
    for text in [String::new(), of_length(1 << 20), of_length((1 << 20) + 1)] {
        let shell = Shell::new().with("in.nt", &text);
        shell.ok("graphtrip convert in.nt --from nt -o out.nt.gz");
        shell.ok("gzip -t out.nt.gz && gzip -dc out.nt.gz | cmp - in.nt");
    }
}

#[test]
fn the_limit_on_input_is_on_what_gzip_unpacks_to() {
    let members =
        "head -c 8M /dev/zero | gzip > part; for _ in {0..64}; do cat part; done > big.nt.gz";
    Shell::new().fails(
        &format!("{members}; graphtrip convert big.nt.gz -t ttl"),
        1,
        "past the limit",
    );
}

#[test]
fn several_files_merge_with_their_blank_nodes_apart() {
    let shell = Shell::new()
        .with("a.nt", format!("_:x <urn:p> \"a\" .\n{NTRIPLES}"))
        .with("b.nq", "_:x <urn:p> \"b\" .\n");
    let merged = shell.ok("graphtrip convert a.nt in.ttl b.nq -t nt").out;
    let subjects: std::collections::HashSet<_> =
        merged.lines().map(|line| line.split(' ').next()).collect();
    assert_eq!((merged.lines().count(), subjects.len()), (3, 3), "{merged}");
    shell.with("bad.nt", "<urn:a> ! .").fails(
        "graphtrip convert a.nt bad.nt -t nt",
        1,
        "bad.nt:1:9",
    );
}

#[test]
fn a_fault_names_the_flag_that_reads_past_it() {
    let shell = Shell::new().with("dirty.nt", format!("<urn:a> <urn:b> .\n{NTRIPLES}"));
    shell.fails("graphtrip convert dirty.nt -t nt", 1, "--lenient");
    let outcome = shell.ok("graphtrip convert dirty.nt -t nt --lenient");
    assert_eq!(outcome.out, NTRIPLES);
    assert!(outcome.err.contains("dirty.nt:1:"), "{outcome:?}");
}

#[test]
fn a_stream_goes_through_gzip_and_pipes_and_leaves_no_partial_file() {
    let lines: String = (0..40_000)
        .map(|line| format!("_:n{} <urn:p> \"value {line}\" .\n", line % 9))
        .collect();
    let shell = Shell::new()
        .with("big.nt", &lines)
        .with("bad.nt", lines + "<urn:a> oops .\n");
    shell.ok("gzip -c big.nt | graphtrip convert --stream -o big.ttl.gz && graphtrip diff big.nt big.ttl.gz");
    shell.ok("cmp <(gunzip -c big.ttl.gz) <(graphtrip convert big.nt --stream --threads 5 -t ttl)");
    shell.ok("graphtrip convert big.nt --stream -t ttl | head -1");
    shell.fails(
        "graphtrip convert bad.nt --stream -o out.ttl",
        1,
        "bad.nt:40001:9: expected",
    );
    shell.fails(
        "graphtrip convert <(head -c 9000 big.ttl.gz) --stream -o out.ttl",
        1,
        "gzip data is damaged",
    );
    assert_eq!(
        shell.ok("ls -A").out,
        "bad.nt\nbig.nt\nbig.ttl.gz\nin.ttl\n"
    );
    shell.fails(
        "graphtrip convert big.nt --stream -t rdfxml",
        2,
        "rdfxml cannot be streamed",
    );
    shell.fails(
        "graphtrip convert big.nt in.ttl --stream -t nt",
        2,
        "one input",
    );
    shell.fails(
        "truncate -s 600M huge.nt && graphtrip convert huge.nt -t ttl",
        1,
        "--stream",
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_terminal_is_told_of_a_detection_that_could_have_gone_another_way() {
    let shell = Shell::new();
    shell.ok(r#"echo '{"id": "ada", "born": 1815}' > in.json"#);
    let on_terminal = |arguments: &str| {
        shell
            .ok(&format!(
                "script -qec 'graphtrip convert {arguments} --to nquads' /dev/null"
            ))
            .out
    };
    assert!(on_terminal("in.json").contains("read as pjson; --from json reads it too"));
    assert!(!on_terminal("in.json --from pjson").contains("note:"));
    assert!(!on_terminal("in.ttl").contains("note:"));
    assert_eq!(shell.ok("graphtrip convert in.json --to nquads").err, "");
}

#[test]
fn like_gives_the_format_and_can_be_the_output() {
    let original = "# Mine\n<urn:a>   <urn:p> 'old', 'b' .\n";
    let shell = Shell::new()
        .with("mine.ttl", original)
        .with(
            "dump.nt",
            "<urn:a> <urn:p> \"b\" .\n<urn:a> <urn:p> \"new\" .\n",
        )
        .with("bad.ttl", "<urn:a> !");
    shell.ok("graphtrip convert dump.nt --like mine.ttl --ignore-order -o mine.ttl");
    assert_eq!(shell.ok("cat mine.ttl").out, original.replace("old", "new"));
    assert_eq!(
        shell.ok("graphtrip convert dump.nt --like mine.ttl").out,
        "# Mine\n<urn:a>   <urn:p> 'b', 'new' .\n"
    );
    assert!(
        shell
            .ok("graphtrip convert mine.ttl --sorted --to ttl")
            .out
            .contains("\"b\", \"new\"")
    );
    shell.fails(
        "graphtrip convert dump.nt --like bad.ttl --to ttl",
        1,
        "error: bad.ttl:1:9: ",
    );
    shell.fails(
        "graphtrip convert dump.nt --sorted --stream --to ttl",
        2,
        "--sorted",
    );
}
