//! What a format declares about itself.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use super::batching::Batching;
use crate::carry::Capabilities;
use crate::message::Message;
use crate::report::Report;
use crate::text::{JsonSyntax, LineEnds, Out, Quoting, Value};
use crate::{Graph, Options, Output, Result};

/// A format that can be read and written.
pub struct Format {
    /// The id that options take, like `gdm-8`.
    pub id: &'static str,
    /// The name to show to people.
    pub name: &'static str,
    /// The name that related formats share, like `GDM`.
    pub family: &'static str,
    /// Other ids that mean the same.
    pub aliases: &'static [&'static str],
    /// File extensions, each with its dot, the usual one first.
    pub extensions: &'static [&'static str],
    /// Whether documents are bytes rather than text.
    pub binary: bool,
    /// Whether a document can only be read beside its schema.
    pub needs_schema: bool,
    pub(crate) capabilities: &'static Capabilities,
    pub(crate) sniffer: Sniffer,
    pub(crate) reader: Reader,
    /// Gets a graph that is already packed down to `capabilities`.
    pub(crate) writer: fn(&Graph, &Options, &mut Report) -> Result<Written>,
    pub(crate) hooks: Hooks,
}

impl Format {
    /// What someone who has just written a document in this format should know.
    pub fn caveat(&self) -> Option<&'static str> {
        self.hooks.caveat
    }

    /// How schemas are kept in files, if the format has any.
    pub fn schemas(&self) -> Option<&Schemas> {
        self.hooks.schemas.as_ref()
    }

    /// This row, or its variant for the text.
    pub(crate) fn row_for(&'static self, text: &str) -> &'static Self {
        self.hooks
            .variant
            .and_then(|find| find(text))
            .unwrap_or(self)
    }
}

/// What only some formats have.
pub(crate) struct Hooks {
    pub transcoder: Option<Transcoder>,
    pub schemas: Option<Schemas>,
    pub caveat: Option<&'static str>,
    pub json: Option<JsonSource>,
    /// How line ends are read, if the format has a rule of its own for them.
    pub line_ends: Option<LineEnds>,
    pub quoting: Quoting,
    pub declare: Option<Declarer>,
    /// Whether a round trip's way back uses the source's conventions, which no other format has a place for.
    pub keeps_conventions: bool,
    pub batching: Option<&'static Batching>,
    /// The id of the format that a text is really in, once detection has chosen this one by its
    /// start. It also gets whether the file's name asks for this one.
    pub closer_look: Option<fn(&str, bool) -> Option<&'static str>>,
    /// The row that reads this text in this format's name, however the format was chosen. It is in
    /// no table, and has of this row all that it does not change.
    pub variant: Option<fn(&str) -> Option<&'static Format>>,
    /// The rows that take a text to this target as it is written, if that is what its owner expects
    /// who has not named its format.
    pub as_written: Option<fn(&str, &'static Format) -> Option<Route>>,
    /// How to avoid what is carried under this code, given whether the source was in this format.
    pub advice: Option<fn(&str, bool) -> Option<Message>>,
}

/// The rows that read and write in one conversion.
pub(crate) struct Route {
    pub from: &'static Format,
    pub to: &'static Format,
}

/// A format whose documents are JSON, so that a round trip can compare them as that too.
#[derive(Clone, Copy)]
pub(crate) struct JsonSource {
    pub syntax: JsonSyntax,
    /// Whether a source and what came back differ in their data, though they are one graph.
    pub is_change_data: fn(Value<'_>, Value<'_>) -> bool,
}

impl JsonSource {
    /// For JSON whose data is all in its graph.
    pub const fn all_in_graph(syntax: JsonSyntax) -> Self {
        Self {
            syntax,
            is_change_data: |_, _| false,
        }
    }
}

impl Hooks {
    pub const NONE: Self = Self {
        transcoder: None,
        schemas: None,
        caveat: None,
        json: None,
        line_ends: None,
        quoting: Quoting::Backslash,
        declare: None,
        keeps_conventions: false,
        batching: None,
        closer_look: None,
        variant: None,
        as_written: None,
        advice: None,
    };

    pub const fn json(syntax: JsonSyntax) -> Self {
        Self {
            json: Some(JsonSource::all_in_graph(syntax)),
            ..Self::NONE
        }
    }
}

/// Converts an input of the first format to the second with no graph in between. `None` leaves the
/// work, and any error, to the general path.
type Transcoder = fn(&[u8], &Format, &Format, &Options) -> Option<(Written, Report)>;

/// Gets a text that `like` has edited and the writer's text of the same graph. Gives the replacements
/// by which the first declares what the second does, where declarations are no statements.
type Declarer = fn(&str, &str) -> Option<Vec<(Range<usize>, String)>>;

/// The schemas of a format whose documents can only be read beside one.
///
/// ```
/// let written = graphtrip::convert(b"<urn:a> <urn:b> 1 .", "tasl", &Default::default())?;
/// let (schemas, schema) = (graphtrip::format("tasl")?.schemas().unwrap(), written.schema.unwrap());
/// let file = schemas.to_file(&schema, "schema")?;
/// assert!(schemas.is_same(&file, &schema));
/// # Ok::<(), graphtrip::Error>(())
/// ```
pub struct Schemas {
    /// The extension of a schema's text file, without the dot.
    pub extension: &'static str,
    pub(crate) to_file: fn(&str, &str) -> Result<Vec<u8>>,
    /// The option `schema` as a conversion has it.
    pub(crate) given: fn(&Options) -> Result<Option<String>>,
    pub(crate) is_same: fn(&[u8], &str) -> bool,
    /// The graph without the statements that carry a schema.
    pub(crate) data_of: fn(&Graph) -> Cow<'_, Graph>,
}

impl Schemas {
    /// A conversion's schema as the bytes of a file with this extension, which may call for binary.
    pub fn to_file(&self, schema: &str, extension: &str) -> Result<Vec<u8>> {
        (self.to_file)(schema, extension)
    }

    /// Whether a file holds this schema, in any spelling.
    pub fn is_same(&self, file: &[u8], schema: &str) -> bool {
        (self.is_same)(file, schema)
    }
}

impl PartialEq for Format {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Eq for Format {}

impl fmt::Debug for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.id)
    }
}

/// Errors and warnings give byte offsets; for text, the caller makes lines and columns of them.
#[derive(Clone, Copy)]
pub(crate) enum Reader {
    Text(fn(&str, &Options, &mut Report) -> Result<Graph>),
    Binary(fn(&[u8], &Options, &mut Report) -> Result<Graph>),
}

/// A quick look at a document that may be damaged or half typed.
#[derive(Clone, Copy)]
pub(crate) enum Sniffer {
    Text(fn(&str) -> Likeness),
    /// The options are for the schema, which is all that tells some layouts apart.
    Binary(fn(&[u8], &Options) -> Likeness),
}

/// How much a document looks like a format. The highest wins; a tie needs the file name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Likeness {
    No,
    /// Only with the format's own extension.
    IfNamed,
    /// Unless the extension is another format's.
    UnlessNamedOtherwise,
    /// The format takes almost anything, this too.
    LastResort,
    /// The format can read this, but another may be made for it: any JSON is possibly pJSON.
    Possible,
    Likely,
    /// It has what only this format has.
    Certain,
}

pub(crate) struct Written {
    pub output: Output,
    pub schema: Option<String>,
}

impl Written {
    pub fn text(out: Out) -> Result<Self> {
        Ok(Self {
            output: Output::Text(out.finish()?),
            schema: None,
        })
    }
}
