//! Reads and writes JSON's values for both dialects. A [`namemap`] says which conventions hold, and
//! plain JSON is the case with an empty one and no [`layout`].

pub mod arrangement;
pub mod budget;
pub mod dialect;
pub mod head;
pub mod layout;
pub mod namemap;
mod pattern;
pub mod print;
pub mod read;
mod recent;
mod regex;
pub mod speller;
pub mod survey;
pub mod syntax;
