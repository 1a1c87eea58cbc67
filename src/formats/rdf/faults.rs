//! What becomes of ill-formed terms, with and without `lenient`.

use crate::graph::{Graph, Term};
use crate::message::Message;
use crate::report::Report;
use crate::text::{excerpt, iri};
use crate::{Error, ErrorCode, Result};

/// Refuses an ill-formed term, or under `lenient` lists it.
#[cold]
pub fn tolerate(is_lenient: bool, fault: &str, offset: usize, report: &mut Report) -> Result<()> {
    if !is_lenient {
        let message = Message::naming(&format!("{fault}; "), "lenient", " keeps it");
        return Err(Error::saying(ErrorCode::Syntax, message).at(offset));
    }
    report.keep_faulty(offset, fault);
    Ok(())
}

pub fn forbidden_character(name: &str) -> Option<String> {
    let character = iri::forbidden_character(name)?;
    let shown = match character {
        ' ' => "a space".into(),
        '\0'..' ' => format!("U+{:04X}", u32::from(character)),
        _ => format!("`{character}`"),
    };
    Some(format!("<{}> is no IRI, as it has {shown}", excerpt(name)))
}

/// A relative name like `my file.csv` asks to become an IRI under its base, so it is escaped as a
/// browser would, and listed.
pub fn mend_resolved(name: &mut String, offset: usize, report: &mut Report) {
    if iri::scheme(name).is_some()
        && let Some(fault) = forbidden_character(name)
    {
        *name = iri::escape_forbidden(name);
        report.note_fault(offset, || {
            format!("{fault}; it is read as <{}>", excerpt(name))
        });
    }
}

pub fn ill_formed_tag(tag: &str) -> String {
    format!("`{}` is no language tag by BCP 47", excerpt(tag))
}

/// Warns of a name that the grammars allow, though it is no absolute IRI.
#[cold]
pub fn note_irregular(graph: &mut Graph, name: Term, offset: usize, report: &mut Report) {
    let text = graph.terms.value(name);
    if iri::scheme(text).is_some() {
        return report.warn("irregular-iri", offset, || {
            format!("<{}> breaks RFC 3987, and is kept as it is", excerpt(text))
        });
    }
    report.advise("relative-iri", offset, || {
        let name = excerpt(text);
        let fault =
            format!("there is no base to resolve <{name}> against, so it is kept as a name; ");
        Message::naming(&fault, "base", " gives one")
    });
    graph.hints.relative_iris.push(name);
}
