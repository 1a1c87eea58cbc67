//! The one place where bytes become text: byte-order marks, encodings and line ends.

use std::borrow::Cow;

use crate::message::Message;
use crate::{Error, ErrorCode, Result};

/// Decodes a file, so that it reads the same however an editor saved it.
pub fn decode<'a>(bytes: &'a [u8], encoding: Option<&str>) -> Result<Cow<'a, str>> {
    let text = match (bytes, encoding) {
        ([0xEF, 0xBB, 0xBF, rest @ ..], _) => utf8(rest)?.into(),
        ([0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..], _) => {
            return Err(undecodable(
                "",
                "the text's encoding is UTF-32; save it as UTF-8",
            ));
        }
        ([0xFF, 0xFE, rest @ ..], _) => utf16(rest, u16::from_le_bytes)?.into(),
        ([0xFE, 0xFF, rest @ ..], _) => utf16(rest, u16::from_be_bytes)?.into(),
        (_, Some(label)) => labelled(bytes, label)?,
        // No text format starts with U+0000, so a zero beside an ASCII character is unmarked UTF-16.
        ([b'\t'..=b'~', 0, ..], None) => utf16(bytes, u16::from_le_bytes)?.into(),
        ([0, b'\t'..=b'~', ..], None) => utf16(bytes, u16::from_be_bytes)?.into(),
        _ => utf8(bytes)
            .map(Cow::from)
            .or_else(|error| declared_latin1(bytes).ok_or(error))?,
    };
    Ok(unify_line_ends(text))
}

fn undecodable(before: &str, message: impl Into<Message>) -> Error {
    Error::saying(ErrorCode::Encoding, message.into())
        .at(before.len())
        .in_text(before)
}

fn utf8(bytes: &[u8]) -> Result<&str> {
    simdutf8::compat::from_utf8(bytes).map_err(|error| {
        let (valid, rest) = bytes.split_at(error.valid_up_to());
        let fault = format!(
            "the text's encoding is not UTF-8 (byte 0x{:02X}); name it with ",
            rest[0]
        );
        let message = Message::naming(&fault, "encoding", ", such as windows-1252");
        undecodable(&String::from_utf8_lossy(valid), message)
    })
}

/// XML can declare its encoding, and this is the one that older files do declare.
fn declared_latin1(bytes: &[u8]) -> Option<Cow<'_, str>> {
    let declaration = bytes
        .strip_prefix(b"<?xml")?
        .split(|byte| *byte == b'>')
        .next()?;
    memchr::memmem::find(&declaration.to_ascii_lowercase(), b"iso-8859-1\"")
        .or_else(|| memchr::memmem::find(&declaration.to_ascii_lowercase(), b"iso-8859-1'"))
        .map(|_| bytes.iter().copied().map(char::from).collect())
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

#[cfg(not(target_arch = "wasm32"))]
fn labelled<'a>(bytes: &'a [u8], label: &str) -> Result<Cow<'a, str>> {
    let encoding =
        encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
            Error::new(
                ErrorCode::BadOption,
                format!("no encoding is called `{label}`"),
            )
        })?;
    encoding
        .decode_without_bom_handling_and_without_replacement(bytes)
        .ok_or_else(|| {
            let (lossy, _) = encoding.decode_without_bom_handling(bytes);
            let before = lossy
                .split(char::REPLACEMENT_CHARACTER)
                .next()
                .unwrap_or_default();
            undecodable(
                before,
                format!("the text is not valid in the encoding {}", encoding.name()),
            )
        })
}

/// Code tables would outweigh the codecs, and the host has them: the wrapper uses `TextDecoder`.
#[cfg(target_arch = "wasm32")]
fn labelled<'a>(_: &'a [u8], label: &str) -> Result<Cow<'a, str>> {
    Err(Error::new(
        ErrorCode::BadOption,
        format!("decode `{label}` text before passing it to WebAssembly"),
    ))
}

/// Where every line ends in CRLF, or every line in CR, that is the editor's doing, also inside a
/// string. In a file that has a bare LF, a CR may be data, and stays.
fn unify_line_ends(text: Cow<'_, str>) -> Cow<'_, str> {
    let bytes = text.as_bytes();
    let mut feeds = memchr::memchr_iter(b'\n', bytes).peekable();
    if feeds.peek().is_none() {
        return if text.contains('\r') {
            text.replace('\r', "\n").into()
        } else {
            text
        };
    }
    if feeds.all(|at| at > 0 && bytes[at - 1] == b'\r') {
        text.replace("\r\n", "\n").into()
    } else {
        text
    }
}
