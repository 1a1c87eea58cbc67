//! `graphtrip diff`.

mod grouped;
mod names;

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anstream::{AutoStream, ColorChoice};
use graphtrip::{CompareOptions, Comparison, Document, Format, Verdict};
use serde::Serialize;

use crate::args::{Diff, DiffStyle, Reading};
use crate::failure::Failure;
use crate::input::Input;
use crate::{files, print};
use grouped::Printer;
use names::Names;

/// As `compare` gives it in JavaScript.
#[derive(Serialize)]
struct AsJson<'c> {
    verdict: &'static str,
    diff: &'c graphtrip::Diff,
}

pub fn run(arguments: &Diff) -> Result<(), Failure> {
    if files::is_standard(&arguments.a) && files::is_standard(&arguments.b) {
        return Err(Failure::Usage(
            "only one of the two can be standard input".into(),
        ));
    }
    let usual = if io::stdout().is_terminal() {
        DiffStyle::Grouped
    } else {
        DiffStyle::Lines
    };
    let style = arguments.style.unwrap_or(usual);
    let shows_places = arguments.json || style == DiffStyle::Grouped;
    let a = read(
        &arguments.a,
        &arguments.reading,
        arguments.from_a,
        &arguments.schema_a,
        shows_places,
    )?;
    let b = read(
        &arguments.b,
        &arguments.reading,
        arguments.from_b,
        &arguments.schema_b,
        shows_places,
    )?;
    let options = CompareOptions {
        ignore_order: arguments.ignore_order,
        all: arguments.all,
        ..CompareOptions::default()
    };
    let found = a.compare(&b, &options);

    let text = match style {
        _ if arguments.json => print::json(&AsJson {
            verdict: found.verdict.as_str(),
            diff: &found.diff,
        }),
        DiffStyle::Lines => lines(&found),
        DiffStyle::Grouped => Printer {
            names: Names::new([&b, &a]),
            files: [&arguments.a, &arguments.b].map(|path| files::name(path)),
            has_colour: AutoStream::choice(&io::stdout()) != ColorChoice::Never,
        }
        .print(&found),
    };
    let written = files::write_stdout(text.as_bytes());
    if found
        .diff
        .changed
        .iter()
        .any(|change| change.code == "value-order")
    {
        print::remark(
            "note",
            "--ignore-order takes a property's values in any order",
        );
    }
    match (found.verdict, written) {
        (Verdict::Same, written) | (_, written @ Err(Failure::File(_))) => written,
        _ => Err(Failure::NotSame),
    }
}

fn lines(found: &Comparison) -> String {
    let mut lines = print::diff_lines(&found.diff, ["-", "+"], usize::MAX);
    lines.push(found.verdict.as_str().into());
    lines.iter().map(|line| print::safe(line) + "\n").collect()
}

fn read(
    path: &Path,
    shared: &Reading,
    from: Option<&'static Format>,
    schema: &Option<PathBuf>,
    with_positions: bool,
) -> Result<Document, Failure> {
    let reading = Reading {
        from: from.or(shared.from),
        schema: schema.clone().or_else(|| shared.schema.clone()),
        ..shared.clone()
    };
    let input = Input::at(path, &reading)?;
    let read = if with_positions {
        graphtrip::read_with_positions
    } else {
        graphtrip::read
    };
    let (document, _) = input.process("reading", |bytes| read(bytes, &input.options))?;
    print::notices("warning", &document.warnings, &input.name);
    Ok(document)
}
