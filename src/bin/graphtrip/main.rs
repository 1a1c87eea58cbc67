//! The `graphtrip` command.

mod args;
mod check;
mod convert;
mod destination;
mod diff;
mod excerpt;
mod failure;
mod files;
mod gzip;
mod input;
mod memory;
mod packer;
mod print;
mod progress;
mod staging;
mod stream;

use std::process::ExitCode;

use clap::Parser;

use args::{Arguments, Command};
use failure::Failure;

fn main() -> ExitCode {
    let outcome = match Arguments::parse().command {
        Command::Convert(arguments) => convert::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Diff(arguments) => diff::run(&arguments),
        Command::Formats => list_formats(),
    };
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn list_formats() -> Result<(), Failure> {
    let rows = graphtrip::formats().iter().map(|format| {
        let aliases = format.aliases.iter().map(|alias| format!("also `{alias}`"));
        let traits = [
            (format.binary, "binary"),
            (format.needs_schema, "needs a schema"),
        ];
        let notes: Vec<String> = traits
            .iter()
            .filter(|note| note.0)
            .map(|note| note.1.into())
            .chain(aliases)
            .collect();
        [
            format.id.into(),
            format.name.into(),
            format.extensions.join(" "),
            notes.join(", "),
        ]
    });
    files::write_stdout(print::table(["ID", "NAME", "EXTENSIONS", "NOTES"], rows, None).as_bytes())
}
