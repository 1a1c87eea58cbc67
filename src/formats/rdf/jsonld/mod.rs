//! JSON-LD 1.1. The reader goes from the JSON straight to statements, with no expanded document in
//! between, so that it knows the place of each thing that the standard's rules throw away.

mod context;
mod define;
mod definition;
mod habits;
mod html;
mod keys;
mod literal;
mod maps;
mod node;
mod reader;
mod remote;
mod well_known;
mod write;

pub use html::read as read_html;
pub use reader::{read, read_lines};
pub use write::{as_read, holds_relative, write, write_line};

use crate::report::Loss;

const UNDEFINED_KEYS: Loss = Loss {
    code: "jsonld-unmapped",
    what: "keys that the context does not define",
};
const ILL_FORMED: Loss = Loss {
    code: "jsonld-unmapped",
    what: "ill-formed IRIs and language tags",
};
const LOOSE_VALUES: Loss = Loss {
    code: "jsonld-loose-value",
    what: "values that belong to no node",
};
const DIRECTIONS: Loss = Loss {
    code: "jsonld-direction",
    what: "base directions (`@direction`) of values with no language",
};
const ROUNDED: Loss = Loss {
    code: "jsonld-rounded",
    what: "digits past a double's, which the standard rounds off in a JSON literal,",
};
const INDEXES: Loss = Loss {
    code: "jsonld-index",
    what: "`@index` values and the keys of index maps",
};
