//! Makes one array of the batches' resources, and one resource of one that two batches share.

use std::io::{self, Write};

use crate::formats::batching::{Joiner, Piece};
use crate::formats::gdm::Proposal;
use crate::formats::gdm::print::Printer;
use crate::text::Out;

pub struct Resources {
    printer: Printer,
    /// The last resource, if it has statements, and so the next batch may go on with it.
    open: Option<String>,
}

impl Resources {
    pub fn new() -> Self {
        Self {
            printer: Printer::new(Proposal::Objects, Out::default()),
            open: None,
        }
    }

    fn close(&mut self) {
        if self.open.take().is_some() {
            self.printer.close_resource();
        }
    }
}

impl Joiner for Resources {
    fn append(&mut self, piece: &Piece, output: &mut dyn Write) -> io::Result<()> {
        for group in &piece.groups {
            let statements = &piece.text[group.bytes.clone()];
            if statements.is_empty() || self.open.as_ref() != Some(&group.context) {
                self.close();
                self.printer.open_resource(&group.context);
                self.open = Some(group.context.clone());
            }
            match statements {
                "" => self.close(),
                _ => self.printer.printed_statements(statements),
            }
        }
        write(self.printer.take_text(), output)
    }

    fn finish(mut self: Box<Self>, output: &mut dyn Write) -> io::Result<()> {
        self.close();
        write(self.printer.finish(), output)
    }
}

fn write(text: Out, output: &mut dyn Write) -> io::Result<()> {
    output.write_all(text.finish().map_err(io::Error::other)?.as_bytes())
}
