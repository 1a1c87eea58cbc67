//! Appends to a buffer without the call into the engine that WebAssembly makes for each copy, however short.

#[inline(always)]
pub fn bytes(buffer: &mut Vec<u8>, bytes: &[u8]) {
    if buffer.capacity() - buffer.len() < bytes.len() {
        buffer.reserve(bytes.len());
    }
    // SAFETY: there is room.
    unsafe { within_capacity(buffer, bytes, bytes.len()) }
}

pub fn text(buffer: &mut String, text: &str) {
    // SAFETY: what is appended is UTF-8.
    bytes(unsafe { buffer.as_mut_vec() }, text.as_bytes());
}

/// Copies all of `bytes`, and keeps the first `kept` of them.
///
/// # Safety
///
/// There must be spare capacity for all of `bytes`, and `kept` must be no more than their number.
#[inline(always)]
pub unsafe fn within_capacity(buffer: &mut Vec<u8>, bytes: &[u8], kept: usize) {
    // SAFETY: each copy stays within `length` bytes of both buffers, which cannot overlap.
    unsafe {
        let (from, to, length) = (
            bytes.as_ptr(),
            buffer.as_mut_ptr().add(buffer.len()),
            bytes.len(),
        );
        macro_rules! copy_by {
                ($size:literal at $($offset:expr),+) => {{
                    $(std::ptr::copy_nonoverlapping(from.add($offset), to.add($offset), $size);)+
                }};
            }
        match length {
            0 => {}
            1..4 => copy_by!(1 at 0, length / 2, length - 1),
            4..8 => copy_by!(4 at 0, length - 4),
            8..16 => copy_by!(8 at 0, length - 8),
            16..=32 => copy_by!(16 at 0, length - 16),
            33..=64 => copy_by!(16 at 0, 16, length - 32, length - 16),
            _ => std::ptr::copy_nonoverlapping(from, to, length),
        }
        buffer.set_len(buffer.len() + kept);
    }
}
