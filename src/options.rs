//! The options of every operation.

/// How to read and write. Build it with `..Options::default()`, since fields may be added.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The input's format. It is detected when absent.
    pub from: Option<String>,
    /// The input's file name, whose extension helps detection.
    pub file_name: Option<String>,
    /// `.tasl` text or `.schema` bytes: the input's schema when that is tasl, else the output's.
    pub schema: Option<Vec<u8>>,
    /// An IRI against which the input's relative names are resolved.
    pub base: Option<String>,
    /// Carry nothing: drop, and list, what the output's format has no place for.
    pub plain: bool,
    /// Write statements' details as RDF 1.2's annotations, in the formats that have those.
    pub annotations: bool,
    /// The WHATWG label of the input's encoding, for text that is neither UTF-8 nor UTF-16.
    pub encoding: Option<String>,
    /// Remote JSON-LD contexts, each a URL and its document. Nothing is ever fetched.
    pub contexts: Vec<(String, String)>,
    /// Read past faults in RDF, GraphML, JSON Lines, OGDL and GDM's lines: keep ill-formed terms, skip
    /// what cannot be read, and list each with its place.
    pub lenient: bool,
    /// Take every array of JSON, pJSON or OGDL for a list, in reading and in writing.
    pub lists: bool,
    /// Your original document. The output keeps its comments and layout, and differs only where the data does.
    /// Of one in another format, or with no statements, only the prefixes, JSON-LD context or namemap are used.
    pub like: Option<Vec<u8>>,
    /// With `like`: give a property's values the order that they have in that document.
    pub ignore_order: bool,
    /// Write the same bytes for the same graph, whatever the order of its statements and its blank labels.
    pub sorted: bool,
    /// A namemap, as JSON text, for pJSON output.
    pub namemap: Option<String>,
}
