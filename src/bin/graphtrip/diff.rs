//! `graphtrip diff`.

use std::path::{Path, PathBuf};

use graphtrip::{CompareOptions, Document, Format, Verdict};

use crate::args::{Diff, Reading};
use crate::failure::Failure;
use crate::input::Input;
use crate::{files, print};

pub fn run(arguments: &Diff) -> Result<(), Failure> {
    if files::is_standard(&arguments.a) && files::is_standard(&arguments.b) {
        return Err(Failure::Usage(
            "only one of the two can be standard input".into(),
        ));
    }
    let a = read(
        &arguments.a,
        &arguments.reading,
        arguments.from_a,
        &arguments.schema_a,
    )?;
    let b = read(
        &arguments.b,
        &arguments.reading,
        arguments.from_b,
        &arguments.schema_b,
    )?;
    let options = CompareOptions {
        ignore_order: arguments.ignore_order,
        ..CompareOptions::default()
    };
    let found = a.compare(&b, &options);

    let mut lines = print::diff_lines(&found.diff, ["-", "+"], usize::MAX);
    lines.push(found.verdict.as_str().into());
    let text: String = lines.iter().map(|line| print::safe(line) + "\n").collect();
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
    if found.verdict == Verdict::Same {
        return written;
    }
    let (a, b) = (files::name(&arguments.a), files::name(&arguments.b));
    Err(Failure::NotSame(format!(
        "{a} and {b} are not shown to be the same"
    )))
}

fn read(
    path: &Path,
    shared: &Reading,
    from: Option<&'static Format>,
    schema: &Option<PathBuf>,
) -> Result<Document, Failure> {
    let reading = Reading {
        from: from.or(shared.from),
        schema: schema.clone().or_else(|| shared.schema.clone()),
        ..shared.clone()
    };
    let input = Input::at(path, &reading)?;
    let (document, _) = input.process("reading", |bytes| graphtrip::read(bytes, &input.options))?;
    print::notices("warning", &document.warnings, &input.name);
    Ok(document)
}
