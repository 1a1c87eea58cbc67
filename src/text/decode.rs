//! The one place where bytes become text: byte-order marks, encodings and line ends.

use std::borrow::Cow;

use super::fence::without_fence;
use super::{LineEnds, excerpt, html};
use crate::message::Message;
use crate::report::{Report, UNDECODABLE};
use crate::{Error, ErrorCode, Options, Result};

/// Decodes a file, so that it reads the same however an editor saved it.
pub fn decode<'a>(bytes: &'a [u8], encoding: Option<&str>) -> Result<Cow<'a, str>> {
    Ok(tidy(characters(bytes, encoding)?, None))
}

/// The `edited` text with all that [`decode`] took from the `original` bytes to give `text`: its fence,
/// its line ends, its mark and its encoding. `None` if that encoding cannot be written, or lacks a character.
pub fn encode_like(
    original: &[u8],
    encoding: Option<&str>,
    line_ends: Option<LineEnds>,
    text: &str,
    edited: &str,
) -> Option<Vec<u8>> {
    let raw = characters(original, encoding).ok()?;
    let line_ends = line_ends.unwrap_or_else(|| LineEnds::of(raw.as_bytes()));
    let unified = line_ends.unify(Cow::Borrowed(&raw));
    let mut whole = Cow::Borrowed(edited);
    if unified != text {
        let start = unified.find(text.trim_ascii())?;
        whole = [
            &unified[..start],
            edited.trim_ascii(),
            &unified[start + text.trim_ascii().len()..],
        ]
        .concat()
        .into();
    }
    if unified.len() != raw.len() || line_ends == LineEnds::Cr && raw.contains('\r') {
        whole = whole
            .replace(
                '\n',
                if line_ends == LineEnds::Cr {
                    "\r"
                } else {
                    "\r\n"
                },
            )
            .into();
    }
    if let Some(mark) = original.strip_suffix(raw.as_bytes()) {
        // ASCII is the same in any encoding that a document may declare, and all else is not.
        let is_utf8 = !mark.is_empty() || whole.is_ascii() || declared_encoding(original).is_none();
        if is_utf8 {
            return Some([mark, whole.as_bytes()].concat());
        }
    }
    for unit in [u16::to_le_bytes, u16::to_be_bytes] {
        let encode = |text: &str| Vec::from_iter(text.encode_utf16().flat_map(unit));
        if let Some(mark) = original.strip_suffix(&*encode(&raw)) {
            return Some([mark, &encode(&whole)].concat());
        }
    }
    // The decoder shows what each byte is, in the encodings that have one for each character.
    let label = encoding.map(String::from).or(declared_encoding(original))?;
    let high: Vec<Option<char>> = (0x80..=0xFF)
        .map(|byte| labelled(&[byte], &label).ok()??.chars().next())
        .collect();
    let byte = |c: char| {
        if c.is_ascii() {
            Some(c as u8)
        } else {
            Some(0x80 + high.iter().position(|own| *own == Some(c))? as u8)
        }
    };
    whole.chars().map(byte).collect()
}

/// With no `line_ends` given, the text's own decide.
fn tidy(text: Cow<'_, str>, line_ends: Option<LineEnds>) -> Cow<'_, str> {
    let line_ends = line_ends.unwrap_or_else(|| LineEnds::of(text.as_bytes()));
    without_fence(line_ends.unify(text))
}

fn characters<'a>(bytes: &'a [u8], encoding: Option<&str>) -> Result<Cow<'a, str>> {
    Ok(match (bytes, encoding) {
        ([0xEF, 0xBB, 0xBF, rest @ ..], _) => utf8(rest)?.into(),
        ([0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..], _) => {
            return Err(undecodable(
                "",
                "the text's encoding is UTF-32; save it as UTF-8",
            ));
        }
        ([0xFF, 0xFE, rest @ ..], _) => utf16(rest, u16::from_le_bytes)?.into(),
        ([0xFE, 0xFF, rest @ ..], _) => utf16(rest, u16::from_be_bytes)?.into(),
        (_, Some(UTF_8)) => utf8(bytes)?.into(),
        (_, Some(label)) => labelled(bytes, label)?.ok_or_else(|| unknown_encoding(label))?,
        _ if unmarked_utf16(bytes) == Some(UTF_16LE) => utf16(bytes, u16::from_le_bytes)?.into(),
        _ if unmarked_utf16(bytes).is_some() => utf16(bytes, u16::from_be_bytes)?.into(),
        _ => match declared_encoding(bytes)
            .map(|label| labelled(bytes, &label))
            .transpose()?
        {
            Some(Some(text)) => text,
            _ => utf8(bytes)?.into(),
        },
    })
}

pub const UTF_8: &str = "utf-8";
const UTF_16LE: &str = "utf-16le";

/// No text format starts with U+0000, so a zero beside an ASCII character is UTF-16. Gives its label.
pub fn unmarked_utf16(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [b'\t'..=b'~', 0, ..] => Some(UTF_16LE),
        [0, b'\t'..=b'~', ..] => Some("utf-16be"),
        _ => None,
    }
}

pub fn unknown_encoding(label: &str) -> Error {
    Error::new(
        ErrorCode::BadOption,
        format!("no encoding is called `{label}`"),
    )
}

pub fn not_valid_in(label: &str) -> String {
    format!("the text is not valid in the encoding {}", excerpt(label))
}

/// As [`decode`], for a document, with what is doubtful about its bytes.
pub fn decode_input<'a>(
    bytes: &'a [u8],
    options: &Options,
    line_ends: Option<LineEnds>,
    report: &mut Report,
) -> Result<Cow<'a, str>> {
    let encoding = options.encoding.as_deref();
    let decoded = characters(bytes, encoding);
    if let (Some(label), None) = (declared_encoding(bytes), encoding) {
        if !bytes.is_ascii()
            && utf8(bytes).is_ok()
            && decoded.as_ref().is_ok_and(|text| text.len() > bytes.len())
        {
            report.advise("mislabelled-encoding", None, || {
                let fault = format!(
                    "the document declares {label}, and is read so, but its bytes look like UTF-8; "
                );
                Message::naming(&fault, "encoding", " overrules the declaration")
            });
        }
        return Ok(tidy(decoded?, line_ends));
    }
    match decoded {
        Err(error) if options.lenient && error.option().is_some() => {
            let unmarked = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes);
            let text = tidy(String::from_utf8_lossy(unmarked), line_ends);
            list_damage(bytes, &text, report);
            Ok(text)
        }
        decoded => Ok(tidy(decoded?, line_ends)),
    }
}

/// For a part of a text that is known to be UTF-8. It has no mark, no declaration and no fence of its own.
pub fn decode_utf8<'a>(
    bytes: &'a [u8],
    line_ends: LineEnds,
    is_lenient: bool,
    report: &mut Report,
) -> Result<Cow<'a, str>> {
    match utf8(bytes) {
        Ok(text) => Ok(line_ends.unify(text.into())),
        Err(error) if !is_lenient => Err(error),
        Err(_) => {
            let text = line_ends.unify(String::from_utf8_lossy(bytes));
            list_damage(bytes, &text, report);
            Ok(text)
        }
    }
}

/// Lists the bytes that are no UTF-8, for which `text` has U+FFFD.
fn list_damage(bytes: &[u8], text: &str, report: &mut Report) {
    let mut marks = text.match_indices(char::REPLACEMENT_CHARACTER);
    for chunk in bytes.utf8_chunks() {
        // The file's own replacement characters are data.
        let own = chunk.valid().matches(char::REPLACEMENT_CHARACTER).count();
        if let (invalid @ [_, ..], Some((offset, _))) = (chunk.invalid(), marks.nth(own)) {
            let digits: String = invalid.iter().map(|byte| format!("{byte:02X}")).collect();
            report.skip_each(UNDECODABLE, offset, &format!("0x{digits}"), "");
        }
    }
}

fn undecodable(before: &str, message: impl Into<Message>) -> Error {
    Error::saying(ErrorCode::Encoding, message.into())
        .at(before.len())
        .in_text(before)
}

/// The text, or else the length of its start that is UTF-8.
#[inline]
pub fn check_utf8(bytes: &[u8]) -> Result<&str, usize> {
    let valid_length = |_| {
        bytes
            .utf8_chunks()
            .next()
            .map_or(0, |chunk| chunk.valid().len())
    };
    simdutf8::basic::from_utf8(bytes).map_err(valid_length)
}

fn utf8(bytes: &[u8]) -> Result<&str> {
    check_utf8(bytes).map_err(|valid_length| {
        let (valid, rest) = bytes.split_at(valid_length);
        let fault = format!(
            "the text's encoding is not UTF-8 (byte 0x{:02X}); name it with ",
            rest[0]
        );
        let message = Message::naming(&fault, "encoding", ", such as windows-1252");
        undecodable(&String::from_utf8_lossy(valid), message)
    })
}

/// The encoding that XML or HTML declares, unless it is Unicode's: these bytes cannot be UTF-16.
fn declared_encoding(bytes: &[u8]) -> Option<String> {
    if !html::is_html(bytes) {
        return xml_encoding(bytes).map(String::from);
    }
    // ISO-2022-JP is ASCII with escapes. Any other ASCII reads the same in all that a page can name.
    if bytes.is_ascii() && !bytes.contains(&0x1B) {
        return None;
    }
    let is_known = |label: &str| label == USER_DEFINED || decode_start(b"", label).is_some();
    let Some(label) = html::declared_encoding(bytes, is_known) else {
        return xml_encoding(bytes).map(String::from);
    };
    match &*label {
        USER_DEFINED => Some("windows-1252".into()),
        _ if is_unicode(&label) => None,
        _ => Some(label),
    }
}

/// HTML takes it for windows-1252.
const USER_DEFINED: &str = "x-user-defined";

fn is_unicode(label: &str) -> bool {
    ["utf", "ucs", "unicode"]
        .iter()
        .any(|name| label.contains(name))
}

fn xml_encoding(bytes: &[u8]) -> Option<&str> {
    let rest = bytes.trim_ascii_start().strip_prefix(b"<?xml")?;
    let declaration = str::from_utf8(&rest[..memchr::memchr(b'>', rest)?]).ok()?;
    let label = declaration
        .split_once("encoding")?
        .1
        .split(['"', '\''])
        .nth(1)?;
    // What calls itself ASCII and is not, is nearly always UTF-8.
    let lower_case = label.to_ascii_lowercase();
    (!is_unicode(&lower_case) && !lower_case.contains("ascii")).then_some(label)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (pairs, odd) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        match character {
            Ok(character) => text.push(character),
            Err(_) => {
                return Err(undecodable(
                    &text,
                    "the UTF-16 encoding has half a surrogate pair",
                ));
            }
        }
    }
    if !odd.is_empty() {
        return Err(undecodable(
            &text,
            "the UTF-16 encoding ends in the middle of a character",
        ));
    }
    Ok(text)
}

/// `None` if no encoding has this label.
fn labelled<'a>(bytes: &'a [u8], label: &str) -> Result<Option<Cow<'a, str>>> {
    match decode_start(bytes, label) {
        Some((start, false)) => Err(undecodable(&start, not_valid_in(label))),
        decoded => Ok(decoded.map(|(text, _)| text)),
    }
}

/// As much of the text as is valid, and whether that is all.
#[cfg(not(target_arch = "wasm32"))]
fn decode_start<'a>(bytes: &'a [u8], label: &str) -> Option<(Cow<'a, str>, bool)> {
    let encoding = encoding_rs::Encoding::for_label_no_replacement(label.as_bytes())?;
    let (mut text, is_damaged) = encoding.decode_without_bom_handling(bytes);
    if is_damaged {
        let end = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
        text.to_mut().truncate(end);
    }
    Some((text, !is_damaged))
}

// Code tables would outweigh the codecs, and the host has them.
#[cfg(target_arch = "wasm32")]
use crate::wasm::host::decode_start;
