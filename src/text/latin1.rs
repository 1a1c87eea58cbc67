//! Between UTF-8 and Latin-1, in which JavaScript keeps a string that has no other characters.

use wide::u8x16;

use super::append;

pub fn widen(latin1: Vec<u8>) -> Vec<u8> {
    let mut at = past_ascii(&latin1, 0);
    if at == latin1.len() {
        return latin1;
    }
    let (mut utf8, mut copied) = (Vec::with_capacity(latin1.len() + latin1.len() / 8), 0);
    while let Some(byte) = latin1.get(at) {
        append::bytes(&mut utf8, &latin1[copied..at]);
        append::bytes(&mut utf8, &[0xC0 | byte >> 6, 0x80 | byte & 0x3F]);
        copied = at + 1;
        at = past_ascii(&latin1, copied);
    }
    utf8.extend_from_slice(&latin1[copied..]);
    utf8
}

/// Rewrites UTF-8 in place and gives its new length, unless it has a character that Latin-1 lacks.
/// It allocates nothing, since growing the wasm's memory would detach the caller's view of the text.
pub fn narrow(utf8: &mut [u8]) -> Option<usize> {
    let first = past_ascii(utf8, 0);
    let mut at = first;
    while let Some(lead) = utf8.get(at) {
        if *lead >= 0xC4 {
            return None;
        }
        at = past_ascii(utf8, at + 2);
    }
    let (mut read, mut written) = (first, first);
    while let [lead, trail, ..] = utf8[read..] {
        let ascii = read + 2..past_ascii(utf8, read + 2);
        utf8[written] = lead << 6 | trail & 0x3F;
        utf8.copy_within(ascii.clone(), written + 1);
        (read, written) = (ascii.end, written + 1 + ascii.len());
    }
    Some(written)
}

/// The first index from `at` on that is not ASCII; else the length.
fn past_ascii(bytes: &[u8], mut at: usize) -> usize {
    while let Some([a, b, c, d]) = bytes[at..].as_chunks().0.first_chunk()
        && (u8x16::from_array(*a)
            | u8x16::from_array(*b)
            | u8x16::from_array(*c)
            | u8x16::from_array(*d))
        .to_bitmask()
            == 0
    {
        at += 64;
    }
    while let Some(chunk) = bytes[at..].first_chunk() {
        match u8x16::from_array(*chunk).to_bitmask() {
            0 => at += 16,
            mask => return at + mask.trailing_zeros() as usize,
        }
    }
    while bytes.get(at).is_some_and(u8::is_ascii) {
        at += 1;
    }
    at
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_goes_both_ways_unless_it_has_other_characters() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let rarity = random.usize(1..200);
            let latin1 = Vec::from_iter((0..random.usize(..300)).map(|_| {
                let most = if random.usize(..rarity) == 0 {
                    255
                } else {
                    127
                };
                random.u8(..=most)
            }));
            let text = String::from_iter(latin1.iter().copied().map(char::from));
            let mut utf8 = widen(latin1.clone());
            assert_eq!(utf8, text.as_bytes());
            let length = narrow(&mut utf8).unwrap();
            assert_eq!(utf8[..length], latin1);

            let wider = text + "\u{100}";
            let mut utf8 = wider.clone().into_bytes();
            assert_eq!((narrow(&mut utf8), &*utf8), (None, wider.as_bytes()));
        }
    }
}
