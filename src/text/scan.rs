//! Finds delimiters sixteen bytes at a time.

use wide::bytemuck::cast;
use wide::u8x16;

/// The first index from `at` on whose byte is below `floor` or among `stops`; else the length.
#[inline(always)]
pub fn until<const N: usize>(bytes: &[u8], mut at: usize, floor: u8, stops: [u8; N]) -> usize {
    let hits_in = |chunk: &[u8; 16]| {
        let chunk = u8x16::from_array(*chunk);
        let mut hits = u8x16::splat(0);
        if floor > 0 {
            hits = chunk.min(u8x16::splat(floor - 1)).simd_eq(chunk);
        }
        for stop in stops {
            hits |= chunk.simd_eq(u8x16::splat(stop));
        }
        hits.to_bitmask()
    };
    while let Some(chunk) = bytes.get(at..at + 16).and_then(|chunk| chunk.first_chunk()) {
        let mask = hits_in(chunk);
        if mask != 0 {
            return at + mask.trailing_zeros() as usize;
        }
        at += 16;
    }
    until_near_end(bytes, at, floor, &stops)
}

/// As [`until`], with under sixteen bytes left.
fn until_near_end(bytes: &[u8], mut at: usize, floor: u8, stops: &[u8]) -> usize {
    let length = bytes.len();
    if at < length
        && let Some(halves) = last_sixteen(bytes)
    {
        let chunk: u8x16 = cast(halves);
        let mut hits = !chunk.max(u8x16::splat(floor)).simd_eq(chunk);
        for stop in stops {
            hits |= chunk.simd_eq(u8x16::splat(*stop));
        }
        let (hits, start) = (hits.to_bitmask(), length.saturating_sub(16));
        let from_start = hits & 0xFF | (hits >> 8) << (length - 8 - start);
        return length.min(at + (from_start >> (at - start)).trailing_zeros() as usize);
    }
    while bytes
        .get(at)
        .is_some_and(|byte| *byte >= floor && stops.iter().all(|stop| stop != byte))
    {
        at += 1;
    }
    at
}

/// As two halves, which overlap if there are only eight to fifteen bytes.
#[inline(always)]
fn last_sixteen(bytes: &[u8]) -> Option<[[u8; 8]; 2]> {
    let end = &bytes[bytes.len().saturating_sub(16)..];
    Some([*end.first_chunk()?, *end.last_chunk()?])
}

/// The first index from `at` on that is no space, tab or line break; else the length.
#[inline(always)]
pub fn past_white_space(bytes: &[u8], mut at: usize) -> usize {
    loop {
        match bytes.get(at) {
            Some(b' ' | b'\t' | b'\r') => at += 1,
            Some(b'\n') => at = past_spaces(bytes, at + 1),
            _ => return at,
        }
    }
}

/// The first index from `at` on that is no space; else the length.
#[inline(always)]
pub fn past_spaces(bytes: &[u8], mut at: usize) -> usize {
    while let Some(chunk) = bytes[at..].first_chunk::<16>() {
        let spaces = leading_spaces(chunk);
        at += spaces;
        if spaces < 16 {
            return at;
        }
    }
    while bytes.get(at) == Some(&b' ') {
        at += 1;
    }
    at
}

#[inline(always)]
pub fn leading_spaces(chunk: &[u8; 16]) -> usize {
    let spaces = u8x16::from_array(*chunk).simd_eq(u8x16::splat(b' '));
    spaces.to_bitmask().trailing_ones() as usize
}

/// The first index from `at` on that is no ASCII digit; else the length.
#[inline]
pub fn past_digits(bytes: &[u8], mut at: usize) -> usize {
    while bytes.get(at).is_some_and(u8::is_ascii_digit) {
        at += 1;
    }
    at
}

/// `left == right`, sixteen bytes at a time and with no call to `memcmp`.
#[inline]
pub fn equal(left: &[u8], right: &[u8]) -> bool {
    equal_inlined(left, right)
}

/// As [`equal`], for the few loops that are worth its size.
#[inline(always)]
pub fn equal_inlined(left: &[u8], right: &[u8]) -> bool {
    let same = |a: &[u8; 16], b: &[u8; 16]| {
        u8x16::from_array(*a)
            .simd_eq(u8x16::from_array(*b))
            .to_bitmask()
            == 0xFFFF
    };
    left.len() == right.len()
        && match (left.last_chunk(), right.last_chunk()) {
            (Some(a), Some(b)) => {
                same(a, b)
                    && left
                        .as_chunks()
                        .0
                        .iter()
                        .zip(right.as_chunks().0)
                        .all(|(a, b)| same(a, b))
            }
            _ => equal_and_short(left, right),
        }
}

/// For slices of one length, under sixteen. Their first and last bytes overlap, and so cover them.
#[inline(always)]
fn equal_and_short(left: &[u8], right: &[u8]) -> bool {
    #[inline(always)]
    fn ends<const N: usize>(bytes: &[u8]) -> Option<([u8; N], [u8; N])> {
        Some((*bytes.first_chunk()?, *bytes.last_chunk()?))
    }
    match left.len() {
        8.. => ends::<8>(left) == ends::<8>(right),
        4.. => ends::<4>(left) == ends::<4>(right),
        2.. => ends::<2>(left) == ends::<2>(right),
        _ => left.first() == right.first(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_next_stop_from_every_start_in_every_length() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in (0..40).flat_map(|length| [length; 50]) {
            let bytes =
                Vec::from_iter((0..length).map(|_| b"aaaaaaaaaa\xFF\n:"[random.usize(..13)]));
            for start in 0..=length {
                let expected = (start..length).find(|at| matches!(bytes[*at], b'\n' | b':'));
                assert_eq!(
                    until(&bytes, start, b' ', [b':']),
                    expected.unwrap_or(length)
                );
            }
        }
    }

    #[test]
    fn finds_every_byte_at_every_place_as_a_plain_loop_would() {
        for place in 0..40 {
            for byte in 0..=255 {
                let mut bytes = [b'a'; 40];
                bytes[place] = byte;
                let expected = if byte < 0x20 || byte == b'"' {
                    place
                } else {
                    40
                };
                assert_eq!(until(&bytes, 0, 0x20, [b'"']), expected);

                let mut bytes = [b' '; 40];
                bytes[place] = byte;
                assert_eq!(
                    past_spaces(&bytes, 0),
                    if byte == b' ' { 40 } else { place }
                );
                assert_eq!(equal(&bytes, &[b' '; 40]), byte == b' ');
                assert_eq!(equal(&bytes[..=place], &[b' '; 40][..=place]), byte == b' ');
            }
        }
    }
}
