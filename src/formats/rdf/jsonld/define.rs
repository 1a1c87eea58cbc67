//! The standard's Create Term Definition, for the terms of one local context.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::context::{ContextId, Contexts, Role, Scope, is_complete, split_at_colon};
use super::definition::{Coercion, Container, Definition, Keyword, LocalContext, Meaning};
use crate::text::{Value, ValueKind, excerpt};
use crate::{Error, Result};

type Member<'d> = (Value<'d>, Value<'d>);

/// Terms may use one another in any order, so each is defined when it is first needed.
#[derive(Clone, Copy)]
enum State<'d> {
    Waiting(Member<'d>),
    Open(Value<'d>),
    Done,
}

pub struct Definer<'c, 'd> {
    contexts: &'c mut Contexts<'d>,
    context: ContextId,
    url: &'c Rc<str>,
    scope: Scope,
    /// What holds for a term that does not say.
    is_protected: bool,
    states: Vec<State<'d>>,
    /// Each term's place among the states.
    places: FxHashMap<&'d str, usize>,
    /// The name that was last expanded.
    name: String,
}

impl<'c, 'd> Definer<'c, 'd> {
    pub fn new(
        contexts: &'c mut Contexts<'d>,
        context: ContextId,
        url: &'c Rc<str>,
        scope: Scope,
        is_protected: bool,
    ) -> Self {
        Self {
            contexts,
            context,
            url,
            scope,
            is_protected,
            states: Vec::new(),
            places: FxHashMap::default(),
            name: String::new(),
        }
    }

    pub fn define_all(mut self, members: &[Member<'d>]) -> Result<()> {
        let terms = || members.iter().filter(|member| !is_setting(member.0.text()));
        self.states.reserve(members.len());
        self.places.reserve(members.len());
        self.contexts.reserve_terms(self.context, members.len());
        for member in terms() {
            self.places.insert(member.0.text(), self.states.len());
            self.states.push(State::Waiting(*member));
        }
        for (term, _) in terms() {
            self.require(term.text())?;
            if let Some(definition) = self.contexts.term(self.context, term.text())
                && let (Meaning::Name(namespace), true) =
                    (&definition.meaning, definition.is_prefix)
            {
                self.contexts.note_prefix(*term, namespace.clone());
            }
        }
        Ok(())
    }

    /// Defines the term, if this local context has it.
    fn require(&mut self, term: &str) -> Result<()> {
        let Some(&place) = self.places.get(term) else {
            return Ok(());
        };
        match self.states[place] {
            State::Done => Ok(()),
            State::Open(key) => Err(self.fault(key, key, "is defined through itself")),
            State::Waiting((key, json)) => {
                self.states[place] = State::Open(key);
                self.contexts.enter()?;
                self.define(key, json)?;
                self.contexts.leave();
                self.states[place] = State::Done;
                Ok(())
            }
        }
    }

    #[cold]
    fn fault(&self, key: Value<'d>, at: Value<'d>, what: &str) -> Error {
        self.contexts
            .fault(at, &format!("the term `{}` {what}", excerpt(key.text())))
    }

    fn expand(&mut self, text: &str) -> Result<Meaning<Rc<str>>> {
        if Keyword::parse(text).is_none() {
            self.require(text)?;
        }
        if let Some((prefix, suffix)) = split_at_colon(text)
            && prefix != "_"
            && !suffix.starts_with("//")
        {
            self.require(prefix)?;
        }
        self.expand_as_defined(text)
    }

    fn expand_as_defined(&mut self, text: &str) -> Result<Meaning<Rc<str>>> {
        let meaning = self
            .contexts
            .expand(self.context, text, Role::Key, &mut self.name);
        self.contexts.spend_on(&self.name)?;
        Ok(match meaning {
            Meaning::Nothing => Meaning::Nothing,
            Meaning::Keyword(keyword) => Meaning::Keyword(keyword),
            Meaning::Name(()) => Meaning::Name(self.name.as_str().into()),
        })
    }

    fn define(&mut self, key: Value<'d>, json: Value<'d>) -> Result<()> {
        let term = key.text();
        if term.is_empty() {
            return Err(self.contexts.fault(key, "a term cannot be empty"));
        }
        if Keyword::is_reserved(term) {
            return Ok(());
        }
        if Keyword::parse(term).is_some() && !(term == "@type" && only_makes_a_set(json)) {
            return Err(self.fault(key, key, "is a keyword, and cannot be redefined"));
        }
        let previous = self.contexts.term(self.context, term).cloned();
        if previous.is_some() {
            self.contexts.set_term(self.context, term, None);
        }
        let mut definition = self.definition(key, json)?;
        if let Some(previous) = previous.filter(|previous| previous.is_protected)
            && self.scope != Scope::Property
        {
            if let Some(definition) = &mut definition {
                definition.is_protected = true;
            }
            if definition.as_ref() != Some(&previous) {
                return Err(self.fault(key, key, "is protected, and cannot be redefined"));
            }
        }
        self.contexts.set_term(self.context, term, definition);
        Ok(())
    }

    /// `None` for a term that stands for a reserved word, which the standard ignores.
    fn definition(&mut self, key: Value<'d>, json: Value<'d>) -> Result<Option<Definition<'d>>> {
        let mut definition = Definition {
            is_protected: self.is_protected,
            ..Definition::default()
        };
        let (id, reverse) = match json.kind() {
            ValueKind::Null | ValueKind::String => (Some(json), None),
            ValueKind::Object => (json.get("@id"), json.get("@reverse")),
            _ => return Err(self.fault(key, json, "must be a string, an object or null")),
        };
        if reverse
            .or(id)
            .and_then(Value::as_str)
            .is_some_and(Keyword::is_reserved)
        {
            return Ok(None);
        }
        definition.is_reverse = reverse.is_some();
        definition.meaning = match (reverse, id) {
            (Some(reverse), None) if json.get("@nest").is_none() => {
                self.reverse_property(key, reverse)?
            }
            (Some(reverse), _) => {
                return Err(self.fault(
                    key,
                    reverse,
                    "cannot have `@id` or `@nest` beside `@reverse`",
                ));
            }
            (None, Some(id)) if id.as_str() != Some(key.text()) => self.stated_meaning(key, id)?,
            (None, _) => self.implied_meaning(key)?,
        };
        if let (ValueKind::String, Meaning::Name(name)) = (json.kind(), &definition.meaning) {
            let is_namespace =
                name.ends_with([':', '/', '?', '#', '[', ']', '@']) || name.starts_with("_:");
            definition.is_prefix = is_namespace && !key.text().contains([':', '/']);
        }
        for member in json.members() {
            self.apply_member(key, member, &mut definition)?;
        }
        self.reconcile(key, json, &mut definition)?;
        Ok(Some(definition))
    }

    fn reverse_property(&mut self, key: Value<'d>, reverse: Value<'d>) -> Result<Meaning<Rc<str>>> {
        if let Some(text) = reverse.as_str()
            && let Meaning::Name(name) = self.expand(text)?
            && is_complete(&name)
        {
            return Ok(Meaning::Name(name));
        }
        Err(self.fault(key, reverse, "needs an IRI as its `@reverse`"))
    }

    fn stated_meaning(&mut self, key: Value<'d>, id: Value<'d>) -> Result<Meaning<Rc<str>>> {
        let Some(text) = self.contexts.string_or_null(id, "@id")? else {
            return Ok(Meaning::Nothing);
        };
        let meaning = self.expand(text)?;
        match &meaning {
            Meaning::Keyword(Keyword::Context) => {
                return Err(self.fault(key, id, "cannot stand for `@context`"));
            }
            Meaning::Name(name) if !is_complete(name) => {
                return Err(self.fault(key, id, "must stand for an IRI or a keyword"));
            }
            _ => {}
        }
        let term = key.text();
        let has_inner_colon =
            matches!(term.as_bytes(), [_, inner @ .., _] if inner.contains(&b':'));
        if has_inner_colon || term.contains('/') {
            self.states[self.places[term]] = State::Done;
            if self.expand(term)? != meaning {
                return Err(self.fault(key, id, "looks like an IRI, and cannot stand for another"));
            }
        }
        Ok(meaning)
    }

    /// The meaning of a term with no `@id`.
    fn implied_meaning(&mut self, key: Value<'d>) -> Result<Meaning<Rc<str>>> {
        let term = key.text();
        if let Some((prefix, suffix)) = term.split_once(':').filter(|parts| !parts.0.is_empty()) {
            if suffix.starts_with("//") {
                return Ok(Meaning::Name(term.into()));
            }
            self.require(prefix)?;
            let name = match self
                .contexts
                .term(self.context, prefix)
                .map(|prefix| &prefix.meaning)
            {
                Some(Meaning::Name(namespace)) => [namespace, suffix].concat(),
                _ => term.into(),
            };
            self.contexts.spend_on(&name)?;
            return Ok(Meaning::Name(name.into()));
        }
        match self.expand_as_defined(term)? {
            Meaning::Name(name) if !is_complete(&name) => {
                Err(self.fault(key, key, "needs an `@id`, as there is no `@vocab`"))
            }
            meaning => Ok(meaning),
        }
    }

    fn apply_member(
        &mut self,
        key: Value<'d>,
        (name, value): Member<'d>,
        definition: &mut Definition<'d>,
    ) -> Result<()> {
        match name.text() {
            "@id" | "@reverse" => {}
            "@protected" => definition.is_protected = self.contexts.boolean(value, "@protected")?,
            "@type" => definition.coercion = self.coercion(key, value)?,
            "@language" => {
                definition.language = Some(self.contexts.string_or_null(value, "@language")?)
            }
            "@direction" => definition.direction = Some(self.contexts.direction(value)?),
            "@container" if value.kind() == ValueKind::Null => {}
            "@container" => {
                definition.container = Container::parse(value)
                    .ok_or_else(|| self.fault(key, value, "has no valid `@container`"))?;
            }
            "@index" => match value.as_str() {
                Some(property) if matches!(self.expand(property)?, Meaning::Name(name) if is_complete(&name)) => {
                    definition.index = Some(property)
                }
                _ => return Err(self.fault(key, value, "needs a property as its `@index`")),
            },
            "@nest" => match value.as_str() {
                Some(nest) if nest == "@nest" || Keyword::parse(nest).is_none() => {
                    definition.nest = Some(nest)
                }
                _ => return Err(self.fault(key, value, "needs a term or `@nest` as its `@nest`")),
            },
            "@prefix" => {
                definition.is_prefix = self.contexts.boolean(value, "@prefix")?;
                let is_keyword = matches!(definition.meaning, Meaning::Keyword(_));
                if key.text().contains([':', '/']) || definition.is_prefix && is_keyword {
                    return Err(self.fault(key, value, "cannot be a prefix"));
                }
            }
            "@context" => {
                let scoped = LocalContext {
                    json: value,
                    url: self.url.clone(),
                };
                self.contexts.check(self.context, &scoped)?;
                definition.scoped = Some(scoped);
            }
            other => {
                return Err(self.fault(key, name, &format!("cannot have `{}`", excerpt(other))));
            }
        }
        Ok(())
    }

    fn coercion(&mut self, key: Value<'d>, json: Value<'d>) -> Result<Coercion> {
        let meaning = match json.as_str() {
            Some(text) => self.expand(text)?,
            None => Meaning::Nothing,
        };
        Ok(match meaning {
            Meaning::Keyword(Keyword::Id) => Coercion::Id,
            Meaning::Keyword(Keyword::Vocab) => Coercion::Vocab,
            Meaning::Keyword(Keyword::Json) => Coercion::Json,
            Meaning::Keyword(Keyword::None) => Coercion::None,
            Meaning::Name(name) if is_complete(&name) && !name.starts_with("_:") => {
                Coercion::Datatype(name)
            }
            _ => {
                return Err(self.fault(
                    key,
                    json,
                    "needs an IRI, `@id`, `@vocab`, `@json` or `@none` as its `@type`",
                ));
            }
        })
    }

    /// The rules that concern several of a definition's members.
    fn reconcile(
        &self,
        key: Value<'d>,
        json: Value<'d>,
        definition: &mut Definition<'d>,
    ) -> Result<()> {
        let (container, has_type) = (definition.container, json.get("@type").is_some());
        if has_type {
            (definition.language, definition.direction) = (None, None);
        } else if container.map == Some(Keyword::Type) {
            definition.coercion = Coercion::Id;
        }
        let is_set_or_index = !container.is_list
            && !container.is_graph
            && matches!(container.map, None | Some(Keyword::Index));
        let fault = if container.map == Some(Keyword::Type)
            && !matches!(definition.coercion, Coercion::Id | Coercion::Vocab)
        {
            "is a map of types, and so needs `@id` or `@vocab` as its `@type`"
        } else if definition.is_reverse && !is_set_or_index {
            "is a reverse property, and so can only be a set or an index"
        } else if definition.index.is_some() && container.map != Some(Keyword::Index) {
            "has `@index`, and so needs `@index` as its `@container`"
        } else {
            return Ok(());
        };
        Err(self.fault(key, json, fault))
    }
}

fn is_setting(key: &str) -> bool {
    matches!(
        key,
        "@base"
            | "@direction"
            | "@import"
            | "@language"
            | "@propagate"
            | "@protected"
            | "@version"
            | "@vocab"
    )
}

/// The one thing that a context may say about `@type`.
fn only_makes_a_set(json: Value<'_>) -> bool {
    let is_allowed = |(key, value): Member<'_>| {
        matches!(
            (key.text(), value.text()),
            ("@container", "@set") | ("@protected", _)
        )
    };
    json.members().next().is_some() && json.members().all(is_allowed)
}
