//! Messages and tables.

use std::io::{self, Write};

use graphtrip::{Diff, Error, NamedOption, Notice, Position};

/// A closed standard error is no reason to fail.
pub fn to_stderr(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

pub fn remark(label: &str, message: &str) {
    to_stderr(&format!("{label}: {}\n", safe(message)));
}

pub fn safe(text: &str) -> String {
    text.chars().map(printable).collect()
}

/// Keeps a document's control characters from acting on the terminal.
pub fn printable(character: char) -> char {
    match character {
        '\t' => ' ',
        '\0'..' ' => {
            char::from_u32(0x2400 + u32::from(character)).unwrap_or(char::REPLACEMENT_CHARACTER)
        }
        '\u{7F}'..='\u{9F}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => {
            char::REPLACEMENT_CHARACTER
        }
        _ => character,
    }
}

/// The library names its options; here they are flags.
fn with_flag(message: &str, option: Option<&NamedOption>) -> String {
    let Some(option) = option else {
        return message.into();
    };
    match option.name {
        "contexts" => option.worded("--context URL=FILE"),
        name @ ("schema" | "like") => option.worded(&format!("--{name} FILE")),
        name => option.worded(&format!("--{name}")),
    }
}

pub fn error_message(error: &Error) -> String {
    with_flag(error.message(), error.option())
}

/// `file:line:column`, which editors and terminals can follow.
pub fn place(file: &str, position: Position) -> String {
    match position {
        Position::Text { line, column } => format!("{file}:{line}:{column}"),
        Position::Offset(_) => format!("{file}, {position}"),
    }
}

pub fn notices(label: &str, notices: &[Notice], file: &str) {
    for notice in notices {
        let place = notice
            .position
            .map(|position| format!("{}: ", place(file, position)));
        remark(label, &(place.unwrap_or_default() + &notice_text(notice)));
    }
}

fn notice_text(notice: &Notice) -> String {
    let extent = match (notice.count, &notice.example) {
        (1, None) => String::new(),
        (1, Some(example)) => format!(" (once: {example})"),
        (count, None) => format!(" ({count} times)"),
        (count, Some(example)) => format!(" ({count} times, first: {example})"),
    };
    with_flag(&notice.message, notice.option.as_ref()) + &extent
}

/// What is lost and gained, at most `most` of each after its word, and then what is only changed.
pub fn diff_lines(diff: &Diff, words: [&str; 2], most: usize) -> Vec<String> {
    let mut lines = Vec::new();
    let sides = [
        (&diff.lost, diff.lost_count),
        (&diff.gained, diff.gained_count),
    ];
    for (word, (things, count)) in words.into_iter().zip(sides) {
        let count = count - diff.changed_count;
        let shown = &things[..things.len().min(count).min(most)];
        lines.extend(shown.iter().map(|thing| format!("{word} {thing}")));
        if count > shown.len() {
            lines.push(format!("{word} {} more", count - shown.len()));
        }
    }
    lines.extend(diff.changed.iter().map(notice_text));
    lines
}

pub fn json(value: &impl serde::Serialize) -> String {
    serde_json::to_string_pretty(value).expect("all keys are strings") + "\n"
}

/// Aligns columns to the left, except for one of numbers.
pub fn table<const N: usize>(
    heads: [&str; N],
    rows: impl IntoIterator<Item = [String; N]>,
    numbers: Option<usize>,
) -> String {
    let rows: Vec<[String; N]> = [heads.map(String::from)].into_iter().chain(rows).collect();
    let widths: [usize; N] = std::array::from_fn(|column| {
        rows.iter()
            .map(|row| row[column].chars().count())
            .max()
            .unwrap_or(0)
    });
    let line = |row: &[String; N]| {
        let cells = row
            .iter()
            .zip(widths)
            .enumerate()
            .map(|(column, (cell, width))| {
                if numbers == Some(column) {
                    format!("{cell:>width$}  ")
                } else {
                    format!("{cell:width$}  ")
                }
            });
        format!("{}\n", cells.collect::<String>().trim_end())
    };
    rows.iter().map(line).collect()
}
