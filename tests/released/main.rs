//! What a release promised: its files open, and programs written against it run.

#![cfg(not(target_arch = "wasm32"))]

#[path = "../common/mod.rs"]
mod common;
mod stored;
#[path = "v1/program.rs"]
mod v1_program;
#[path = "v2/program.rs"]
mod v2_program;

#[cfg(all(feature = "cli", unix))]
#[test]
fn the_shell_programs_run() {
    for release in stored::releases() {
        let folder = tempfile::TempDir::new().unwrap();
        let outcome = std::process::Command::new("bash")
            .arg(release.join("program.sh"))
            .arg(env!("CARGO_BIN_EXE_graphtrip"))
            .current_dir(&folder)
            .output()
            .unwrap();
        let errors = String::from_utf8_lossy(&outcome.stderr);
        assert!(outcome.status.success(), "{}: {errors}", release.display());
    }
}
