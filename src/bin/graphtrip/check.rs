//! `graphtrip check`.

use graphtrip::{Diff, Error, Format, Notice, RoundTrip, Source, Verdict};
use serde::Serialize;

use crate::args::Check;
use crate::failure::Failure;
use crate::input::{Input, read_merged};
use crate::{files, print};

/// How many lost and gained statements are shown for each format.
const SHOWN: usize = 5;

/// How one format did, as `--json` has it.
#[derive(Default, Serialize)]
struct Outcome {
    via: &'static str,
    verdict: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    bytes: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<Refusal>,
    diff: Diff,
    warnings: Vec<Notice>,
    carried: Vec<Notice>,
    dropped: Vec<Notice>,
    rearranged: Vec<Notice>,
}

#[derive(Serialize)]
struct Refusal {
    code: &'static str,
    message: String,
}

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
    let mut outcomes = Vec::new();
    for (format, number) in formats.iter().zip(1..) {
        let label = format!("checking {} ({number} of {})", format.id, formats.len());
        let outcome = match progress.step(&label, || document.round_trip(format.id, &input.options))
        {
            Ok(trip) => Outcome::of_trip(format, trip),
            Err(error) if error.source_document() != Source::Input => {
                return Err(input.failure(&error, None));
            }
            Err(error) => Outcome::of_error(format, &error),
        };
        if !arguments.json {
            outcome.remark(&outcomes, dropped_in_reading, &input.name);
        }
        outcomes.push(outcome);
    }

    let text = if arguments.json {
        print::json(&outcomes)
    } else {
        print::table(
            ["FORMAT", "BYTES", "VERDICT", "NOTES"],
            outcomes.iter().map(Outcome::row),
            Some(1),
        )
    };
    let written = files::write_stdout(text.as_bytes());
    let failed = outcomes
        .iter()
        .filter(|outcome| outcome.verdict != Verdict::Same.as_str());
    let failed: Vec<&str> = failed.map(|outcome| outcome.via).collect();
    if failed.is_empty() {
        return written;
    }
    print::remark(
        "note",
        &format!("not shown to come back the same from {}", failed.join(", ")),
    );
    Err(Failure::NotSame)
}

impl Outcome {
    fn of_trip(via: &Format, trip: RoundTrip) -> Self {
        Self {
            via: via.id,
            verdict: trip.verdict.as_str(),
            bytes: Some(trip.conversion.output.as_bytes().len()),
            error: None,
            diff: trip.diff,
            warnings: trip.conversion.warnings,
            carried: trip.conversion.carried,
            dropped: trip.conversion.dropped,
            rearranged: trip.rearranged,
        }
    }

    fn of_error(via: &Format, error: &Error) -> Self {
        Self {
            via: via.id,
            verdict: "error",
            error: Some(Refusal {
                code: error.code().as_str(),
                message: print::error_message(error),
            }),
            ..Self::default()
        }
    }

    /// Prints what differs, but for what the `earlier` outcomes have said.
    fn remark(&self, earlier: &[Self], dropped_in_reading: usize, file: &str) {
        if let Some(error) = &self.error {
            return print::remark(self.via, &error.message);
        }
        // What reading dropped heads every format's diff.
        let mut diff = self.diff.clone();
        if !earlier.is_empty() {
            diff.lost.drain(..diff.lost.len().min(dropped_in_reading));
            diff.lost_count -= dropped_in_reading;
        }
        for line in print::diff_lines(&diff, ["lost", "gained"], SHOWN) {
            print::remark(self.via, &line);
        }
        let said = earlier.iter().flat_map(|outcome| &outcome.rearranged);
        let mut new = self.rearranged.clone();
        new.retain(|notice| said.clone().all(|said| said.code != notice.code));
        print::notices("rearranged", &new, file);
    }

    fn row(&self) -> [String; 4] {
        let notes = [
            self.error.as_ref().map(|error| error.code.into()),
            summary("carried", &self.carried),
            summary("dropped", &self.dropped),
            summary("rearranged", &self.rearranged),
        ];
        let notes: Vec<String> = notes.into_iter().flatten().collect();
        let bytes = self.bytes.map_or("-".into(), |bytes| bytes.to_string());
        [
            self.via.into(),
            bytes,
            self.verdict.into(),
            notes.join("; "),
        ]
    }
}

fn summary(label: &str, notices: &[Notice]) -> Option<String> {
    let kinds: Vec<String> = notices
        .iter()
        .map(|notice| format!("{} {}", notice.count, notice.code))
        .collect();
    (!kinds.is_empty()).then(|| format!("{label}: {}", kinds.join(", ")))
}
