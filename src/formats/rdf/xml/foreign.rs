//! Names XML that is not RDF/XML. Much of it would otherwise read, to nonsense.

use crate::text::xml::events::Events;
use crate::text::xml::namespaces::NO_NAMESPACE;
use crate::{Error, ErrorCode, Result};

const OWL: &str = "http://www.w3.org/2002/07/owl#";

const BY_NAMESPACE: [(&str, &str); 10] = [
    ("http://www.loc.gov/MARC21/slim", "MARCXML"),
    ("info:lc/xmlns/marcxchange", "MARCXML"),
    ("http://www.loc.gov/mods/v3", "MODS"),
    (
        "http://www.openarchives.org/OAI/2.0/",
        "an OAI-PMH response",
    ),
    ("http://www.w3.org/2004/03/trix/", "TriX"),
    ("http://www.w3.org/2005/sparql-results#", "SPARQL results"),
    ("http://www.w3.org/2005/Atom", "Atom"),
    ("http://www.w3.org/1999/xhtml", "HTML with no JSON-LD"),
    ("http://www.w3.org/2000/svg", "SVG"),
    ("http://www.w3.org/2006/12/owl2-xml#", "OWL/XML"),
];

/// Refuses the document whose first element, which is not `rdf:RDF`, has just started, if it is of
/// another kind. `rest` is the text after that tag.
pub fn refuse(events: &Events<'_>, rest: &str) -> Result<()> {
    let (name, namespace) = (
        events.element,
        events.namespaces.text(events.element.namespace),
    );
    let known = BY_NAMESPACE
        .iter()
        .find(|known| namespace.starts_with(known.0));
    // RDF/XML's first element can be a class in any of these namespaces, but then it has a capital.
    let is_class =
        name.local.starts_with(char::is_uppercase) && name.local.contains(char::is_lowercase);
    let kind = match (known, name.local) {
        (Some((_, kind)), _) if !is_class || ["TriX", "Ontology"].contains(&name.local) => kind,
        (_, "Ontology") if namespace == OWL && is_owl_xml(events, rest) => "OWL/XML",
        (_, "graphml") => {
            return Err(Error::invalid(
                events.offset,
                "this is GraphML, and not RDF/XML",
            ));
        }
        (_, "gexf") => "GEXF",
        _ if name.namespace != NO_NAMESPACE => return Ok(()),
        (_, "collection" | "record") if rest.contains("<datafield") || rest.contains("<leader") => {
            "MARCXML"
        }
        _ => "XML that is not RDF/XML",
    };
    let mut error = Error::foreign(ErrorCode::Unsupported, kind).at(events.offset);
    if kind == "OWL/XML" {
        error = error.with_hint("save it as RDF/XML or Turtle");
    }
    Err(error)
}

/// `owl:Ontology` can start RDF/XML too, but then its children are properties, with no capital.
fn is_owl_xml(events: &Events<'_>, rest: &str) -> bool {
    let mut tags = rest
        .split('<')
        .skip(1)
        .filter(|tag| !tag.starts_with(['!', '?']));
    let child = tags
        .next()
        .and_then(|tag| tag.split([' ', '>', '\n', '\t']).next());
    events
        .attributes
        .iter()
        .any(|attribute| attribute.name.qualified == "ontologyIRI")
        || child
            .and_then(|name| name.rsplit(':').next())
            .is_some_and(|local| local.starts_with(char::is_uppercase))
}
