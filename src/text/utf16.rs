//! From UTF-16, in which JavaScript keeps a string that Latin-1 cannot hold.

use wide::bytemuck::cast;
use wide::i8x16;

use super::append;

/// A code unit's bytes, the lower one first.
type Unit = [u8; 2];

/// Half of a surrogate pair becomes U+FFFD.
pub fn to_utf8(utf16: &[u8]) -> Vec<u8> {
    let mut units = utf16.as_chunks().0;
    let mut utf8 = Vec::with_capacity(units.len() + units.len() / 8);
    loop {
        units = &units[push_ascii(units, &mut utf8)..];
        let number = |unit: &Unit| u16::from_le_bytes(*unit);
        let next_ascii = units.iter().skip(1).position(|unit| number(unit) < 0x80);
        let (run, rest) = units.split_at(next_ascii.map_or(units.len(), |at| at + 1));
        for decoded in char::decode_utf16(run.iter().map(number)) {
            let character = decoded.unwrap_or(char::REPLACEMENT_CHARACTER);
            append::bytes(&mut utf8, character.encode_utf8(&mut [0; 4]).as_bytes());
        }
        if rest.is_empty() {
            return utf8;
        }
        units = rest;
    }
}

/// Copies the leading ASCII a block at a time, and says how many units that was.
fn push_ascii(units: &[Unit], utf8: &mut Vec<u8>) -> usize {
    let start = utf8.len();
    for block in units.as_chunks::<16>().0 {
        // Any other unit saturates to 127, or is negative.
        let bytes = i8x16::from_i16x16_saturate(cast(*block));
        let others = (bytes | (bytes + i8x16::splat(1))).to_bitmask();
        append::bytes(utf8, &cast::<_, [u8; 16]>(bytes));
        if others != 0 {
            utf8.truncate(utf8.len() - 16 + others.trailing_zeros() as usize);
            break;
        }
    }
    utf8.len() - start
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_standard_library() {
        let odd = [
            0, 0x7E, 0x7F, 0x80, 0xFF, 0x100, 0x141, 0x7FFF, 0x8041, 0xD83E, 0xDD84, 0xFF80, 0xFFFF,
        ];
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let (rarity, mut units) = (random.usize(1..40), Vec::new());
            for _ in 0..random.usize(..100) {
                units.push(match random.usize(..rarity) {
                    0 => odd[random.usize(..odd.len())],
                    _ => random.u16(..0x80),
                });
            }
            let utf16 = Vec::from_iter(units.iter().flat_map(|unit| unit.to_le_bytes()));
            assert_eq!(to_utf8(&utf16), String::from_utf16_lossy(&units).as_bytes());
        }
    }
}
