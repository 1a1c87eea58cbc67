//! Options, results and errors in the shapes of `js/types.ts`.

use js_sys::Uint8Array;
use serde::{Deserialize, Serialize, Serializer};
use wasm_bindgen::{JsCast, JsValue};

use super::Reply;
use super::buffers::Span;
use crate::error::Unclosed;
use crate::{
    Comparison, Conversion, Diff, Document, Error, ErrorCode, Format, NamedOption, Notice, Options,
    Position, RoundTrip,
};

pub fn to_js(value: &impl Serialize) -> Reply {
    Ok(serde_wasm_bindgen::to_value(value)?)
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
        plain: bool,
        annotations: bool,
        contexts: Vec<(String, String)>,
        namemap: Option<String>,
    }
    let Request {
        from,
        file_name,
        schema,
        base,
        encoding,
        lenient,
        plain,
        annotations,
        contexts,
        namemap,
    } = serde_wasm_bindgen::from_value(request)
        .map_err(|error| Error::new(ErrorCode::BadOption, error.to_string()))?;
    let schema = schema
        .is_object()
        .then(|| schema.unchecked_into::<Uint8Array>().to_vec());
    Ok(Options {
        from,
        file_name,
        schema,
        base,
        encoding,
        lenient,
        plain,
        annotations,
        contexts,
        namemap,
    })
}

/// An error or a notice.
#[derive(Default, Serialize)]
struct Remark<'a> {
    code: &'a str,
    message: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    source: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    count: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    example: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    column: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    offset: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    option: Option<OptionPlace<'a>>,
    #[serde(skip_serializing_if = "Option::is_none", rename = "looksLike")]
    looks_like: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    url: Option<&'a str>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    urls: &'a [String],
    #[serde(skip_serializing_if = "Option::is_none")]
    prefix: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unclosed: Option<&'a str>,
}

#[derive(Serialize)]
struct OptionPlace<'a> {
    name: &'a str,
    before: &'a str,
    after: &'a str,
}

impl<'a> From<&'a NamedOption> for OptionPlace<'a> {
    fn from(
        NamedOption {
            name,
            before,
            after,
        }: &'a NamedOption,
    ) -> Self {
        Self {
            name,
            before,
            after,
        }
    }
}

impl<'a> Remark<'a> {
    fn new(code: &'a str, message: &'a str, position: Option<Position>) -> Self {
        let remark = Self {
            code,
            message,
            ..Self::default()
        };
        match position {
            Some(Position::Text { line, column }) => Self {
                line: Some(line),
                column: Some(column),
                ..remark
            },
            Some(Position::Offset(offset)) => Self {
                offset: Some(offset),
                ..remark
            },
            None => remark,
        }
    }
}

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let remark = Remark::new(error.code().as_str(), error.message(), error.position());
        let (prefix, unclosed) = error.lacks();
        to_js(&Remark {
            source: Some(error.source_document().as_str()),
            option: error.option().map(OptionPlace::from),
            looks_like: error.looks_like(),
            url: error.url(),
            urls: error.urls(),
            prefix,
            unclosed: unclosed.map(|extent| match extent {
                Unclosed::Line => "line",
                Unclosed::Input => "input",
            }),
            ..remark
        })
        .unwrap_or_else(|thrown| thrown)
    }
}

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

impl Serialize for Notes {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().map(|notice| Remark {
            count: Some(notice.count),
            example: notice.example.as_deref(),
            option: notice.option.as_ref().map(OptionPlace::from),
            ..Remark::new(notice.code, &notice.message, notice.position)
        }))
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
    diff: Changes,
    rearranged: Notes,
}

#[derive(Serialize)]
pub struct Compared {
    verdict: &'static str,
    diff: Changes,
}

impl From<Comparison> for Compared {
    fn from(Comparison { verdict, diff }: Comparison) -> Self {
        Self {
            verdict: verdict.as_str(),
            diff: diff.into(),
        }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Changes {
    lost: Vec<String>,
    gained: Vec<String>,
    lost_count: usize,
    gained_count: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    changed: Option<Notes>,
    #[serde(skip_serializing_if = "Option::is_none")]
    changed_count: Option<usize>,
}

impl From<Diff> for Changes {
    fn from(diff: Diff) -> Self {
        Self {
            lost: diff.lost,
            gained: diff.gained,
            lost_count: diff.lost_count,
            gained_count: diff.gained_count,
            changed: (diff.changed_count > 0).then_some(Notes(diff.changed)),
            changed_count: (diff.changed_count > 0).then_some(diff.changed_count),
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
            diff: trip.diff.into(),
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
