//! `graphtrip check`.

use graphtrip::{Format, Notice, Source, Verdict};

use crate::args::Check;
use crate::failure::Failure;
use crate::input::{Input, read_merged};
use crate::{files, print};

/// How many lost and gained statements are shown for each format.
const SHOWN: usize = 5;

pub fn run(arguments: &Check) -> Result<(), Failure> {
    let inputs = Input::all(&arguments.common)?;
    let input = &inputs[0];
    let (document, progress) = read_merged(input, &inputs[1..])?;
    let formats: Vec<&Format> = if arguments.via.is_empty() {
        graphtrip::formats().iter().collect()
    } else {
        arguments.via.clone()
    };

    let dropped_in_reading = document.dropped.iter().map(|notice| notice.count).sum();
    let mut rearranged = Vec::new();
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
                    // What reading dropped heads every format's diff, and is shown with the first alone.
                    let mut diff = trip.diff;
                    if index > 0 {
                        diff.lost.drain(..diff.lost.len().min(dropped_in_reading));
                        diff.lost_count -= dropped_in_reading;
                    }
                    for line in print::diff_lines(&diff, ["lost", "gained"], SHOWN) {
                        print::remark(format.id, &line);
                    }
                    let new: Vec<Notice> = trip
                        .rearranged
                        .iter()
                        .filter(|notice| !rearranged.contains(&notice.code))
                        .cloned()
                        .collect();
                    print::notices("rearranged", &new, &input.name);
                    rearranged.extend(new.iter().map(|notice| notice.code));
                    let conversion = trip.conversion;
                    let notes = [
                        summary("carried", &conversion.carried),
                        summary("dropped", &conversion.dropped),
                        summary("rearranged", &trip.rearranged),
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
        Err(Failure::NotSame(format!(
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
