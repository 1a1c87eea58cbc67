//! Tests on IRIs and language tags.

use oxiri::Iri;

use super::scan;
use crate::{Error, ErrorCode, Result};

/// Whether `name` is an absolute IRI by RFC 3987.
#[inline]
pub fn is_absolute(name: &str) -> bool {
    is_ordinary_iri(name) || Iri::parse(name).is_ok()
}

/// The common case, told without a parser: a scheme, perhaps a plain host, and ASCII that needs no care.
fn is_ordinary_iri(name: &str) -> bool {
    let bytes = name.as_bytes();
    let Some(mut at) = scheme(name).map(|scheme| scheme.len() + 1) else {
        return false;
    };
    if bytes[at..].starts_with(b"//") {
        at = scan::until(bytes, at + 2, 0, [b'/', b'#', b'?', b':', b'@']);
        if matches!(bytes.get(at), Some(b':' | b'@')) {
            return false;
        }
    }
    let next_unusual = |from| {
        scan::until(
            bytes,
            from,
            b'$',
            [
                b'%', b'<', b'>', b'[', b'\\', b']', b'^', b'`', b'{', b'|', b'}', 0x7F,
            ],
        )
    };
    at = next_unusual(0);
    if bytes.get(at) == Some(&b'#') {
        at = next_unusual(at + 1);
    }
    at == bytes.len() && name.is_ascii()
}

/// What stands before the first colon, if that can be a scheme.
#[inline]
pub fn scheme(name: &str) -> Option<&str> {
    let bytes = name.as_bytes();
    let end = bytes
        .iter()
        .position(|byte| !byte.is_ascii_alphanumeric() && !matches!(byte, b'+' | b'-' | b'.'))?;
    (bytes[end] == b':' && bytes[0].is_ascii_alphabetic()).then(|| &name[..end])
}

/// Whether `tag` is well formed by BCP 47.
pub fn is_language_tag(tag: &str) -> bool {
    matches!(tag.as_bytes(), [b'a'..=b'z', b'a'..=b'z'])
        || oxilangtag::LanguageTag::parse(tag).is_ok()
}

/// Checks the option `base`.
pub fn parse_base(base: &str) -> Result<Iri<&str>> {
    Iri::parse(base).map_err(|cause| {
        Error::new(
            ErrorCode::BadOption,
            format!("the base `{base}` is no absolute IRI: {cause}"),
        )
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shortcut_accepts_only_what_the_parser_accepts() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut accepted = 0;
        for _ in 0..100_000 {
            let mut name =
                String::from(["http://", "urn:", "a:/", "x://h/", ""][random.usize(..5)]);
            for _ in 0..random.usize(..24) {
                name.push(match random.u8(..12) {
                    0 => char::from(random.u8(..)),
                    1 | 2 => char::from(b"/#?:@.%"[random.usize(..7)]),
                    _ => 'a',
                });
            }
            if is_ordinary_iri(&name) {
                accepted += 1;
                assert!(Iri::parse(name.as_str()).is_ok(), "{name}");
            }
        }
        assert!(accepted > 10_000);
    }
}
