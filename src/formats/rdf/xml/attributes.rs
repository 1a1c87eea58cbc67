//! What an element's name and attributes mean in RDF/XML.

use std::borrow::Cow;
use std::rc::Rc;

use super::read::Reader;
use super::{IN_ITS, IN_RDF};
use crate::formats::rdf::grammar::CORE_SYNTAX_NAMES;
use crate::graph::Term;
use crate::graph::vocabulary::{RDF, RDF_TYPE};
use crate::report::Loss;
use crate::text::xml::events::Attribute;
use crate::text::xml::grammar;
use crate::text::xml::namespaces::{NO_NAMESPACE, Name, XML, recent_slot};
use crate::text::{excerpt, iri, scan};
use crate::{Error, Result};

pub const IGNORED: Loss = Loss {
    code: "xml-ignored",
    what: "attributes and elements that RDF/XML gives no meaning",
};
const SCHEMA_INSTANCE: &str = "http://www.w3.org/2001/XMLSchema-instance";

/// What an element inherits.
#[derive(Clone, Default)]
pub struct Scope<'d> {
    /// Empty if there is none.
    pub base: Rc<str>,
    /// Empty if there is none.
    pub language: Cow<'d, str>,
    pub direction: Option<&'static str>,
    /// Whether `rdf:version` is given, without which directions and triple terms do not count.
    pub has_version: bool,
}

/// The attributes of one element, but for those of its scope.
#[derive(Default)]
pub struct Sorted<'d> {
    /// `rdf:about`.
    pub about: Option<Term>,
    /// `rdf:resource`.
    pub resource: Option<Term>,
    /// `rdf:nodeID`.
    pub blank: Option<Term>,
    /// `rdf:ID`.
    pub id: Option<Term>,
    /// `rdf:annotation` or `rdf:annotationNodeID`.
    pub reifier: Option<Term>,
    pub datatype: Option<Term>,
    pub parse_type: Option<Cow<'d, str>>,
    /// Each with its offset.
    pub properties: Vec<((Term, Term), usize)>,
}

/// The first specification allowed these five with no prefix, and so readers must.
fn as_rdf(name: Name<'_>) -> Name<'_> {
    match (name.namespace, name.local) {
        (NO_NAMESPACE, "ID" | "about" | "resource" | "parseType" | "type") => Name {
            namespace: IN_RDF,
            ..name
        },
        _ => name,
    }
}

/// XML keeps all names that start with `xml` for itself.
fn is_xml_own(name: Name<'_>) -> bool {
    name.qualified
        .get(..3)
        .is_some_and(|start| start.eq_ignore_ascii_case("xml"))
}

fn is_of_scope(name: Name<'_>) -> bool {
    matches!(
        (name.namespace, name.local),
        (XML, "base" | "lang" | "space") | (IN_ITS, "dir" | "version") | (IN_RDF, "version")
    )
}

impl<'d> Reader<'d, '_> {
    /// Opens the scope of the element that has just started, if it has one of its own.
    pub fn enter_scope(&mut self) -> Result<()> {
        if !self
            .events
            .attributes
            .iter()
            .any(|attribute| is_of_scope(attribute.name))
        {
            return Ok(());
        }
        let mut scope = self.scope.clone();
        let mut direction_offset = None;
        for Attribute {
            name,
            value,
            offset,
        } in &self.events.attributes
        {
            match (name.namespace, name.local) {
                (XML, "base") => scope.base = self.builder.resolved(&scope.base, value)?.into(),
                (XML, "lang") => {
                    if !value.is_empty() {
                        self.builder.check_language(value, *offset)?;
                    }
                    scope.language = value.clone();
                }
                (IN_RDF, "version") => scope.has_version = true,
                (IN_ITS, "dir") => {
                    scope.direction = ["ltr", "rtl"]
                        .into_iter()
                        .find(|direction| direction == value);
                    if scope.direction.is_none() && !value.is_empty() {
                        return Err(Error::syntax(*offset, "a base direction is `ltr` or `rtl`"));
                    }
                    direction_offset = Some(*offset);
                }
                _ => {}
            }
        }
        if let Some(offset) = direction_offset.filter(|_| !scope.has_version) {
            let what = "its:dir with no rdf:version";
            self.builder
                .report
                .skip_with(IGNORED, offset, what, scope.direction);
            scope.direction = None;
        }
        let outer = std::mem::replace(&mut self.scope, scope);
        self.outer_scopes.push((self.events.depth(), outer));
        Ok(())
    }

    /// Closes the scopes of the elements that have ended.
    #[inline]
    pub fn leave_scopes(&mut self) {
        let depth = self.events.depth();
        while let Some((_, outer)) = self.outer_scopes.pop_if(|outer| outer.0 > depth) {
            self.scope = outer;
        }
    }

    /// Lists the attributes of `rdf:RDF` that say something, which is then in no statement.
    pub fn ignore_attributes(&mut self) {
        for Attribute {
            name,
            offset,
            value,
        } in &self.events.attributes
        {
            if !is_of_scope(*name) && self.events.namespaces.text(name.namespace) != SCHEMA_INSTANCE
            {
                self.builder
                    .report
                    .skip_with(IGNORED, *offset, name.qualified, Some(value));
            }
        }
    }

    pub fn sort_attributes(&mut self) -> Result<Sorted<'d>> {
        self.enter_scope()?;
        let mut sorted = Sorted::default();
        let attributes = std::mem::take(&mut self.events.attributes);
        for attribute in &attributes {
            let (name, value, offset) =
                (as_rdf(attribute.name), &attribute.value, attribute.offset);
            let (field, term) = match (name.namespace, name.local) {
                (IN_RDF, "about") => (&mut sorted.about, self.reference(value, offset)?),
                (IN_RDF, "resource") => (&mut sorted.resource, self.reference(value, offset)?),
                (IN_RDF, "datatype") => (&mut sorted.datatype, self.reference(value, offset)?),
                (IN_RDF, "annotation") => (&mut sorted.reifier, self.reference(value, offset)?),
                (IN_RDF, "nodeID") => (&mut sorted.blank, self.blank(value, offset)?),
                (IN_RDF, "annotationNodeID") => (&mut sorted.reifier, self.blank(value, offset)?),
                (IN_RDF, "ID") => (&mut sorted.id, self.id(value, offset)?),
                (IN_RDF, "parseType") => {
                    sorted.parse_type = Some(value.clone());
                    continue;
                }
                _ => {
                    sorted.properties.extend(
                        self.property_attribute(name, value, offset)?
                            .zip(Some(offset)),
                    );
                    continue;
                }
            };
            if field.replace(term).is_some() {
                return Err(Error::syntax(
                    offset,
                    format!(
                        "`{}` says again what another attribute does",
                        name.qualified
                    ),
                ));
            }
        }
        self.events.attributes = attributes;
        Ok(sorted)
    }

    fn property_attribute(
        &mut self,
        name: Name<'d>,
        value: &str,
        offset: usize,
    ) -> Result<Option<(Term, Term)>> {
        if is_of_scope(name) {
            return Ok(None);
        }
        if is_xml_own(name) {
            self.builder
                .report
                .skip_with(IGNORED, offset, name.qualified, Some(value));
            return Ok(None);
        }
        let predicate = self.term(name, ["li", "Description"], offset)?;
        let object = match predicate {
            RDF_TYPE => self.reference(value, offset)?,
            _ => self.string(value),
        };
        Ok(Some((predicate, object)))
    }

    /// The IRI of a name, unless that is one of the syntax's own or `forbidden` here.
    pub fn term(&mut self, name: Name<'d>, forbidden: [&str; 2], offset: usize) -> Result<Term> {
        if name.namespace == IN_RDF
            && (CORE_SYNTAX_NAMES.contains(&name.local) || forbidden.contains(&name.local))
        {
            return Err(Error::syntax(
                offset,
                format!("`{}` cannot stand here", excerpt(name.qualified)),
            ));
        }
        match self.recent_terms[recent_slot(name.qualified)] {
            Some((known, term))
                if known.namespace == name.namespace
                    && scan::equal(known.local.as_bytes(), name.local.as_bytes()) =>
            {
                Ok(term)
            }
            _ => self.term_anew(name, offset),
        }
    }

    #[inline(never)]
    fn term_anew(&mut self, name: Name<'d>, offset: usize) -> Result<Term> {
        if name.namespace == NO_NAMESPACE {
            let fault = format!("`{}` is in no namespace", excerpt(name.qualified));
            self.builder.tolerate(&fault, offset)?;
        }
        let namespace = self.events.namespaces.text(name.namespace);
        if iri::scheme(namespace).is_none() {
            // What this stands for changes with the base.
            return self.reference(&format!("{namespace}{}", name.local), offset);
        }
        let term = self.builder.joined(namespace, name.local, offset)?;
        self.recent_terms[recent_slot(name.qualified)] = Some((name, term));
        Ok(term)
    }

    pub fn rdf_term(&mut self, local: &str) -> Result<Term> {
        self.builder.joined(RDF, local, self.events.offset)
    }

    fn reference(&mut self, reference: &str, offset: usize) -> Result<Term> {
        self.builder.reference(&self.scope.base, reference, offset)
    }

    fn check_name(&mut self, name: &str, offset: usize) -> Result<()> {
        if grammar::is_xml_name(name) {
            return Ok(());
        }
        self.builder.tolerate(
            &format!("the id `{}` is no XML name", excerpt(name)),
            offset,
        )
    }

    fn blank(&mut self, label: &str, offset: usize) -> Result<Term> {
        self.check_name(label, offset)?;
        Ok(self.builder.graph.terms.blank(label))
    }

    fn id(&mut self, id: &str, offset: usize) -> Result<Term> {
        self.check_name(id, offset)?;
        let term = self.reference(&format!("#{id}"), offset)?;
        if !self.ids.insert(term) {
            self.builder.tolerate(
                &format!("the `rdf:ID` `{}` is given twice", excerpt(id)),
                offset,
            )?;
        }
        Ok(term)
    }

    /// A string in the scope's language.
    pub fn string(&mut self, text: &str) -> Term {
        let (terms, language) = (&mut self.builder.graph.terms, &self.scope.language);
        match self.scope.direction {
            None => terms.tagged(text, language),
            Some(direction) if language.is_empty() => {
                self.builder.report.skip(
                    IGNORED,
                    self.events.offset,
                    &format!("its:dir=\"{direction}\" with no language"),
                );
                terms.text(text)
            }
            Some(direction) => terms.tagged(text, &format!("{language}--{direction}")),
        }
    }
}
