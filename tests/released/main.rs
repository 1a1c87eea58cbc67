//! What a release promised: its files open, and programs written against it run.

#[path = "../common/mod.rs"]
mod common;
#[path = "v1/program.rs"]
mod rust_program;
mod stored;

#[cfg(all(feature = "cli", unix))]
#[test]
fn the_shell_program_runs() {
    use std::path::Path;

    let folder = tempfile::TempDir::new().unwrap();
    let outcome = std::process::Command::new("bash")
        .arg(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released/v1/program.sh"))
        .arg(env!("CARGO_BIN_EXE_graphtrip"))
        .current_dir(&folder)
        .output()
        .unwrap();
    assert!(
        outcome.status.success(),
        "{}",
        String::from_utf8_lossy(&outcome.stderr)
    );
}
