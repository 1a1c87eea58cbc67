//! Tells a document's format from its content and its file name.

use crate::formats::{Likeness, Sniffer};
use crate::message::Message;
use crate::{Error, ErrorCode, Format, Options, Result, formats, text};

/// The format of `input`, or `None` when that cannot be told.
///
/// ```
/// assert_eq!(graphtrip::detect(b"@prefix ex: <urn:ex:> .", None).unwrap().id, "turtle");
/// assert!(graphtrip::detect(b"", None).is_none());
/// ```
pub fn detect(input: &[u8], file_name: Option<&str>) -> Option<&'static Format> {
    choose(&score(input, &Options::default()), file_name)
}

pub(crate) fn require(input: &[u8], options: &Options) -> Result<&'static Format> {
    if let Some(format) = choose(
        &score_readable(input, options),
        options.file_name.as_deref(),
    ) {
        return Ok(format);
    }
    text::decode(input, options.encoding.as_deref())?;
    let message = Message::naming("cannot tell the input's format; name it with ", "from", "");
    Err(Error::saying(ErrorCode::Undetected, message))
}

/// The format that the content points to, if it points there more than to `failed`.
pub(crate) fn better_than(
    failed: &Format,
    input: &[u8],
    options: &Options,
) -> Option<&'static Format> {
    let scores = score_readable(input, options);
    let likeness = |wanted: &Format| {
        scores
            .iter()
            .find(|(format, _)| *format == wanted)
            .map(|score| score.1)
    };
    choose(&scores, None).filter(|best| likeness(best) > likeness(failed))
}

type Scores = Vec<(&'static Format, Likeness)>;

fn score(input: &[u8], options: &Options) -> Scores {
    // Text in an unknown encoding still shows its format, and then gets the error that names the cause.
    let text = text::decode(input, options.encoding.as_deref())
        .unwrap_or_else(|_| String::from_utf8_lossy(input));
    let sniff = |format: &Format| match format.sniffer {
        Sniffer::Binary(sniff) => sniff(input, options),
        Sniffer::Text(_) if text.trim_start().is_empty() => Likeness::No,
        Sniffer::Text(sniff) => sniff(&text),
    };
    formats()
        .iter()
        .map(|format| (format, sniff(format)))
        .collect()
}

/// With no schema at hand, JSON that merely resembles a tasl instance is read as ordinary JSON.
fn score_readable(input: &[u8], options: &Options) -> Scores {
    let mut scores = score(input, options);
    scores.retain(|(format, _)| format.binary || !format.needs_schema || options.schema.is_some());
    scores
}

fn choose(scores: &Scores, file_name: Option<&str>) -> Option<&'static Format> {
    let file_name = file_name.unwrap_or_default().to_ascii_lowercase();
    let has_extension = |format: &Format| {
        format
            .extensions
            .iter()
            .any(|extension| file_name.ends_with(extension))
    };
    let by_name: Scores = scores
        .iter()
        .copied()
        .filter(|(format, _)| has_extension(format))
        .collect();
    if let [(only, likeness)] = by_name[..]
        && likeness > Likeness::No
    {
        return Some(only);
    }
    let best = scores.iter().map(|score| score.1).max()?;
    let leaders = || {
        scores
            .iter()
            .filter(|score| score.1 == best)
            .map(|score| score.0)
    };
    let named_leader = leaders().find(|format| has_extension(format));
    match best {
        // The name's format at least gives an error with a position.
        Likeness::No => named_leader,
        _ if leaders().count() == 1 => leaders().next(),
        _ => named_leader,
    }
}
