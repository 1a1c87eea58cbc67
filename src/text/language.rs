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
