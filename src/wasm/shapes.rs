//! Options, results and errors in the shapes of `js/types.ts`.

use js_sys::Uint8Array;
use serde::{Deserialize, Serialize, Serializer};
use wasm_bindgen::{JsCast, JsValue};

use super::Reply;
use super::buffers::Span;
use crate::error::Unclosed;
use crate::serialize::Fields;
use crate::{
    Comparison, Conversion, Diff, Document, Error, ErrorCode, Format, Notice, Options, RoundTrip,
};

pub fn to_js(value: &impl Serialize) -> Reply {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::new().serialize_maps_as_objects(true))?)
}

/// The wrapper has checked the types.
pub fn options(request: JsValue) -> crate::Result<Options> {
    #[derive(Deserialize)]
    #[serde(rename_all = "camelCase")]
    struct Request {
        from: Option<String>,
        file_name: Option<String>,
        #[serde(with = "serde_wasm_bindgen::preserve")]
        schema: JsValue,
        base: Option<String>,
        encoding: Option<String>,
        lenient: bool,
        lists: bool,
        plain: bool,
        annotations: bool,
        contexts: Vec<(String, String)>,
        namemap: Option<String>,
        #[serde(with = "serde_wasm_bindgen::preserve")]
        like: JsValue,
        ignore_order: bool,
        sorted: bool,
    }
    let Request {
        from,
        file_name,
        schema,
        base,
        encoding,
        lenient,
        lists,
        plain,
        annotations,
        contexts,
        namemap,
        like,
        ignore_order,
        sorted,
    } = serde_wasm_bindgen::from_value(request)
        .map_err(|error| Error::new(ErrorCode::BadOption, error.to_string()))?;
    let [schema, like] = [schema, like].map(|bytes| {
        bytes
            .is_object()
            .then(|| bytes.unchecked_into::<Uint8Array>().to_vec())
    });
    Ok(Options {
        from,
        file_name,
        schema,
        base,
        encoding,
        lenient,
        lists,
        plain,
        annotations,
        contexts,
        namemap,
        like,
        ignore_order,
        sorted,
    })
}

struct Thrown(Error);

impl Serialize for Thrown {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (error, mut fields) = (&self.0, Fields::of(serializer)?);
        let (prefix, unclosed) = error.lacks();
        let unclosed = unclosed.map(|extent| match extent {
            Unclosed::Line => "line",
            Unclosed::Input => "input",
        });
        fields.add("code", error.code().as_str())?;
        fields.add("message", error.message())?;
        fields.add("source", error.source_document().as_str())?;
        fields.position(error.position())?;
        fields.maybe("option", error.option())?;
        fields.maybe("looksLike", error.looks_like())?;
        fields.maybe("url", error.url())?;
        fields.list("urls", error.urls())?;
        fields.maybe("prefix", prefix)?;
        fields.maybe("unclosed", unclosed)?;
        fields.end()
    }
}

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        to_js(&Thrown(error)).unwrap_or_else(|thrown| thrown)
    }
}

#[derive(Serialize)]
pub struct Notes(pub Vec<Notice>);

impl Notes {
    /// A document's warnings, and what reading dropped, for a caller that gets no output to list that with.
    pub fn of_reading(document: &Document) -> Self {
        let is_new = |dropped: &&Notice| {
            document
                .warnings
                .iter()
                .all(|warning| warning.code != dropped.code)
        };
        Self(
            document
                .warnings
                .iter()
                .chain(document.dropped.iter().filter(is_new))
                .cloned()
                .collect(),
        )
    }
}

#[derive(Serialize)]
pub struct Converted {
    #[serde(skip_serializing_if = "Option::is_none")]
    from: Option<&'static str>,
    output: Span,
    #[serde(skip_serializing_if = "Option::is_none")]
    schema: Option<String>,
    warnings: Notes,
    carried: Notes,
    dropped: Notes,
}

impl From<Conversion> for Converted {
    fn from(conversion: Conversion) -> Self {
        Self {
            from: conversion.from.map(|format| format.id),
            output: conversion.output.into(),
            schema: conversion.schema,
            warnings: Notes(conversion.warnings),
            carried: Notes(conversion.carried),
            dropped: Notes(conversion.dropped),
        }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct RoundTripped {
    conversion: Converted,
    back: Span,
    #[serde(skip_serializing_if = "Option::is_none")]
    back_schema: Option<String>,
    verdict: &'static str,
    diff: Diff,
    rearranged: Notes,
}

#[derive(Serialize)]
pub struct Compared {
    verdict: &'static str,
    diff: Diff,
}

impl From<Comparison> for Compared {
    fn from(Comparison { verdict, diff }: Comparison) -> Self {
        Self {
            verdict: verdict.as_str(),
            diff,
        }
    }
}

impl From<RoundTrip> for RoundTripped {
    fn from(trip: RoundTrip) -> Self {
        Self {
            conversion: trip.conversion.into(),
            back: trip.back.into(),
            back_schema: trip.back_schema,
            verdict: trip.verdict.as_str(),
            diff: trip.diff,
            rearranged: Notes(trip.rearranged),
        }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct FormatRow {
    id: &'static str,
    name: &'static str,
    family: &'static str,
    aliases: &'static [&'static str],
    extensions: &'static [&'static str],
    binary: bool,
    needs_schema: bool,
}

impl From<&Format> for FormatRow {
    fn from(
        &Format {
            id,
            name,
            family,
            aliases,
            extensions,
            binary,
            needs_schema,
            ..
        }: &Format,
    ) -> Self {
        Self {
            id,
            name,
            family,
            aliases,
            extensions,
            binary,
            needs_schema,
        }
    }
}
