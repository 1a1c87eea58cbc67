//! Language tags.

/// Whether `tag` is well formed by BCP 47.
#[inline]
pub fn is_well_formed(tag: &str) -> bool {
    matches!(tag.as_bytes(), [b'a'..=b'z', b'a'..=b'z'])
        || oxilangtag::LanguageTag::parse(tag).is_ok()
}

/// A tag like `ar--rtl` as its language and its base direction.
#[inline]
pub fn split_direction(tag: &str) -> (&str, Option<&str>) {
    match tag.split_at_checked(tag.len().saturating_sub("--ltr".len())) {
        Some((language, end @ ("--ltr" | "--rtl"))) if !language.is_empty() => {
            (language, Some(&end[2..]))
        }
        _ => (tag, None),
    }
}

/// The tag as BCP 47 recommends it: a region in capitals, a script with one, and all else in lower case.
pub fn in_usual_case(tag: &str) -> String {
    let (mut usual, mut is_extension) = (tag.to_ascii_lowercase(), false);
    let mut start = 0;
    for (index, subtag) in tag.split('-').enumerate() {
        is_extension |= subtag.len() < 2;
        let capitals = match subtag.len() {
            _ if index == 0 || is_extension || !subtag.is_ascii() => 0,
            2 => 2,
            4 => 1,
            _ => 0,
        };
        usual[start..start + capitals].make_ascii_uppercase();
        start += subtag.len() + 1;
    }
    usual
}
