//! IRIs.

use oxiri::{Iri, IriRef};

use super::{append, scan};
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
    let end = match bytes {
        [b'h', b't', b't', b'p', b':', ..] => 4,
        [b'h', b't', b't', b'p', b's', b':', ..] => 5,
        _ => bytes.iter().position(|byte| {
            !byte.is_ascii_alphanumeric() && !matches!(byte, b'+' | b'-' | b'.')
        })?,
    };
    (bytes[end] == b':' && bytes[0].is_ascii_alphabetic()).then(|| &name[..end])
}

/// Appends a reference that has no scheme, resolved as RFC 3986 says. Neither is checked, and the
/// base may itself be relative, in which case dot segments stay.
pub fn resolve(base: &str, reference: &str, out: &mut String) {
    let after_scheme = scheme(base).map_or(0, |scheme| scheme.len() + 1);
    let path_start = after_scheme + authority_length(&base[after_scheme..]);
    let path_end = path_start + path_length(&base[path_start..]);
    let (authority, rest) = reference.split_at(authority_length(reference));
    let (path, tail) = rest.split_at(path_length(rest));
    if authority.is_empty() && path.is_empty() {
        let fragment_start = base.find('#').unwrap_or(base.len());
        out.push_str(
            &base[..if tail.starts_with('?') {
                path_end
            } else {
                fragment_start
            }],
        );
        return out.push_str(tail);
    }
    if authority.is_empty() {
        append::text(out, &base[..path_start]);
    } else {
        out.extend([&base[..after_scheme], authority]);
    }
    let start = out.len();
    if authority.is_empty() && !path.starts_with('/') {
        let base_path = &base[path_start..path_end];
        match base_path.bytes().rposition(|byte| byte == b'/') {
            Some(slash) => append::text(out, &base_path[..=slash]),
            None if path_start > after_scheme => out.push('/'),
            None => {}
        }
    }
    append::text(out, path);
    if after_scheme > 0 && has_segment_with_dot(&out.as_bytes()[start..]) {
        let merged = out.split_off(start);
        push_without_dots(&merged, out);
    }
    append::text(out, tail);
}

/// Whether a segment of the path starts with a dot.
fn has_segment_with_dot(path: &[u8]) -> bool {
    let mut at = 0;
    loop {
        at = scan::until(path, at, 0, [b'.']);
        if at == path.len() || at == 0 || path[at - 1] == b'/' {
            return at < path.len();
        }
        at += 1;
    }
}

/// With its two slashes.
fn authority_length(text: &str) -> usize {
    if !text.starts_with("//") {
        return 0;
    }
    scan::until(text.as_bytes(), 2, 0, [b'/', b'?', b'#'])
}

fn path_length(text: &str) -> usize {
    scan::until(text.as_bytes(), 0, 0, [b'?', b'#'])
}

fn push_without_dots(path: &str, out: &mut String) {
    let relative = path.strip_prefix('/');
    if relative.is_some() {
        out.push('/');
    }
    let start = out.len();
    for segment in relative.unwrap_or(path).split_inclusive('/') {
        match segment {
            "." | "./" => {}
            ".." | "../" => {
                let kept = out[start..]
                    .strip_suffix('/')
                    .and_then(|kept| kept.rfind('/'));
                out.truncate(kept.map_or(start, |slash| start + slash + 1));
            }
            _ => out.push_str(segment),
        }
    }
}

/// The first character that no RDF syntax allows in an IRI.
pub fn forbidden_character(name: &str) -> Option<char> {
    let at = scan::until(name.as_bytes(), 0, b'!', *b"<>\"{}|^`\\");
    name[at..].chars().next()
}

/// The name with each [`forbidden_character`] percent-encoded.
pub fn escape_forbidden(mut name: &str) -> String {
    let mut escaped = String::new();
    while let Some(character) = forbidden_character(name)
        && let Some((before, after)) = name.split_once(character)
    {
        escaped.extend([
            before,
            percent_encoding::percent_encode_byte(character as u8),
        ]);
        name = after;
    }
    escaped + name
}

/// Whether RDF's syntaxes take `name` for an absolute IRI, though RFC 3987 may not.
#[inline]
pub fn is_written_as_absolute(name: &str) -> bool {
    scheme(name).is_some() && forbidden_character(name).is_none()
}

/// Whether they take it for a relative one.
pub fn is_relative(name: &str) -> bool {
    scheme(name).is_none() && forbidden_character(name).is_none()
}

/// Checks the option `base`.
pub fn check_base(base: Option<&str>) -> Result<()> {
    if let Some(base) = base
        && let Err(cause) = Iri::parse(base)
    {
        let message = format!("the base `{base}` is no absolute IRI: {cause}");
        return Err(Error::new(ErrorCode::BadOption, message));
    }
    Ok(())
}

/// As [`resolve`], if RFC 3987 allows both the reference and the result.
pub fn resolve_checked(base: &str, reference: &str) -> Option<String> {
    IriRef::parse(reference).ok()?;
    let mut resolved = String::new();
    resolve(base, reference, &mut resolved);
    is_absolute(&resolved).then_some(resolved)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn references_resolve_as_with_the_library() {
        let mut random = fastrand::Rng::with_seed(2);
        let pieces = ["a", "b.", "/", "/", "./", "../", "..", "?q", "#f", ".c"];
        for _ in 0..20_000 {
            let base =
                ["http://h", "http://h/", "http://h/a/b?q#f", "file:///a/b/"][random.usize(..4)];
            let reference: String = (0..random.usize(..6))
                .map(|_| pieces[random.usize(..pieces.len())])
                .collect();
            // The library leaves the dots in a reference that has its own host.
            if let Ok(expected) = Iri::parse(base).unwrap().resolve(&reference)
                && !reference.starts_with("//")
            {
                let mut resolved = String::new();
                resolve(base, &reference, &mut resolved);
                assert_eq!(resolved, expected.as_str(), "{base} {reference}");
            }
        }
    }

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
