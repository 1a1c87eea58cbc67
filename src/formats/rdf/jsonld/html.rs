//! JSON-LD in the `<script>` elements of an HTML page.

use super::context::UNRESOLVED;
use super::reader;
use crate::formats::rdf::faults;
use crate::report::Report;
use crate::text::html::{self, Element, Script};
use crate::text::{JsonSyntax, Leniency, Tape, excerpt, iri};
use crate::{Error, ErrorCode, Graph, Options, Result};

/// What the templates of web sites get wrong, and `lenient` reads.
const CARELESS: JsonSyntax = JsonSyntax {
    leniency: Leniency {
        trailing_commas: true,
        single_quotes: true,
        raw_line_breaks: true,
    },
    is_lines: false,
};

/// Reads the scripts as the items of one array, as the standard does.
pub fn read(text: &str, options: &Options, report: &mut Report) -> Result<Graph> {
    // Each script stays at its offset, so that positions are those of the page.
    let mut array = String::from("[");
    let (mut base, mut is_page, mut has_script) = (None, false, false);
    for element in html::elements(text.as_bytes()) {
        match element {
            Element::Script(Script {
                media_type,
                text,
                offset,
            }) if is_jsonld_type(&media_type) => {
                let (skipped, json) = without_guards(&text);
                if !json.is_empty() {
                    has_script = true;
                    add_script(&mut array, json, offset + skipped, options.lenient, report)?;
                }
            }
            Element::Base { href, offset } if base.is_none() => {
                if let Some(name) = html::unknown_reference(&href) {
                    report.warn("html-reference", offset, || {
                        format!(
                            "`&{};` is read as it stands; if it means a character, write that",
                            excerpt(name)
                        )
                    });
                }
                (base, is_page) = (Some(href), true);
            }
            _ => is_page = true,
        }
    }
    if !has_script {
        return Err(Error::foreign(ErrorCode::Unsupported, "HTML with no JSON-LD").at(0));
    }
    if is_page {
        report.warn("html", None, || {
            "of an HTML page, only the JSON-LD scripts are read".into()
        });
    }
    array.push(']');
    report.json_parts(&array);
    let tape = Tape::parse(&array, CARELESS, &mut Report::default())?;
    let options = Options {
        base: page_base(base.as_deref(), options.base.as_deref()),
        ..options.clone()
    };
    let graph = reader::read_documents(&tape, &mut tape.root().items(), &options, report)?;
    report.skips.complete_from(&tape);
    Ok(graph)
}

fn add_script(
    array: &mut String,
    json: &str,
    offset: usize,
    is_lenient: bool,
    report: &mut Report,
) -> Result<()> {
    let check = |json, syntax| Tape::parse(json, syntax, &mut Report::default()).map(drop);
    let bare = json.trim_end_matches(|c: char| c == ';' || c.is_ascii_whitespace());
    if let Err(error) = check(json, JsonSyntax::STRICT) {
        let error = error.relocate(|inner| offset + inner);
        if check(bare, CARELESS).is_err() {
            return report.skip_faulty(is_lenient, error, offset, json);
        }
        faults::tolerate(
            is_lenient,
            error.message(),
            error.offset().unwrap_or(offset),
            report,
        )?;
    }
    if array.len() > 1 {
        array.push(',');
    }
    array.extend(std::iter::repeat_n(' ', offset.saturating_sub(array.len())));
    array.push_str(bare);
    Ok(())
}

/// The base that the first `<base>` makes of the page's own address.
fn page_base(href: Option<&str>, address: Option<&str>) -> Option<String> {
    let href = href
        .unwrap_or_default()
        .trim_matches(|c| c <= ' ')
        .replace(['\t', '\n', '\r'], "");
    match iri::scheme(&href).map(str::to_ascii_lowercase).as_deref() {
        _ if href.is_empty() => address.map(String::from),
        Some("data" | "javascript") => address.map(String::from),
        Some(_) => Some(href),
        None => {
            let mut base = String::from(if address.is_some() { "" } else { UNRESOLVED });
            iri::resolve(address.unwrap_or_default(), &href, &mut base);
            Some(base)
        }
    }
}

fn is_jsonld_type(media_type: &str) -> bool {
    let essence = media_type.split(';').next().unwrap_or_default();
    essence
        .trim_ascii()
        .eq_ignore_ascii_case("application/ld+json")
}

/// Older pages hide a script from XML parsers or from very old browsers, with marks that may
/// themselves be in comments. Gives what is inside those, and how many bytes come before it.
fn without_guards(script: &str) -> (usize, &str) {
    let inside = |[open, close]: [&str; 2]| {
        let start = script
            .trim_ascii()
            .trim_start_matches(['/', '*'])
            .trim_ascii_start();
        let start = start.strip_prefix(open)?.trim_ascii_start();
        let start = start.strip_prefix("*/").unwrap_or(start);
        let end = start.strip_suffix("*/").unwrap_or(start).trim_ascii_end();
        Some(
            end.strip_suffix(close)?
                .trim_ascii_end()
                .trim_end_matches(['/', '*']),
        )
    };
    let guarded = [["<![CDATA[", "]]>"], ["<!--", "-->"]]
        .into_iter()
        .find_map(inside);
    let json = guarded.unwrap_or(script).trim_ascii();
    (json.as_ptr().addr() - script.as_ptr().addr(), json)
}
