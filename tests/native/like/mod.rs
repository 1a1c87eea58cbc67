//! Output that is like a given document, and output that is sorted.

mod cases;
mod contexts;
mod documents;
mod edits;
mod sorted;

use graphtrip::{Conversion, Options};

use crate::common::{from, shown};

/// Converts `input`, in the format `id`, to be like the original.
#[track_caller]
fn like(input: impl AsRef<[u8]>, id: &str, to: &str, original: impl AsRef<[u8]>) -> Conversion {
    let options = Options {
        like: Some(original.as_ref().to_vec()),
        ..from(id)
    };
    graphtrip::convert(input.as_ref(), to, &options)
        .unwrap_or_else(|error| panic!("{error}\n{}", shown(input.as_ref())))
}
