//! `graphtrip check`.

use graphtrip::{Diff, Format, Notice, Source, Verdict};

use crate::args::Check;
use crate::failure::Failure;
use crate::input::Input;
use crate::{files, print};

pub fn run(arguments: &Check) -> Result<(), Failure> {
    let input = Input::new(&arguments.common)?;
    let (document, progress) =
        input.process("reading", |bytes| graphtrip::read(bytes, &input.options))?;
    print::notices("warning", &document.warnings, &input.name);
    print::notices("dropped", &document.dropped, &input.name);
    let formats: Vec<&Format> = if arguments.via.is_empty() {
        graphtrip::formats().iter().collect()
    } else {
        arguments.via.clone()
    };

    let (mut rows, mut failed) = (Vec::new(), Vec::new());
    for (index, format) in formats.iter().enumerate() {
        let label = format!(
            "checking {} ({} of {})",
            format.id,
            index + 1,
            formats.len()
        );
        let (size, verdict, notes) =
            match progress.step(&label, || document.round_trip(format.id, &input.options)) {
                Ok(trip) => {
                    show_diff(format, &trip.diff);
                    let conversion = trip.conversion;
                    let notes = [
                        summary("carried", &conversion.carried),
                        summary("dropped", &conversion.dropped),
                    ];
                    let notes = notes.into_iter().flatten().collect::<Vec<_>>().join("; ");
                    (
                        conversion.output.as_bytes().len().to_string(),
                        trip.verdict.as_str(),
                        notes,
                    )
                }
                Err(error) if error.source_document() == Source::Schema => {
                    return Err(input.failure(&error, None));
                }
                Err(error) => {
                    print::remark(format.id, &print::error_message(&error));
                    ("-".into(), "error", error.code().as_str().into())
                }
            };
        if verdict != Verdict::Same.as_str() {
            failed.push(format.id);
        }
        rows.push([format.id.into(), size, verdict.into(), notes]);
    }

    let written = files::write_stdout(
        print::table(["FORMAT", "BYTES", "VERDICT", "NOTES"], rows, Some(1)).as_bytes(),
    );
    if failed.is_empty() {
        written
    } else {
        Err(Failure::RoundTrip(format!(
            "not shown to come back the same from {}",
            failed.join(", ")
        )))
    }
}

fn summary(label: &str, notices: &[Notice]) -> Option<String> {
    let kinds: Vec<String> = notices
        .iter()
        .map(|notice| format!("{} {}", notice.count, notice.code))
        .collect();
    (!kinds.is_empty()).then(|| format!("{label}: {}", kinds.join(", ")))
}

fn show_diff(format: &Format, diff: &Diff) {
    const SHOWN: usize = 5;
    for (word, statements, count) in [
        ("lost", &diff.lost, diff.lost_count),
        ("gained", &diff.gained, diff.gained_count),
    ] {
        let shown = &statements[..statements.len().min(SHOWN)];
        for statement in shown {
            print::remark(format.id, &format!("{word} {statement}"));
        }
        if count > shown.len() {
            print::remark(format.id, &format!("{word} {} more", count - shown.len()));
        }
    }
}
