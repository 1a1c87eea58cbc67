//! Character references: all by number, and by name those of ASCII and Latin-1.

/// Each is the character and its name.
const ASCII: &str = "\tTab \nNewLine !excl \"QUOT \"quot #num $dollar %percnt &AMP &amp 'apos (lpar )rpar *ast *midast \
    +plus ,comma .period /sol :colon ;semi <LT <lt =equals >GT >gt ?quest @commat [lbrack [lsqb \\bsol \
    ]rbrack ]rsqb ^Hat _UnderBar _lowbar `DiacriticalGrave `grave {lbrace {lcub |VerticalLine |verbar \
    |vert }rbrace }rcub";
/// From U+00A0 on.
const LATIN_1: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 \
    sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc \
    Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve \
    Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute \
    acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde \
    ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml";
/// These and Latin-1's need no `;`.
const OLD: [&str; 8] = ["amp", "AMP", "lt", "LT", "gt", "GT", "quot", "QUOT"];
/// What the numbers from 128 to 159 stand for.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";

/// Any other name stays as it is written.
pub fn decode(bytes: &[u8]) -> String {
    let text = String::from_utf8_lossy(bytes);
    let mut pieces = text.split('&');
    let mut decoded = String::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let (character, rest) = piece
            .strip_prefix('#')
            .map_or_else(|| named(piece), numbered)
            .unwrap_or(('&', piece));
        decoded.push(character);
        decoded += rest;
    }
    decoded
}

/// The first thing in decoded text that may be a reference by another name.
pub fn unknown_reference(text: &str) -> Option<&str> {
    let mut names = text
        .split('&')
        .skip(1)
        .filter_map(|piece| Some(piece.split_once(';')?.0));
    names.find(|name| name.len() > 1 && name.bytes().all(|byte| byte.is_ascii_alphanumeric()))
}

fn named(text: &str) -> Option<(char, &str)> {
    let rest = text.trim_start_matches(|next: char| next.is_ascii_alphanumeric());
    let name = &text[..text.len() - rest.len()];
    let latin = LATIN_1
        .split(' ')
        .zip('\u{A0}'..)
        .find(|entry| entry.0 == name)
        .map(|entry| entry.1);
    let character = latin.or_else(|| {
        ASCII
            .split(' ')
            .find(|entry| entry[1..] == *name)?
            .chars()
            .next()
    })?;
    // `?a=1&copy=2` is a query.
    let is_old = (latin.is_some() || OLD.contains(&name)) && !rest.starts_with('=');
    Some((
        character,
        rest.strip_prefix(';').or(is_old.then_some(rest))?,
    ))
}

fn numbered(text: &str) -> Option<(char, &str)> {
    let (radix, text) = text
        .strip_prefix(['x', 'X'])
        .map_or((10, text), |digits| (16, digits));
    let rest = text.trim_start_matches(|next: char| next.is_digit(radix));
    let digits = Some(&text[..text.len() - rest.len()]).filter(|digits| !digits.is_empty())?;
    let character = match u32::from_str_radix(digits, radix) {
        Ok(number @ 128..160) => WINDOWS_1252.chars().nth(number as usize - 128),
        Ok(number @ 1..) => char::from_u32(number),
        _ => None,
    };
    Some((
        character.unwrap_or(char::REPLACEMENT_CHARACTER),
        rest.strip_prefix(';').unwrap_or(rest),
    ))
}
