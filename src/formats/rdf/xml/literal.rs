//! An element's content as an XML literal, in exclusive canonical form with comments.

use rustc_hash::FxHashMap;

use crate::Result;
use crate::sort::Arrange;
use crate::text::Out;
use crate::text::xml::entities::with_line_feeds;
use crate::text::xml::events::{Event, Events};
use crate::text::xml::namespaces::{NO_NAMESPACE, NamespaceId, XML};

/// Reads up to the end of the element that has just started.
pub fn read(events: &mut Events<'_>) -> Result<String> {
    let mut out = Out::default();
    // What the literal itself has declared, and for each open element its name and what it hid.
    let mut declared = FxHashMap::default();
    let mut open = Vec::new();
    loop {
        match events.next(false)? {
            Event::Start => open.push((
                events.element.qualified,
                start_tag(events, &mut declared, &mut out),
            )),
            Event::End | Event::Eof => {
                let Some((name, hidden)) = open.pop() else {
                    return out.finish();
                };
                declared.extend(hidden);
                out.push("</");
                out.push(name);
                out.push(">");
            }
            Event::Text(text) => push_escaped(&mut out, &text, "&<>\r"),
            Event::Aside(markup) => out.push(&with_line_feeds(markup)),
        }
    }
}

/// Declares just the namespaces that the tag uses, and gives the declarations that those hide.
fn start_tag<'d>(
    events: &Events<'d>,
    declared: &mut FxHashMap<&'d str, NamespaceId>,
    out: &mut Out,
) -> Vec<(&'d str, NamespaceId)> {
    let text = |namespace| events.namespaces.text(namespace);
    let mut attributes: Vec<_> = events.attributes.iter().collect();
    attributes.arrange_by(|a, b| {
        (text(a.name.namespace), a.name.local).cmp(&(text(b.name.namespace), b.name.local))
    });
    let mut used = vec![(events.element.prefix(), events.element.namespace)];
    for name in attributes.iter().map(|attribute| attribute.name) {
        if name.namespace != NO_NAMESPACE {
            used.push((name.prefix(), name.namespace));
        }
    }
    used.arrange();

    out.push("<");
    out.push(events.element.qualified);
    let mut hidden = Vec::new();
    for (prefix, namespace) in used {
        let before = declared.insert(prefix, namespace).unwrap_or(NO_NAMESPACE);
        if before != namespace && namespace != XML {
            hidden.push((prefix, before));
            out.push(if prefix.is_empty() {
                " xmlns"
            } else {
                " xmlns:"
            });
            push_attribute(out, prefix, text(namespace));
        }
    }
    for attribute in attributes {
        out.push(" ");
        push_attribute(out, attribute.name.qualified, &attribute.value);
    }
    out.push(">");
    hidden
}

fn push_attribute(out: &mut Out, name: &str, value: &str) {
    out.push(name);
    out.push("=\"");
    push_escaped(out, value, "&<\"\t\n\r");
    out.push("\"");
}

fn push_escaped(out: &mut Out, text: &str, escaped: &str) {
    for character in text.chars() {
        match character {
            _ if !escaped.contains(character) => out.push_char(character),
            '&' => out.push("&amp;"),
            '<' => out.push("&lt;"),
            '>' => out.push("&gt;"),
            '"' => out.push("&quot;"),
            '\t' => out.push("&#x9;"),
            '\n' => out.push("&#xA;"),
            _ => out.push("&#xD;"),
        }
    }
}
