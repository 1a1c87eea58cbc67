//! Reads JSON values as statements, by the namemap that holds for them.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::budget::Budget;
use super::dialect::{self, Spelling};
use super::head::{self, Head, JSON, LANGUAGE, Role};
use super::namemap::{self, Identifier, Namemap, Reserved};
use super::recent::RecentNames;
use super::survey::{Keys, Occurrence, Survey};
use crate::graph::vocabulary::{
    NULL, RDF_FIRST, RDF_NIL, RDF_REST, XSD_BOOLEAN, XSD_DOUBLE, XSD_INTEGER,
};
use crate::graph::{Graph, Kind, Statement, Term};
use crate::report::{Loss, Report};
use crate::text::excerpt;
use crate::text::{Value, ValueKind};
use crate::{Error, Result};

const EXCLUDED: Loss = Loss {
    code: "excluded",
    what: "properties that the namemap excludes",
};
/// Hints are not worth more than this, and a document may declare its prefixes in every object.
const MOST_PREFIX_HINTS: usize = 256;

/// What holds for a value by where it stands.
#[derive(Clone)]
pub struct Scope {
    pub names: Rc<Namemap>,
    pub context: Option<Term>,
}

/// A value whose term is known, and whose insides are still to be read.
pub struct Item<'d> {
    pub term: Term,
    /// That of the statement which has it as its object.
    pub context: Option<Term>,
    pub body: Body<'d>,
    pub offset: u32,
}

/// The rarer kinds are boxed, since a long array of scalars has all its items at once.
pub enum Body<'d> {
    Literal,
    /// `by_choice`: it is a `$ref` object where a string would have done.
    Reference {
        by_choice: bool,
    },
    Object(Box<Head<'d>>),
    List(Box<(Value<'d>, Rc<Namemap>)>),
}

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

pub struct Reader<'d, 'r> {
    pub graph: Graph,
    pub report: &'r mut Report,
    budget: Budget,
    pub survey: Survey<'d>,
    /// The open objects' predicates, each with the number of mentions before its values.
    keys: Vec<(Term, usize)>,
    recent_keys: RecentNames<'d>,
    recent_references: RecentNames<'d>,
    scratch: Vec<u64>,
    /// Whether the top-level array holds anything but objects, and so is a list.
    pub has_values: bool,
    pub has_repeated_key: bool,
}

impl<'d, 'r> Reader<'d, 'r> {
    pub fn new(text: &str, report: &'r mut Report) -> Self {
        Self {
            graph: Graph::new(),
            report,
            budget: Budget::for_bytes(text.len()),
            survey: Survey::default(),
            keys: Vec::new(),
            recent_keys: RecentNames::new(),
            recent_references: RecentNames::new(),
            scratch: Vec::new(),
            has_values: false,
            has_repeated_key: false,
        }
    }

    pub fn head(&mut self, object: Value<'d>, outer: &Rc<Namemap>) -> Result<(Head<'d>, Role<'d>)> {
        let namemap = head::own_namemap(object, outer);
        let names = match namemap {
            Some(namemap) => Rc::new(self.merge(outer, namemap)?),
            None => outer.clone(),
        };
        Ok(Head::scan(object, names, namemap))
    }

    #[cold]
    fn merge(&mut self, outer: &Namemap, namemap: Value<'d>) -> Result<Namemap> {
        let names = outer.merged(namemap, &self.budget, self.report)?;
        self.survey.is_deliberate = true;
        let prefixes = &mut self.graph.hints.prefixes;
        for (own, inherited) in [
            (&names.shared, &outer.shared),
            (&names.properties, &outer.properties),
            (&names.ids, &outer.ids),
        ] {
            let patterns = if Rc::ptr_eq(own, inherited) {
                &[][..]
            } else {
                own
            };
            for (prefix, namespace) in patterns.iter().filter_map(|pattern| pattern.as_prefix()) {
                if prefixes.len() < MOST_PREFIX_HINTS
                    && prefixes.iter().all(|known| known.0 != prefix)
                {
                    prefixes.push((prefix.into(), namespace.into()));
                }
            }
        }
        Ok(names)
    }

    fn identified(&mut self, identifier: Identifier<'_>) -> Term {
        match identifier {
            Identifier::Name(name) => self.graph.terms.name(&name),
            Identifier::Blank(label) => self.graph.terms.blank(&label),
        }
    }

    pub fn node(&mut self, head: &Head<'d>) -> Result<Term> {
        let Some(id) = head.id else {
            return Ok(self.graph.terms.fresh_blank());
        };
        let identifier = head
            .names
            .id(id.text(), &self.budget)
            .map_err(placed_at(id))?;
        Ok(self.identified(identifier))
    }

    pub fn context(&mut self, head: &Head<'d>, inherited: Option<Term>) -> Option<Term> {
        head.context.map_or(inherited, |own| {
            namemap::context(own.text()).map(|found| self.identified(found))
        })
    }

    /// The literal of a scalar that no pattern can make anything else of.
    #[inline(always)]
    fn bare_literal(&mut self, value: Value<'d>, names: &Namemap) -> Option<Term> {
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
            (_, ValueKind::Object) => return self.resolve_object(value, scope),
            (_, ValueKind::Array) if value.items().next().is_none() => (RDF_NIL, Body::Literal),
            (_, ValueKind::Array) => (
                self.graph.terms.fresh_blank(),
                Body::List((value, scope.names.clone()).into()),
            ),
            _ => self
                .string(value.text(), &scope.names)
                .map_err(placed_at(value))?,
        };
        Ok(Item {
            term,
            context: scope.context,
            body,
            offset: value.offset() as u32,
        })
    }

    fn string(&mut self, text: &'d str, names: &Rc<Namemap>) -> Result<(Term, Body<'d>)> {
        if let Some(target) = self.recent_references.get(text, names) {
            return Ok((target, Body::Reference { by_choice: false }));
        }
        if let Some(target) = names.reference(text, &self.budget)? {
            let target = self.identified(target);
            self.recent_references.set(text, names, target);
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
                let identifier = head
                    .names
                    .target(target.text(), &self.budget)
                    .map_err(placed_at(target))?;
                let by_choice =
                    head.context.is_none() && super::pattern::fits_default_reference(target.text());
                (self.identified(identifier), Body::Reference { by_choice })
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

    /// The statement of a top-level array's item is made last, if at all, and is told by its value.
    pub fn span_top_item(&mut self, item: &Item<'d>) {
        self.report.json_span(
            &Statement::new(RDF_NIL, RDF_FIRST, item.term),
            item.offset as usize,
        );
    }

    /// Reads the insides of a value of the property `predicate`.
    pub fn descend(&mut self, item: Item<'d>, predicate: Term) -> Result<()> {
        match item.body {
            Body::Literal => {}
            Body::Reference { by_choice } => self.survey.reference(item.term, predicate, by_choice),
            Body::Object(head) => self.object(item.term, &head, item.context, Some(predicate))?,
            Body::List(list) => {
                let (array, names) = *list;
                let scope = Scope {
                    names,
                    context: item.context,
                };
                let items = self.resolve_items(array, &scope)?;
                self.list(item.term, items, scope.context, predicate)
                    .map_err(placed_at(array))?;
            }
        }
        Ok(())
    }

    fn resolve_items(&mut self, array: Value<'d>, scope: &Scope) -> Result<Vec<Item<'d>>> {
        array
            .items()
            .map(|item| self.resolve(item, scope))
            .collect()
    }

    fn list(
        &mut self,
        mut cell: Term,
        items: Vec<Item<'d>>,
        context: Option<Term>,
        predicate: Term,
    ) -> Result<()> {
        let last = items.len() - 1;
        for (index, item) in items.into_iter().enumerate() {
            let rest = if index == last {
                RDF_NIL
            } else {
                self.graph.terms.fresh_blank()
            };
            let first = Statement::new(cell, RDF_FIRST, item.term).within(item.context);
            self.report.json_span(&first, item.offset as usize);
            self.graph.add(first)?;
            self.descend(item, predicate)?;
            self.graph
                .add(Statement::new(cell, RDF_REST, rest).within(context))?;
            cell = rest;
        }
        Ok(())
    }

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
            let added = if open.is_list(key) {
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
                .map(|keys| keys.as_items().map(Value::text).collect()),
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
        if open.scope.names.excludes(key.text()) {
            self.report.skip(EXCLUDED, key.offset(), key.text());
            return Ok(None);
        }
        let predicate = self.predicate(key, &open.scope.names)?;
        self.keys.push((predicate, self.survey.mentions_so_far()));
        if open.is_top && dialect::is_jsonld_keyword(key.text()) {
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

    fn predicate(&mut self, key: Value<'d>, names: &Rc<Namemap>) -> Result<Term> {
        if let Some(reserved) = names.reserved(key.text()) {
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
        if let Some(predicate) = self.recent_keys.get(key.text(), names) {
            return Ok(predicate);
        }
        let name = names
            .property(key.text(), &self.budget)
            .map_err(placed_at(key))?;
        let predicate = self.graph.terms.name(&name);
        self.recent_keys.set(key.text(), names, predicate);
        Ok(predicate)
    }

    /// Says `model` with the value as its object, which for an array is a list.
    #[inline]
    fn only_value(
        &mut self,
        model: Statement,
        value: Value<'d>,
        scope: &Scope,
        owner: Option<Occurrence>,
    ) -> Result<()> {
        let item = self.resolve(value, scope)?;
        self.add(
            Statement {
                object: item.term,
                context: item.context,
                ..model
            },
            owner,
            value.offset(),
        )?;
        self.descend(item, model.predicate)
    }

    /// Says `model` with each of the values as its object.
    pub fn property(
        &mut self,
        model: Statement,
        value: Value<'d>,
        scope: &Scope,
        owner: Option<Occurrence>,
    ) -> Result<()> {
        let about = |term, context| Statement {
            object: term,
            context,
            ..model
        };
        if value.items().nth(1).is_none()
            || value.items().any(|item| item.kind() == ValueKind::Array)
        {
            return self.only_value(model, value, scope, owner);
        }
        let items = self.resolve_items(value, scope)?;
        if !dialect::are_distinct(
            &mut items.iter().map(|item| (item.term, item.context)),
            &mut self.scratch,
        ) {
            let list = self.graph.terms.fresh_blank();
            self.add(about(list, scope.context), owner, value.offset())?;
            return self.list(list, items, scope.context, model.predicate);
        }
        for item in items {
            self.add(about(item.term, item.context), owner, item.offset as usize)?;
            self.descend(item, model.predicate)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn add(
        &mut self,
        statement: Statement,
        owner: Option<Occurrence>,
        offset: usize,
    ) -> Result<()> {
        self.report.json_span(&statement, offset);
        self.survey.own(self.graph.statements.len(), owner);
        self.graph.add(statement)
    }
}

/// Gives an error that has no position that of the value.
pub fn placed_at(value: Value<'_>) -> impl Fn(Error) -> Error {
    move |error| error.or_at(value.offset())
}
