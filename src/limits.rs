//! Bounds past which input is refused with [`ErrorCode::Limit`].
//!
//! The WebAssembly build has less memory to work in, and JavaScript's strings end near 512 MiB.

use crate::{Error, ErrorCode};

const MIB: usize = 1 << 20;

const fn by_target(native: usize, wasm: usize) -> usize {
    if cfg!(target_arch = "wasm32") {
        wasm
    } else {
        native
    }
}

/// Bytes of input.
pub const MAX_INPUT_BYTES: usize = by_target(512 * MIB, 128 * MIB);

/// Bytes of one statement or line in a stream, which has no limit of its own.
pub const MAX_STREAMED_STATEMENT_BYTES: usize = 32 * MIB;

/// Bytes of output.
pub const MAX_OUTPUT_BYTES: usize = by_target(768 * MIB, 500 * MIB);

/// Statements in one graph.
pub const MAX_STATEMENTS: usize = by_target(1 << 24, 1 << 23);

/// Bytes of distinct names and literals in one graph, once abbreviations are expanded.
pub const MAX_TERM_BYTES: usize = by_target(512 * MIB, 256 * MIB);

/// Bytes that a document's XML entities expand to.
pub const MAX_ENTITY_BYTES: usize = by_target(192 * MIB, 96 * MIB);

/// Bytes of a Polygenea document's abbreviations, with a prefix of over 256 bytes counted at each use.
pub const MAX_ABBREVIATION_BYTES: usize = 64 * MIB;

/// Values in a JSON-LD document's contexts, with a scoped or a remote one counted wherever it applies anew.
pub const MAX_JSONLD_VALUES: usize = by_target(1 << 24, 1 << 22);

/// JSON-LD contexts and terms that are each defined through the next.
pub const MAX_CONTEXT_DEPTH: usize = 128;

/// Levels of brackets or indentation in the input.
pub const MAX_DEPTH: usize = 1024;

/// Characters in one number.
pub const MAX_NUMBER_LENGTH: usize = 10_000;

/// Steps that one match of a pJSON pattern may take, and all of a document's together, which get
/// [`PATTERN_STEPS_PER_BYTE`] more.
pub const PATTERN_STEPS: usize = 20_000_000;

/// Further steps of matching for each byte of a pJSON document.
pub const PATTERN_STEPS_PER_BYTE: usize = 128;

/// Bytes of one pJSON pattern, and its parts once counted repeats are written out.
pub const MAX_PATTERN_SIZE: usize = 10_000;

/// Groups inside one another in a pJSON pattern.
pub const MAX_PATTERN_DEPTH: usize = 64;

/// Bytes that the replacement of a pJSON pattern adds to one value.
pub const MAX_REPLACEMENT_BYTES: usize = MIB;

/// Bytes of a tasl schema with its aliases written out: the length of each URI in it, and 32 more.
pub const MAX_TASL_SCHEMA_BYTES: usize = 64 * MIB;

/// Products in a binary tasl instance, beyond two for each byte. They take no bytes of their own.
pub const MAX_TASL_UNITS: usize = 1 << 21;

/// Bytes of pJSON output that may go to writing the same objects again, as their source did.
pub(crate) const MAX_REPEATED_BYTES: usize = 64 * MIB;

/// Nodes that a writer nests in one another. Each may take two levels of brackets, and the
/// document a few more, which keeps every output within [`MAX_DEPTH`].
pub(crate) const MAX_NESTED_NODES: usize = MAX_DEPTH / 2 - 6;

/// The error for having more than `limit` of `what`.
#[cold]
pub(crate) fn exceeded(what: &str, limit: usize) -> Error {
    Error::new(
        ErrorCode::Limit,
        format!("past the limit of {limit} {what}"),
    )
}

/// Refuses the level of nesting that opens at `offset`, if it is too deep.
pub(crate) fn check_depth(depth: usize, offset: usize) -> crate::Result<()> {
    if depth > MAX_DEPTH {
        return Err(exceeded("levels of nesting", MAX_DEPTH).at(offset));
    }
    Ok(())
}

/// Refuses the number that starts at `offset`, if it is too long.
pub(crate) fn check_number(length: usize, offset: usize) -> crate::Result<()> {
    if length > MAX_NUMBER_LENGTH {
        return Err(exceeded("characters in one number", MAX_NUMBER_LENGTH).at(offset));
    }
    Ok(())
}

/// Makes room in `buffer` for `extra` more bytes, unless that would pass `limit`. It doubles, as a
/// `String` does, but never past the limit, where doubling would take memory that cannot be used.
#[cold]
pub(crate) fn grow_within(buffer: &mut String, extra: usize, limit: usize) -> bool {
    const SMALLEST: usize = 256;
    let needed = buffer.len() + extra;
    if needed > limit {
        return false;
    }
    let wanted = (buffer.capacity() * 2).max(needed).clamp(SMALLEST, limit);
    buffer.reserve_exact(wanted - buffer.len());
    true
}
