//! Reads an object's members.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::{EXCLUDED, Reader, Scope, placed_at};
use crate::Result;
use crate::formats::json::shared::dialect::{self, Spelling};
use crate::formats::json::shared::head::Head;
use crate::formats::json::shared::namemap::{Conventions, LISTS, Namemap, Reserved};
use crate::formats::json::shared::survey::{Keys, Occurrence};
use crate::graph::{Statement, Term};
use crate::text::{Value, excerpt, json_ld};

/// An object whose members are being read.
struct OpenObject<'d> {
    scope: Scope,
    inherits_context: bool,
    occurrence: Option<Occurrence>,
    is_top: bool,
    /// The keys whose arrays are marked as lists.
    lists: Option<FxHashSet<&'d str>>,
    /// Where its own start among the reader's keys.
    first_key: usize,
    keys: Keys,
}

impl OpenObject<'_> {
    #[inline(never)]
    fn is_list(&self, key: Value<'_>) -> bool {
        self.lists
            .as_ref()
            .is_some_and(|lists| lists.contains(key.text()))
    }
}

impl<'d> Reader<'d, '_> {
    /// `under` is the property whose value the object is; a top-level one has none.
    ///
    /// This recurses on the engine's small stack in WebAssembly, so its other work is out of line.
    pub fn object(
        &mut self,
        node: Term,
        head: &Head<'d>,
        inherited: Option<Term>,
        under: Option<Term>,
    ) -> Result<()> {
        let Some(mut open) = self.open_object(node, head, inherited, under) else {
            return Ok(());
        };
        for (key, value) in head.object.members() {
            let Some(predicate) = self.member(node, &mut open, head, key, value)? else {
                continue;
            };
            let model = Statement::new(node, predicate, node);
            let added = if open.lists.is_some() && open.is_list(key) {
                self.only_value(model, value, &open.scope, open.occurrence)
            } else {
                self.property(model, value, &open.scope, open.occurrence)
            };
            added.map_err(placed_at(value))?;
        }
        self.close_object(node, head, &open)
    }

    /// `None` if the object repeats one that has been read.
    #[inline(never)]
    fn open_object(
        &mut self,
        node: Term,
        head: &Head<'d>,
        inherited: Option<Term>,
        under: Option<Term>,
    ) -> Option<OpenObject<'d>> {
        let scope = Scope {
            context: self.context(head, inherited),
            names: head.names.clone(),
        };
        let occurrence = match head.id {
            None => None,
            Some(id) => Some(
                self.survey
                    .open(node, head, id, inherited, under, self.report)?,
            ),
        };
        Some(OpenObject {
            inherits_context: scope.context == inherited,
            scope,
            occurrence,
            is_top: under.is_none(),
            lists: head
                .lists
                .and_then(|mark| head.listed_keys(mark, &self.budget)),
            first_key: self.keys.len(),
            keys: Keys::default(),
        })
    }

    /// The member's predicate, if its value is still to be read: it is not reserved, excluded or a bare literal.
    #[inline(never)]
    fn member(
        &mut self,
        node: Term,
        open: &mut OpenObject<'d>,
        head: &Head<'d>,
        key: Value<'d>,
        value: Value<'d>,
    ) -> Result<Option<Term>> {
        if head.is_reserved(value) {
            open.keys
                .note_reserved(head, value, self.keys.len() - open.first_key);
            return Ok(None);
        }
        let predicate = match self.recent_keys.get(key.text(), &open.scope.names) {
            Some(predicate) => predicate,
            None => match self.predicate(key, &open.scope.names)? {
                Some(predicate) => predicate,
                None => return Ok(None),
            },
        };
        self.keys.push((predicate, self.survey.mentions_so_far()));
        if open.is_top && json_ld::is_telling_key(key.text()) {
            self.survey.spelled(predicate, Spelling::Unescaped);
        }
        let Some(literal) = self.bare_literal(value, &open.scope.names) else {
            return Ok(Some(predicate));
        };
        let statement = Statement::new(node, predicate, literal).within(open.scope.context);
        self.add(statement, open.occurrence, value.offset())
            .map_err(placed_at(value))?;
        Ok(None)
    }

    #[inline(never)]
    fn close_object(&mut self, node: Term, head: &Head<'d>, open: &OpenObject<'d>) -> Result<()> {
        let (context, first_key) = (open.scope.context, open.first_key);
        let has_own_context = context.is_some() && !open.inherits_context;
        let is_plain_item = self.has_values && head.id.is_none() && context.is_none();
        if self.keys.len() == first_key && (open.is_top && !is_plain_item || has_own_context) {
            let bare = Statement::bare_node(node).within(context);
            self.add(bare, open.occurrence, head.object.offset())
                .map_err(placed_at(head.object))?;
        }
        if self.survey.mentions_so_far() > 0 {
            self.survey.note_branches(node, &self.keys[first_key..]);
        }
        let is_repeated = self.repeats_a_key(first_key);
        self.keys.truncate(first_key);
        if is_repeated {
            self.has_repeated_key = true;
            self.report.warn("repeated-key", head.object.offset(), || {
                "this object has a property twice; the values of both are kept".into()
            });
        }
        self.survey
            .close(node, open.occurrence, open.keys, open.inherits_context);
        Ok(())
    }

    fn repeats_a_key(&mut self, first_key: usize) -> bool {
        const FEW: usize = 16;
        let keys = &self.keys[first_key..];
        if keys.len() > FEW {
            return !dialect::are_distinct(
                &mut keys.iter().map(|key| (key.0, None)),
                &mut self.scratch,
            );
        }
        (1..keys.len()).any(|at| keys[..at].iter().any(|earlier| earlier.0 == keys[at].0))
    }

    /// `None` if the key is excluded. One that needs no warning is remembered.
    #[inline(never)]
    fn predicate(&mut self, key: Value<'d>, names: &Rc<Namemap>) -> Result<Option<Term>> {
        if names.excludes(key.text()) {
            self.report.skip(EXCLUDED, key.offset(), key.text());
            return Ok(None);
        }
        let reserved = names.reserved(key.text());
        if let Some(reserved) = reserved {
            self.report.warn("reserved-name", key.offset(), || {
                let wanted = match reserved {
                    Reserved::Id => "one string or number",
                    Reserved::Ref => {
                        "a string, with no other property beside it, in a nested object"
                    }
                    Reserved::Namemap => "one object",
                    Reserved::Datatype => {
                        "a string, with just a `value` beside it, in a nested object"
                    }
                    Reserved::Context => "one string",
                    Reserved::Values => "an array, with no other property beside it",
                };
                format!(
                    "`{}` is read as an ordinary property: to have its meaning it must be {wanted}",
                    excerpt(key.text())
                )
            });
        }
        if key.text() == LISTS && names.conventions == Conventions::Pjson {
            self.report.warn_of_stale("stray-carrier", || {
                format!("`{LISTS}` names a key that has no array, and is kept as data")
            });
        }
        let name = names
            .property(key.text(), &self.budget)
            .map_err(placed_at(key))?;
        let predicate = self.graph.terms.name(&name);
        if reserved.is_none() && key.text() != LISTS {
            self.recent_keys.set(key.text(), names, predicate);
        }
        Ok(Some(predicate))
    }
}
