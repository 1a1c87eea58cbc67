//! Makes one array of the batches' resources, and one resource of one that two batches share.

use std::io::{self, Write};

use crate::formats::batching::Joiner;

// As the printer lays them out. A string has no line break in it.
const RESOURCE_START: &str = "\n  {\n";
const RESOURCE_END: &str = "\n    ]\n  }";

#[derive(Default)]
pub struct Resources {
    has_begun: bool,
    /// The text up to the `[` of the last resource, whose end is not written yet.
    open: Option<String>,
}

impl Resources {
    fn close_resource(&mut self, output: &mut dyn Write) -> io::Result<()> {
        match self.open.take() {
            Some(_) => output.write_all(RESOURCE_END.as_bytes()),
            None => Ok(()),
        }
    }
}

impl Joiner for Resources {
    fn append(&mut self, document: &str, output: &mut dyn Write) -> io::Result<()> {
        let Some(resources) = document
            .strip_prefix('[')
            .and_then(|rest| rest.strip_suffix("\n]\n"))
        else {
            return Ok(());
        };
        let continued = self
            .open
            .as_deref()
            .and_then(|open| resources.strip_prefix(open));
        let added = match continued.filter(|rest| rest.starts_with('\n')) {
            Some(rest) => rest,
            None => {
                self.close_resource(output)?;
                resources
            }
        };
        let has_begun = std::mem::replace(&mut self.has_begun, true);
        output.write_all(if has_begun { b"," } else { b"[" })?;
        let unclosed = added.strip_suffix(RESOURCE_END);
        self.open = unclosed.and_then(|_| start_of_last(resources));
        output.write_all(unclosed.unwrap_or(added).as_bytes())
    }

    fn finish(&mut self, output: &mut dyn Write) -> io::Result<()> {
        self.close_resource(output)?;
        output.write_all(if self.has_begun { b"\n]\n" } else { b"[]\n" })
    }
}

fn start_of_last(resources: &str) -> Option<String> {
    let last = &resources[resources.rfind(RESOURCE_START)?..];
    Some(last[..=last.find("[\n")?].into())
}
