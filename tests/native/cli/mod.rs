//! The command line, run as people run it.

mod commands;
mod diff;
mod output_files;

use std::fs;
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

const TURTLE: &str = "@prefix ex: <http://example.com/> .\nex:ada ex:name \"Ada\" .\n";
const NTRIPLES: &str = "<http://example.com/ada> <http://example.com/name> \"Ada\" .\n";

/// A folder with `in.ttl`, in which shell commands can call `graphtrip`.
struct Shell(TempDir);

#[derive(Debug)]
struct Outcome {
    code: i32,
    out: String,
    err: String,
}

impl Shell {
    fn new() -> Self {
        Self(TempDir::new().unwrap()).with("in.ttl", TURTLE)
    }

    fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        fs::write(self.0.path().join(name), contents).unwrap();
        self
    }

    fn run(&self, command: &str) -> Outcome {
        let bin = Path::new(env!("CARGO_BIN_EXE_graphtrip")).parent().unwrap();
        let path = format!("{}:{}", bin.display(), std::env::var("PATH").unwrap());
        let mut bash = Command::new("bash");
        let output = bash
            .args(["-o", "pipefail", "-c", command])
            .env("PATH", path)
            .current_dir(&self.0)
            .output()
            .unwrap();
        // Whether progress shows depends on the machine's speed.
        let err = String::from_utf8_lossy(&output.stderr);
        let err = err
            .split_inclusive('\n')
            .filter(|line| !line.starts_with("progress: "))
            .collect();
        Outcome {
            code: output.status.code().unwrap(),
            out: String::from_utf8_lossy(&output.stdout).into(),
            err,
        }
    }

    #[track_caller]
    fn ok(&self, command: &str) -> Outcome {
        self.fails(command, 0, "")
    }

    #[track_caller]
    fn fails(&self, command: &str, code: i32, message: &str) -> Outcome {
        let outcome = self.run(command);
        assert!(
            outcome.code == code && outcome.err.contains(message),
            "{command}: {outcome:?}"
        );
        outcome
    }

    fn files(&self) -> String {
        self.ok("ls -A | LC_ALL=C sort | xargs").out.trim().into()
    }
}
