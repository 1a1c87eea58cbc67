//! Notes say what a format cannot say about a statement. Other tools reorder and merge statements,
//! so a note never counts on a place: it names a property that has just one value, or it is fixed to
//! its value.
//!
//! ```turtle
//! :ada :born 1815 ; gt:note [ gt:of :born ; gt:uuid "a" ] ;
//!     :name [ gt:object "Ada" ; gt:uuid "b" ], [ gt:object "Augusta" ; gt:uuid "c" ] ;
//!     :child [ :name "Anne" ; gt:linkOrder 1 ], [ :name "Ralph" ; gt:link [ gt:order 2 ; gt:uuid "d" ] ] .
//! ```

mod note;
mod pack;
mod unpack;

pub use note::{Note, number, number_term};
pub use pack::{CONTEXTS, DETAILS};
pub(super) use pack::{drop_equal_repeats, lacks_context, pack};
pub use unpack::unpack;
