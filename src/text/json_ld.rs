//! Whether JSON is JSON-LD. Detection, JSON Lines and the writers that must not be taken for it all ask here.

use super::{JsonKind, JsonReader, iri};
use crate::Result;

/// Whether a document whose first object has this key is taken for JSON-LD.
pub fn is_telling_key(key: &str) -> bool {
    matches!(key, "@context" | "@graph" | "@id")
}

/// Whether the first object has such a key, or an IRI as its `@type`. What follows may be damaged.
pub fn starts_document(text: &str) -> bool {
    has_telling_member(&mut JsonReader::new(text)).unwrap_or(false)
}

fn has_telling_member(json: &mut JsonReader<'_>) -> Result<bool> {
    if json.peek()? == JsonKind::Array {
        json.open_array()?;
        json.next_item()?;
    }
    json.open_object()?;
    while let Some(key) = json.next_key()? {
        if is_telling_key(&key) {
            return Ok(true);
        }
        if key != "@type" {
            json.skip_value()?;
        } else if json.string().is_ok_and(|class| iri::is_absolute(&class)) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether each line is an object with a telling key. No other format can be named for lines, so
/// `@id` alone counts only where no key needs a context, and none would be dropped.
pub fn are_lines(text: &str) -> bool {
    let mut json = JsonReader::new(text);
    while is_line(&mut json).unwrap_or(false) {
        if json.rest().is_empty() {
            return true;
        }
    }
    false
}

fn is_line(json: &mut JsonReader<'_>) -> Result<bool> {
    let (mut has_frame, mut has_id, mut is_expanded) = (false, false, true);
    json.open_object()?;
    while let Some(key) = json.next_key()? {
        has_id |= key == "@id";
        has_frame |= key != "@id" && is_telling_key(&key);
        is_expanded &= key.starts_with('@') || iri::scheme(&key).is_some();
        json.skip_value()?;
    }
    Ok(has_frame || has_id && is_expanded)
}
