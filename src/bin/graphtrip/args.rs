//! The commands and their flags.

use std::num::NonZeroU8;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
use graphtrip::Format;

const EPILOGUE: &str = "\
Examples:
  graphtrip convert records.gson --to turtle
  graphtrip convert people.ttl --to tasl -o people.instance --schema-out people.tasl
  graphtrip convert dump.nt.gz --stream -o dump.ttl.gz
  graphtrip convert edited.ttl --like offer.jsonld -o offer.jsonld
  graphtrip check records.gson
  graphtrip diff records.gson dump.nq --ignore-order

Exit codes: 0 success, 1 bad input, 2 bad usage, 3 not the same, 4 a file cannot be read or written";

/// Converts graph data between pJSON, OGDL, tasl, Polygenea, GDM, RDF and GraphML, and checks that nothing is lost
#[derive(Parser)]
#[command(name = "graphtrip", version, after_help = EPILOGUE)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Convert a document to another format
    Convert(Convert),
    /// Take a document through each format and back, and compare
    Check(Check),
    /// Tell whether two documents, in any formats, are the same graph
    Diff(Diff),
    /// List the formats
    Formats,
}

#[derive(Args)]
pub struct Convert {
    /// The output's format [default: the one that the output file's extension names, or else that of --like]
    #[arg(short, long, value_name = "FORMAT", value_parser = parse_format, required_unless_present_any = ["output", "like"])]
    pub to: Option<&'static Format>,
    /// Write to this file instead of standard output, gzipped if it ends in .gz
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Write the schema of tasl output to this file: binary if it ends in .schema, else text
    #[arg(long, value_name = "FILE")]
    pub schema_out: Option<PathBuf>,
    /// Convert input of any size in bounded memory: ntriples, nquads, turtle, trig, jsonl or gdm-8
    #[arg(long)]
    pub stream: bool,
    /// How many threads --stream converts on [default: one for each core, up to 8]
    #[arg(long, value_name = "N", requires = "stream")]
    pub threads: Option<NonZeroU8>,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Check {
    /// The format to go through; repeat it or use commas for several [default: every format]
    #[arg(long, value_name = "FORMAT", value_parser = parse_format, value_delimiter = ',')]
    pub via: Vec<&'static Format>,
    /// Print each format's result as JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Diff {
    /// The first document, or `-` for standard input
    pub a: PathBuf,
    /// The second document
    pub b: PathBuf,
    /// Take a property's values in any order, as triple stores do
    #[arg(long)]
    pub ignore_order: bool,
    /// How to show the changes [default: grouped on a terminal, and lines otherwise]
    #[arg(long, value_enum, conflicts_with = "json")]
    pub style: Option<DiffStyle>,
    /// Print the verdict and the changes as JSON
    #[arg(long)]
    pub json: bool,
    /// Show all changes, and not only the first 100
    #[arg(long)]
    pub all: bool,
    /// The format of A, in place of --from
    #[arg(long, value_name = "FORMAT", value_parser = parse_format)]
    pub from_a: Option<&'static Format>,
    /// The format of B, in place of --from
    #[arg(long, value_name = "FORMAT", value_parser = parse_format)]
    pub from_b: Option<&'static Format>,
    /// The schema of A, in place of --schema
    #[arg(long, value_name = "FILE")]
    pub schema_a: Option<PathBuf>,
    /// The schema of B, in place of --schema
    #[arg(long, value_name = "FILE")]
    pub schema_b: Option<PathBuf>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum DiffStyle {
    /// By subject, with the documents' prefixes and the line of each change
    Grouped,
    /// A line for each statement that only A has (-) or only B has (+)
    Lines,
}

#[derive(Args)]
pub struct Common {
    /// The input, which may be gzipped; several merge into one graph [default: standard input, as with `-`]
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub reading: Reading,
    /// Drop what the output's format has no place for, instead of carrying it
    #[arg(long)]
    pub plain: bool,
    /// Write GDM's statement details as RDF 1.2 annotations
    #[arg(long)]
    pub annotations: bool,
    /// Keep this document's comments and layout, and change only what differs; of one in another format, use the prefixes or JSON-LD context
    #[arg(long, value_name = "FILE")]
    pub like: Option<PathBuf>,
    /// Give a property's values the order that they have in the document of --like
    #[arg(long, requires = "like")]
    pub ignore_order: bool,
    /// Write the same bytes for the same graph, whatever the input's order and blank labels
    #[arg(long)]
    pub sorted: bool,
    /// The namemap to write pJSON with
    #[arg(long, value_name = "FILE")]
    pub namemap: Option<PathBuf>,
}

#[derive(Args, Clone)]
pub struct Reading {
    /// The input's format [default: told from the content and the extension]
    #[arg(short, long, value_name = "FORMAT", value_parser = parse_format)]
    pub from: Option<&'static Format>,
    /// A .tasl or .schema file: the input's schema if the input is tasl, else the output's
    #[arg(long, value_name = "FILE")]
    pub schema: Option<PathBuf>,
    /// Resolve the input's relative names against this IRI
    #[arg(long, value_name = "IRI")]
    pub base: Option<String>,
    /// The input's encoding, such as windows-1252, if it is not UTF-8 or UTF-16
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<String>,
    /// Read past faults in RDF, GraphML, JSON Lines, OGDL and GDM's lines (gdm-2 to gdm-6), and list each. In other formats it only replaces bytes that are not UTF-8
    #[arg(long)]
    pub lenient: bool,
    /// Take every array of JSON, pJSON or OGDL for a list, whose order a triple store keeps
    #[arg(long)]
    pub lists: bool,
    /// Supply a remote JSON-LD context from a file; nothing is ever fetched
    #[arg(long, value_name = "URL=FILE", value_parser = parse_context)]
    pub context: Vec<(String, PathBuf)>,
}

fn parse_format(id: &str) -> Result<&'static Format, String> {
    graphtrip::format(id).map_err(|error| error.message().into())
}

fn parse_context(argument: &str) -> Result<(String, PathBuf), &'static str> {
    // A URL's query may have `=` in it, a file name hardly ever.
    match argument.rsplit_once('=') {
        Some((url, file)) if !url.is_empty() && !file.is_empty() => Ok((url.into(), file.into())),
        _ => Err("expected a URL, `=` and a file"),
    }
}
