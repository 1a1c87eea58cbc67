//! The Markdown fence that data is often pasted with.

use std::borrow::Cow;

/// The text with the fence's two lines emptied, so that all positions stay.
pub fn without_fence(text: Cow<'_, str>) -> Cow<'_, str> {
    let trimmed = text.trim_ascii();
    let Some(mark) = ['`', '~']
        .into_iter()
        .find(|mark| trimmed.chars().take(3).eq([*mark; 3]))
    else {
        return text;
    };
    let Some((opening, rest)) = trimmed.split_once('\n') else {
        return text;
    };
    let (body, closing) = rest.rsplit_once('\n').unwrap_or(("", rest));
    let language = opening.trim_start_matches(mark);
    let fence = &opening[..opening.len() - language.len()];
    let closing = closing.trim_ascii_start();
    if language.contains('`')
        || !closing.starts_with(fence)
        || !closing.trim_start_matches(mark).is_empty()
    {
        return text;
    }
    let before = &text[..text.len() - text.trim_ascii_start().len()];
    format!("{}\n{body}\n", before.trim_end_matches([' ', '\t'])).into()
}
