//! What `-o` does to the user's files.

use super::{NTRIPLES, Shell};

#[cfg(target_os = "linux")]
#[test]
fn a_link_to_a_descriptor_is_written_through() {
    let shell = Shell::new().with("log", "kept\n");
    shell.ok("ln -s /proc/self/fd/1 one; ln -s one link; ln -s /proc/self/fd/3 three");
    let convert = "graphtrip convert in.ttl --to ntriples";
    shell.ok(&format!(
        "{convert} -o link >> log; {convert} --stream -o one >> log; test -L link -a -L one"
    ));
    assert_eq!(
        shell.ok("cat log").out,
        format!("kept\n{NTRIPLES}{NTRIPLES}")
    );
    let between = format!("{{ echo a >&3; {convert} -o three; echo b >&3; }} 3> log; cat log");
    assert_eq!(shell.ok(&between).out, format!("a\n{NTRIPLES}b\n"));
    shell.ok("graphtrip convert in.ttl --to tasl -o one > log");
    assert_eq!(shell.files(), "in.ttl link log one three");
}

#[test]
fn a_dangling_link_stays_and_gets_its_file() {
    let shell = Shell::new();
    shell.ok(
        "mkdir d; ln -s new.nt d/inner; ln -s d/inner out.nt; graphtrip convert in.ttl -o out.nt",
    );
    assert_eq!(
        shell.ok("test -L out.nt -a -L d/inner && cat d/new.nt").out,
        NTRIPLES
    );
    shell.fails(
        "ln -s loop.nt loop.nt; graphtrip convert in.ttl -o loop.nt",
        4,
        "cannot write",
    );
    shell.ok("test -L loop.nt");
}

/// Sends a signal to a stream that is waiting for its input, once that has begun its output.
fn interrupted(shell: &Shell, setting: &str, signal: &str, then: &str) -> String {
    let script = format!(
        "set -m; {setting} mkfifo in; graphtrip convert in --stream -o out.nt & exec 3> in; cat in.ttl >&3
        for try in $(seq 2000); do ls -A | grep -q '^.graphtrip-' && break; sleep 0.01; done
        kill -{signal} $!; {then} wait $!; echo $?; rm in"
    );
    shell.ok(&script).out
}

#[test]
fn a_signal_leaves_no_file_behind() {
    let shell = Shell::new().with("out.nt", "old");
    for (signal, status) in [("TERM", "143\n"), ("HUP", "129\n")] {
        assert_eq!(interrupted(&shell, "", signal, ""), status);
        assert_eq!(
            (shell.files(), shell.ok("cat out.nt").out),
            ("in.ttl out.nt".into(), "old".into())
        );
    }
    assert_eq!(
        interrupted(&shell, "trap '' HUP;", "HUP", "exec 3>&-;"),
        "0\n"
    );
    assert_eq!(shell.ok("cat out.nt").out, NTRIPLES);
}

#[test]
fn a_packing_that_is_not_written_is_refused() {
    let shell = Shell::new();
    for (extension, packer) in [
        ("bz2", "bzip2"),
        ("zst", "zstd"),
        ("XZ", "xz"),
        ("zip", "zip"),
    ] {
        shell.fails(
            &format!("graphtrip convert in.ttl -o x.ttl.{extension}"),
            2,
            &format!("| {packer} >"),
        );
        shell.fails(
            &format!("graphtrip convert in.ttl -t nt -o x.{extension}"),
            2,
            "use a pipe",
        );
    }
    assert_eq!(shell.files(), "in.ttl");
}

#[test]
fn zeros_after_gzip_are_no_damage() {
    let shell = Shell::new();
    let padded = "{ gzip -c in.ttl; head -c 70000 /dev/zero; }";
    assert_eq!(
        shell.ok(&format!("{padded} | graphtrip convert -t nt")).out,
        NTRIPLES
    );
    shell.fails(
        &format!("{{ {padded}; echo something else; }} | graphtrip convert -t nt"),
        1,
        "damaged",
    );
}
