//! The namespaces that are in scope.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::grammar::{self, XML_NAMESPACES};
use crate::text::{excerpt, scan};
use crate::{Error, Result};

/// Equal namespaces are equal numbers.
pub type NamespaceId = usize;
pub const NO_NAMESPACE: NamespaceId = 0;
pub const XML: NamespaceId = 1;
/// The first of those that a format asks for; see [`Namespaces::new`].
pub const FIRST_KNOWN: NamespaceId = 2;

/// The size of a table of names that were met lately.
pub const RECENT: usize = 128;

/// A name's place in such a table.
#[inline(always)]
pub fn recent_slot(qualified: &str) -> usize {
    let end = match *qualified.as_bytes() {
        [.., second_last, last] => 5 * usize::from(second_last) + usize::from(last),
        _ => 0,
    };
    (11 * qualified.len() + end) % RECENT
}

/// An element's or an attribute's.
#[derive(Clone, Copy, Default)]
pub struct Name<'d> {
    /// As it is written.
    pub qualified: &'d str,
    pub local: &'d str,
    pub namespace: NamespaceId,
}

impl<'d> Name<'d> {
    pub fn prefix(&self) -> &'d str {
        let length = self.qualified.len() - self.local.len();
        &self.qualified[..length.saturating_sub(1)]
    }
}

pub struct Namespaces<'d> {
    texts: Vec<Rc<str>>,
    ids: FxHashMap<Rc<str>, NamespaceId>,
    bound: FxHashMap<&'d str, NamespaceId>,
    /// Each binding in scope: its prefix, and what it hides.
    hidden: Vec<(&'d str, Option<NamespaceId>)>,
    /// Names with a prefix that were resolved lately, each with the `generation` of that time.
    recent: Vec<(Name<'d>, usize)>,
    /// Rises whenever a binding starts or ends.
    generation: usize,
}

impl<'d> Namespaces<'d> {
    /// The `known` namespaces get the ids from [`FIRST_KNOWN`] on, so that a format can match on them.
    pub fn new(known: &[&str]) -> Self {
        let all = ["", XML_NAMESPACES[0]].iter().chain(known);
        let texts: Vec<Rc<str>> = all.map(|text| Rc::from(*text)).collect();
        Self {
            ids: texts.iter().cloned().zip(0..).collect(),
            texts,
            bound: FxHashMap::from_iter([("", NO_NAMESPACE), ("xml", XML)]),
            hidden: Vec::new(),
            recent: vec![Default::default(); RECENT],
            generation: 1,
        }
    }

    pub fn text(&self, namespace: NamespaceId) -> &str {
        &self.texts[namespace]
    }

    /// How many bindings are in scope.
    pub fn count(&self) -> usize {
        self.hidden.len()
    }

    /// The prefixes in scope with their namespaces, outermost first.
    pub fn bindings(&self) -> impl Iterator<Item = (&'d str, &str)> {
        self.hidden
            .iter()
            .map(|(prefix, _)| (*prefix, self.text(self.bound[prefix])))
    }

    pub fn bind(&mut self, prefix: &'d str, namespace: &str, offset: usize) -> Result<()> {
        let is_allowed = match prefix {
            "xml" => namespace == XML_NAMESPACES[0],
            "xmlns" => false,
            "" => !XML_NAMESPACES.contains(&namespace),
            _ => {
                grammar::is_xml_name(prefix)
                    && !namespace.is_empty()
                    && !XML_NAMESPACES.contains(&namespace)
            }
        };
        if !is_allowed {
            let message = format!(
                "the prefix `{}` cannot stand for <{}>",
                excerpt(prefix),
                excerpt(namespace)
            );
            return Err(Error::syntax(offset, message));
        }
        let id = self.ids.get(namespace).copied().unwrap_or_else(|| {
            let text = Rc::<str>::from(namespace);
            self.ids.insert(text.clone(), self.texts.len());
            self.texts.push(text);
            self.texts.len() - 1
        });
        self.generation += 1;
        self.hidden.push((prefix, self.bound.insert(prefix, id)));
        Ok(())
    }

    /// Ends all bindings but the first `kept`.
    #[inline]
    pub fn unbind(&mut self, kept: usize) {
        while self.hidden.len() > kept
            && let Some((prefix, hidden)) = self.hidden.pop()
        {
            self.generation += 1;
            match hidden {
                Some(namespace) => self.bound.insert(prefix, namespace),
                None => self.bound.remove(prefix),
            };
        }
    }

    /// The default namespace is not for attributes.
    #[inline(always)]
    pub fn resolve(
        &mut self,
        qualified: &'d str,
        is_attribute: bool,
        offset: usize,
    ) -> Result<Name<'d>> {
        let slot = recent_slot(qualified);
        let (known, generation) = self.recent[slot];
        if !scan::equal(known.qualified.as_bytes(), qualified.as_bytes()) || generation == 0 {
            return self.resolve_and_keep(slot, qualified, is_attribute, offset);
        }
        if generation == self.generation {
            return Ok(known);
        }
        self.resolve_again(slot, offset)
    }

    /// Some writers bind a prefix anew on each element.
    #[inline(never)]
    fn resolve_again(&mut self, slot: usize, offset: usize) -> Result<Name<'d>> {
        let known = self.recent[slot].0;
        let namespace = self.bound_to(known.prefix(), offset)?;
        self.recent[slot] = (Name { namespace, ..known }, self.generation);
        Ok(self.recent[slot].0)
    }

    fn bound_to(&self, prefix: &str, offset: usize) -> Result<NamespaceId> {
        self.bound.get(prefix).copied().ok_or_else(|| {
            Error::syntax(
                offset,
                format!("the prefix `{}:` is not declared", excerpt(prefix)),
            )
        })
    }

    #[inline(never)]
    fn resolve_and_keep(
        &mut self,
        slot: usize,
        qualified: &'d str,
        is_attribute: bool,
        offset: usize,
    ) -> Result<Name<'d>> {
        let name = self.resolve_anew(qualified, is_attribute, offset)?;
        if name.local.len() < qualified.len() {
            self.recent[slot] = (name, self.generation);
        }
        Ok(name)
    }

    fn resolve_anew(
        &self,
        qualified: &'d str,
        is_attribute: bool,
        offset: usize,
    ) -> Result<Name<'d>> {
        let first = grammar::name_length(qualified);
        let (prefix, local) = match qualified[first..].strip_prefix(':') {
            Some(local) if first > 0 => (&qualified[..first], local),
            _ => ("", qualified),
        };
        if !grammar::is_xml_name(local) {
            return Err(Error::syntax(
                offset,
                format!("`{}` is no XML name", excerpt(qualified)),
            ));
        }
        let namespace = if is_attribute && prefix.is_empty() {
            NO_NAMESPACE
        } else {
            self.bound_to(prefix, offset)?
        };
        Ok(Name {
            qualified,
            local,
            namespace,
        })
    }
}
