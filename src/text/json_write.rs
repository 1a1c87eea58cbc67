//! Writes JSON laid out as `JSON.stringify(value, null, 2)` does, or on one line.

use super::{Out, escape};

/// Call [`key`](Self::key) or [`item`](Self::item) before each value inside a container.
pub struct JsonWriter {
    pub out: Out,
    depth: usize,
    just_opened: bool,
    is_compact: bool,
}

impl JsonWriter {
    pub fn new(out: Out) -> Self {
        Self {
            out,
            depth: 0,
            just_opened: false,
            is_compact: false,
        }
    }

    /// A writer of no white space.
    pub fn compact(out: Out) -> Self {
        Self {
            is_compact: true,
            ..Self::new(out)
        }
    }

    /// How many objects and arrays are open.
    pub fn depth(&self) -> usize {
        self.depth
    }

    #[inline]
    fn indent(&mut self) {
        if !self.is_compact {
            self.out.indent(self.depth);
        }
    }

    #[inline(always)]
    fn colon(&mut self) {
        if self.is_compact {
            self.out.push_ascii(*b":");
        } else {
            self.out.push_ascii(*b": ");
        }
    }

    /// Writes `{` or `[`.
    #[inline]
    pub fn open(&mut self, bracket: &str) {
        self.out.push(bracket);
        self.depth += 1;
        self.just_opened = true;
    }

    /// Writes `}` or `]`.
    #[inline]
    pub fn close(&mut self, bracket: &str) {
        self.depth -= 1;
        if !std::mem::take(&mut self.just_opened) {
            self.indent();
        }
        self.out.push(bracket);
    }

    /// Starts the line of an array's next item.
    pub fn item(&mut self) {
        self.item_inlined();
    }

    #[inline(always)]
    fn item_inlined(&mut self) {
        if !std::mem::take(&mut self.just_opened) {
            self.out.push_ascii(*b",");
        }
        self.indent();
    }

    /// Appends what another writer wrote inside an array at this depth.
    pub fn printed_items(&mut self, text: &str) {
        if !std::mem::take(&mut self.just_opened) {
            self.out.push_ascii(*b",");
        }
        self.out.push(text);
    }

    /// Starts an object's next member.
    #[inline]
    pub fn key(&mut self, key: &str) {
        self.item();
        self.string(key);
        self.colon();
    }

    /// As [`key`](Self::key), for a constant that needs no escapes.
    pub fn fixed_key(&mut self, key: &'static str) {
        self.item_inlined();
        self.out.push_between([b'"'; 2], key);
        self.colon();
    }

    #[inline]
    pub fn string(&mut self, text: &str) {
        escape::push_quoted(&mut self.out, text);
    }

    /// Ends the last line.
    pub fn finish(mut self) -> Out {
        self.out.push("\n");
        self.out
    }
}
