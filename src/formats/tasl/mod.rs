//! tasl: binary instances of algebraic schemas, the same as JSON, and the schemas themselves.
//!
//! ```
//! use graphtrip::formats::tasl::{Instance, Layout, Schema, Value};
//!
//! let schema = Schema::parse("namespace ex http://example.com/ class ex:Person { ex:age -> int }")?;
//! let instance = Instance::read(&schema, &[0x01, 0x01, 0x34], Layout::Standard)?;
//! let people: Vec<Value> = instance.elements("http://example.com/Person").unwrap().collect();
//! assert_eq!(people, [Value::Product(vec![Value::Literal("26".into())])]);
//! assert_eq!(instance.write(Layout::Npm)?.as_bytes(), b"\x01\x01\x00\x0226");
//! # Ok::<(), graphtrip::Error>(())
//! ```

mod instance;
mod keys;
mod mapping;
mod schema;

pub use instance::{Instance, Layout, Span, Value};
pub use schema::{Datatype, Field, Schema, Target, Type};

use super::{Format, Hooks, Likeness, Reader, Schemas, Sniffer, Written};
use crate::carry::{Capabilities, Dialect, Names, Repeats};
use crate::message::Message;
use crate::report::Report;
use crate::text::{self, JsonSyntax, iri};
use crate::{Error, ErrorCode, Graph, Options, Output, Result};

/// What each run of bytes of a `tasl` or `tasl-0.3` instance encodes. The spans cover the bytes, in order.
///
/// ```
/// let schema = b"namespace ex http://example.com/ class ex:Person { ex:age -> int }";
/// let spans = graphtrip::formats::tasl::explain(&[0x01, 0x01, 0x34], "tasl", schema)?;
/// assert_eq!((spans[2].start, spans[2].label.as_str()), (2, "ex:Person[0] ex:age: 26"));
/// # Ok::<(), graphtrip::Error>(())
/// ```
pub fn explain(bytes: &[u8], format_id: &str, schema: &[u8]) -> Result<Vec<Span>> {
    instance::spans(&Schema::read(schema)?, bytes, Layout::binary(format_id)?)
}

/// Turns `.tasl` text into a `.schema` file: in the npm package's layout for `tasl-0.3`, and in the
/// specification's for `tasl` and `tasl-json`.
///
/// ```
/// use graphtrip::formats::tasl::{schema_to_bytes, schema_to_text};
///
/// let text = "namespace ex http://example.com/\n\nclass ex:Page uri\n";
/// assert_eq!(schema_to_text(&schema_to_bytes(text, "tasl-0.3")?)?, text);
/// # Ok::<(), graphtrip::Error>(())
/// ```
pub fn schema_to_bytes(text: &str, format_id: &str) -> Result<Vec<u8>> {
    let layout = if format_id == Layout::Json.id() {
        Layout::Standard
    } else {
        Layout::binary(format_id)?
    };
    Ok(Schema::parse(text.trim_start_matches('\u{FEFF}'))?
        .write(layout)?
        .as_bytes()
        .to_vec())
}

/// Prints a `.schema` file of either layout, or a `.tasl` file, as `.tasl` text.
pub fn schema_to_text(bytes: &[u8]) -> Result<String> {
    Schema::read(bytes)?.print()
}

fn given_schema(options: &Options) -> Result<Option<Schema>> {
    options
        .schema
        .as_deref()
        .map(|bytes| Schema::read_encoded(bytes, options.encoding.as_deref()))
        .transpose()
}

fn input_schema(options: &Options) -> Result<Schema> {
    given_schema(options)?.ok_or_else(|| {
        let fault = "a tasl instance can only be read with its schema; give it with ";
        Error::saying(
            ErrorCode::MissingSchema,
            Message::naming(fault, "schema", ""),
        )
    })
}

fn read_binary(
    bytes: &[u8],
    layout: Layout,
    options: &Options,
    report: &mut Report,
) -> Result<Graph> {
    mapping::read(
        &Instance::decode(input_schema(options)?, bytes, layout, report)?,
        report,
    )
}

fn write(graph: &Graph, layout: Layout, options: &Options, report: &mut Report) -> Result<Written> {
    mapping::write(graph, given_schema(options)?, layout, options.plain, report)
}

/// Converts between two layouts.
fn transcode(
    input: &[u8],
    from: &Format,
    to: &Format,
    options: &Options,
) -> Option<(Written, Report)> {
    let (from, to) = (Layout::of(from.id)?, Layout::of(to.id)?);
    if options.plain || options.base.is_some() {
        return None;
    }
    let (schema, mut report) = (input_schema(options).ok()?, Report::default());
    let instance = match from {
        Layout::Json => Instance::parse(
            schema,
            &text::decode(input, options.encoding.as_deref()).ok()?,
            false,
        ),
        _ => Instance::decode(schema, input, from, &mut report),
    };
    Some((
        mapping::written(&instance.ok()?, to, &mut report).ok()?,
        report,
    ))
}

fn schema_file(schema: &str, extension: &str, layout: Layout) -> Result<Vec<u8>> {
    if extension.eq_ignore_ascii_case("schema") {
        schema_to_bytes(schema, layout.id())
    } else {
        Ok(schema.into())
    }
}

/// Compares the binary forms, which have no prefixes, comments or layout.
fn is_same_schema(file: &[u8], schema: &str) -> bool {
    let binary = |schema: Result<Schema>| schema?.write(Layout::Standard);
    match (binary(Schema::read(file)), binary(Schema::parse(schema))) {
        (Ok(given), Ok(written)) => given == written,
        _ => false,
    }
}

const fn hooks(to_file: fn(&str, &str) -> Result<Vec<u8>>) -> Hooks {
    Hooks {
        transcoder: Some(transcode),
        schemas: Some(Schemas {
            extension: "tasl",
            to_file,
            given: |options| {
                given_schema(options)?
                    .map(|schema| schema.print())
                    .transpose()
            },
            is_same: is_same_schema,
            data_of: mapping::without_schema,
        }),
        ..Hooks::NONE
    }
}

/// The two binary layouts start alike, so only a schema tells them apart.
fn likeness(bytes: &[u8], layout: Layout, options: &Options) -> Likeness {
    let only_npm_fits = |schema: Schema| {
        !Instance::decodes(&schema, bytes, Layout::Standard)
            && Instance::decodes(&schema, bytes, Layout::Npm)
    };
    match layout {
        _ if bytes.first() != Some(&instance::VERSION) => Likeness::No,
        Layout::Standard => Likeness::Likely,
        _ if input_schema(options).is_ok_and(only_npm_fits) => Likeness::Certain,
        _ => Likeness::Possible,
    }
}

const DIALECT: Dialect = Dialect {
    make_plain: Some(mapping::make_plain),
    sets: &["urn:graphtrip:tasl:component", "urn:graphtrip:tasl:option"],
    ..Dialect::new("tasl", "tasl-structure", "parts of a tasl schema")
};

/// The npm package takes any URL, with spaces and all.
const HOLDS: Capabilities = Capabilities {
    names: Names::IrisOr(|name| iri::scheme(name).is_some()),
    repeats: Repeats::Any,
    dialects: &[DIALECT],
    ..Capabilities::TRIPLES
};

pub(super) const TASL: Format = Format {
    id: Layout::Standard.id(),
    name: "tasl",
    family: "tasl",
    aliases: &[],
    extensions: &[".instance"],
    binary: true,
    needs_schema: true,
    capabilities: &HOLDS,
    sniffer: Sniffer::Binary(|bytes, options| likeness(bytes, Layout::Standard, options)),
    reader: Reader::Binary(|bytes, options, report| {
        read_binary(bytes, Layout::Standard, options, report)
    }),
    writer: |graph, options, report| write(graph, Layout::Standard, options, report),
    hooks: Hooks {
        caveat: Some(
            "this is the layout of tasl's specification; the npm package `tasl` decodes only `tasl-0.3`",
        ),
        ..hooks(|schema, extension| schema_file(schema, extension, Layout::Standard))
    },
};

pub(super) const TASL_0_3: Format = Format {
    id: Layout::Npm.id(),
    name: "tasl 0.3 (npm layout)",
    sniffer: Sniffer::Binary(|bytes, options| likeness(bytes, Layout::Npm, options)),
    reader: Reader::Binary(|bytes, options, report| {
        read_binary(bytes, Layout::Npm, options, report)
    }),
    writer: |graph, options, report| write(graph, Layout::Npm, options, report),
    hooks: hooks(|schema, extension| schema_file(schema, extension, Layout::Npm)),
    ..TASL
};

pub(super) const TASL_JSON: Format = Format {
    id: Layout::Json.id(),
    name: "tasl as JSON",
    extensions: &[".json"],
    binary: false,
    hooks: Hooks {
        json: Hooks::json(JsonSyntax::STRICT).json,
        caveat: None,
        ..TASL.hooks
    },
    sniffer: Sniffer::Text(instance::json_likeness),
    reader: Reader::Text(|text, options, report| {
        mapping::read(
            &Instance::parse(input_schema(options)?, text, report.wants_spans())?,
            report,
        )
    }),
    writer: |graph, options, report| write(graph, Layout::Json, options, report),
    ..TASL
};
