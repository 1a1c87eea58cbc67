//! Turns text of any encoding into UTF-8 as it is read, so that it can be cut by its bytes.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8};

use super::StreamError;
use crate::text;

/// Stands for what cannot be decoded, so that the batch which has it finds its place.
const NO_UTF8: u8 = 0xFF;

/// The text without its byte-order mark, and its encoding if that is not UTF-8.
pub fn reader<'r>(
    mut input: impl Read + 'r,
    label: Option<&str>,
) -> Result<(Box<dyn Read + 'r>, Option<&'static str>), StreamError> {
    let mut start = Vec::new();
    input
        .by_ref()
        .take(3)
        .read_to_end(&mut start)
        .map_err(StreamError::Read)?;
    let (encoding, mark_length) = match (
        Encoding::for_bom(&start),
        label.or(text::unmarked_utf16(&start)),
    ) {
        (Some(marked), _) => marked,
        (None, Some(label)) => {
            let known = Encoding::for_label_no_replacement(label.as_bytes());
            (known.ok_or_else(|| text::unknown_encoding(label))?, 0)
        }
        (None, None) => (UTF_8, 0),
    };
    let input = Cursor::new(start.split_off(mark_length)).chain(input);
    if encoding == UTF_8 {
        return Ok((Box::new(input), None));
    }
    let decoding = Decoding {
        input: BufReader::new(input),
        decoder: Some(encoding.new_decoder_without_bom_handling()),
        decoded: Cursor::default(),
    };
    Ok((Box::new(decoding), Some(encoding.name())))
}

struct Decoding<R> {
    input: BufReader<R>,
    /// `None` once the input has ended.
    decoder: Option<Decoder>,
    decoded: Cursor<Vec<u8>>,
}

impl<R: Read> Read for Decoding<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.decoded.fill_buf()?.is_empty()
            && let Some(decoder) = &mut self.decoder
        {
            let bytes = self.input.fill_buf()?;
            let is_last = bytes.is_empty();
            let mut decoded = vec![0; 1 << 14];
            let (result, read, written) =
                decoder.decode_to_utf8_without_replacement(bytes, &mut decoded, is_last);
            self.input.consume(read);
            decoded.truncate(written);
            match result {
                DecoderResult::Malformed(..) => decoded.push(NO_UTF8),
                DecoderResult::InputEmpty if is_last => self.decoder = None,
                _ => {}
            }
            self.decoded = Cursor::new(decoded);
        }
        self.decoded.read(buffer)
    }
}
