//! Finds the term that a value stands for, before its insides are read.

use std::rc::Rc;

use super::{Body, EXCLUDED, Item, Reader, Scope, placed_at};
use crate::Result;
use crate::formats::json::shared::dialect::Spelling;
use crate::formats::json::shared::head::{JSON, LANGUAGE, Role};
use crate::formats::json::shared::namemap::{Conventions, Namemap};
use crate::formats::json::shared::pattern;
use crate::graph::vocabulary::{NULL, RDF_NIL, XSD_BOOLEAN, XSD_DOUBLE, XSD_INTEGER};
use crate::graph::{Kind, Term};
use crate::text::{Value, ValueKind};

impl<'d> Reader<'d, '_> {
    /// The literal of a scalar that no pattern can make anything else of.
    #[inline(always)]
    pub(super) fn bare_literal(&mut self, value: Value<'d>, names: &Namemap) -> Option<Term> {
        let kind = match value.kind() {
            ValueKind::String if names.references.is_empty() && names.datatypes.is_empty() => {
                Kind::Text
            }
            ValueKind::Integer => Kind::Typed(XSD_INTEGER),
            ValueKind::Float => Kind::Typed(XSD_DOUBLE),
            ValueKind::Boolean => Kind::Typed(XSD_BOOLEAN),
            ValueKind::Null => Kind::Typed(NULL),
            _ => return None,
        };
        Some(self.graph.terms.intern(kind, value.text()))
    }

    pub fn resolve(&mut self, value: Value<'d>, scope: &Scope) -> Result<Item<'d>> {
        let (term, body) = match (self.bare_literal(value, &scope.names), value.kind()) {
            (Some(literal), _) => (literal, Body::Literal),
            (_, ValueKind::Object) if scope.names.conventions == Conventions::None => (
                self.graph.terms.fresh_blank(),
                Body::Record(value, scope.names.clone()),
            ),
            (_, ValueKind::Object) => return self.resolve_object(value, scope),
            (_, ValueKind::Array) if value.items().next().is_none() => (RDF_NIL, Body::Literal),
            (_, ValueKind::Array) => (
                self.graph.terms.fresh_blank(),
                Body::List((value, scope.names.clone()).into()),
            ),
            _ => self.string(value, &scope.names).map_err(placed_at(value))?,
        };
        Ok(Item {
            term,
            context: scope.context,
            body,
            offset: value.offset() as u32,
        })
    }

    #[inline(never)]
    fn string(&mut self, string: Value<'d>, names: &Rc<Namemap>) -> Result<(Term, Body<'d>)> {
        let text = string.text();
        if let Some(target) = self.recent_references.get(text, names) {
            return Ok((target, Body::Reference { by_choice: false }));
        }
        if let Some(target) = names.reference(text, &self.budget)? {
            let target = self.identified(target);
            self.recent_references.set(text, names, target);
            self.link_strings.push((target, string));
            return Ok((target, Body::Reference { by_choice: false }));
        }
        let literal = match names.typed(text, &self.budget)? {
            Some((datatype, value)) => {
                self.budget.spend(datatype.len() / 4)?;
                self.literal(&value, datatype)
            }
            None => self.graph.terms.text(text),
        };
        Ok((literal, Body::Literal))
    }

    fn literal(&mut self, text: &str, datatype: &str) -> Term {
        let terms = &mut self.graph.terms;
        match datatype.strip_prefix(LANGUAGE) {
            Some(language) => terms.tagged(text, language),
            None if datatype == JSON => terms.text(text),
            None => {
                let datatype = terms.name(datatype);
                terms.typed(text, datatype)
            }
        }
    }

    /// What the value of a `$ref` stands for.
    fn target(&mut self, value: Value<'d>, names: &Namemap) -> Result<Term> {
        let (as_written, patterned) = (
            names.target(value.text(), &self.budget)?,
            names.id(value.text(), &self.budget)?,
        );
        if patterned == as_written || self.patterned_refs.binary_search(&value.offset()).is_ok() {
            return Ok(self.identified(patterned));
        }
        let (as_written, patterned) = (self.identified(as_written), self.identified(patterned));
        self.ambiguous_refs
            .push((value.offset(), as_written, patterned));
        Ok(as_written)
    }

    #[inline(never)]
    fn resolve_object(&mut self, object: Value<'d>, scope: &Scope) -> Result<Item<'d>> {
        let (head, role) = self.head(object, &scope.names)?;
        if let Role::Node = role {
            return Ok(Item {
                term: self.node(&head)?,
                context: scope.context,
                body: Body::Object(head.into()),
                offset: object.offset() as u32,
            });
        }
        for (key, _) in object
            .members()
            .filter(|member| head.names.excludes(member.0.text()))
        {
            self.report.skip(EXCLUDED, key.offset(), key.text());
        }
        self.survey.is_deliberate |= head.context.is_some();
        let context = self.context(&head, scope.context);
        let (term, body) = match role {
            Role::Typed {
                datatype: JSON,
                value,
            } if value.kind() != ValueKind::String => {
                return self.resolve(
                    value,
                    &Scope {
                        names: head.names,
                        context,
                    },
                );
            }
            Role::Typed { datatype, value } => {
                let literal = self.literal(value.text(), datatype);
                if value.kind() != ValueKind::String {
                    self.survey
                        .spelled(self.graph.terms.name(datatype), Spelling::Unquoted);
                }
                (literal, Body::Literal)
            }
            Role::Reference(target) => {
                let node = self
                    .target(target, &head.names)
                    .map_err(placed_at(target))?;
                let by_choice =
                    head.context.is_none() && pattern::fits_default_reference(target.text());
                (node, Body::Reference { by_choice })
            }
            Role::Node => unreachable!("nodes have returned"),
        };
        Ok(Item {
            term,
            context,
            body,
            offset: object.offset() as u32,
        })
    }
}
