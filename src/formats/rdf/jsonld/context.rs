//! Active contexts: the standard's Context Processing and IRI Expansion.
//!
//! A context is a layer of terms over the one that it came from, so that a small `@context` on each
//! of many nodes does not copy a large one each time.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::define::Definer;
use super::definition::{Definition, Keyword, LocalContext, Meaning};
use crate::limits::{self, MAX_CONTEXT_DEPTH, MAX_JSONLD_VALUES};
use crate::text::{Tape, Value, ValueKind, append, excerpt, iri, scan};
use crate::{Error, ErrorCode, Result};

/// Starts a relative IRI that there was no base for, which is then kept as a name. No IRI has this character.
pub const UNRESOLVED: &str = "\0";
/// Past this many layers a context is flattened, so that looking up a term stays cheap.
const MOST_LAYERS: usize = 16;

pub type ContextId = usize;
/// The context that a document starts with.
pub const INITIAL: ContextId = 0;

#[derive(Clone, Default)]
pub struct Settings<'d> {
    /// `None` after `"@base": null`.
    pub base: Option<Rc<str>>,
    pub vocab: Option<Rc<str>>,
    pub language: Option<&'d str>,
    pub direction: Option<&'d str>,
    /// What holds again in the next node, if this context does not propagate.
    pub previous: Option<ContextId>,
}

#[derive(Default)]
struct Layer<'d> {
    settings: Settings<'d>,
    /// `None` hides the term of a lower layer.
    terms: FxHashMap<&'d str, Option<Rc<Definition<'d>>>>,
    below: Option<ContextId>,
    height: usize,
}

/// Where a local context stands, which decides what it may do.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Scope {
    /// In a node.
    Node,
    /// On a property's term. It may redefine protected terms.
    Property,
    /// On a type's term. It ends at the next node.
    Type,
}

pub type Loader<'d> = &'d dyn Fn(&str) -> Result<Value<'d>>;

pub struct Contexts<'d> {
    layers: Vec<Layer<'d>>,
    document: &'d Tape<'d>,
    load: Loader<'d>,
    /// The remote contexts that are being processed.
    open_urls: Vec<Rc<str>>,
    /// What a remote context has made of a context before.
    known: FxHashMap<(ContextId, Scope, Rc<str>), ContextId>,
    /// Whether a scoped context is only being checked, on top of a layer that is not whole yet.
    is_checking: bool,
    depth: usize,
    values: usize,
    /// The terms that can be prefixes, in order, and whether the document itself has each.
    pub prefixes: Vec<(&'d str, Rc<str>, bool)>,
}

impl<'d> Contexts<'d> {
    pub fn new(document: &'d Tape<'d>, base: Option<&str>, load: Loader<'d>) -> Self {
        let settings = Settings {
            base: Some(base.unwrap_or(UNRESOLVED).into()),
            ..Settings::default()
        };
        Self {
            layers: vec![Layer {
                settings,
                ..Layer::default()
            }],
            document,
            load,
            open_urls: Vec::new(),
            known: FxHashMap::default(),
            is_checking: false,
            depth: 0,
            values: 0,
            prefixes: Vec::new(),
        }
    }

    #[inline]
    pub fn settings(&self, context: ContextId) -> &Settings<'d> {
        &self.layers[context].settings
    }

    /// A `@context` of the document itself.
    pub fn own(&self, json: Value<'d>) -> LocalContext<'d> {
        LocalContext {
            json,
            url: self.settings(INITIAL).base.clone().unwrap_or_default(),
        }
    }

    pub fn term(&self, context: ContextId, term: &str) -> Option<&Rc<Definition<'d>>> {
        let mut layer = &self.layers[context];
        loop {
            if let Some(found) = layer.terms.get(term) {
                return found.as_ref();
            }
            layer = &self.layers[layer.below?];
        }
    }

    pub fn reserve_terms(&mut self, context: ContextId, count: usize) {
        self.layers[context].terms.reserve(count);
    }

    pub fn set_term(
        &mut self,
        context: ContextId,
        term: &'d str,
        definition: Option<Definition<'d>>,
    ) {
        self.layers[context]
            .terms
            .insert(term, definition.map(Rc::new));
    }

    pub fn note_prefix(&mut self, term: Value<'d>, namespace: Rc<str>) {
        if !self.is_checking {
            self.prefixes
                .push((term.text(), namespace, term.is_on(self.document)));
        }
    }

    /// What `text` stands for. A name replaces what was in `name`.
    pub fn expand(
        &self,
        context: ContextId,
        text: &str,
        role: Role,
        name: &mut String,
    ) -> Meaning<()> {
        name.clear();
        if text.starts_with('@') {
            match Keyword::parse(text) {
                Some(keyword) => return Meaning::Keyword(keyword),
                None if Keyword::is_reserved(text) => return Meaning::Nothing,
                None => {}
            }
        }
        if role != Role::Id
            && let Some(definition) = self.term(context, text)
        {
            return match &definition.meaning {
                Meaning::Nothing => Meaning::Nothing,
                Meaning::Keyword(keyword) => Meaning::Keyword(*keyword),
                Meaning::Name(iri) => {
                    append::text(name, iri);
                    Meaning::Name(())
                }
            };
        }
        if let Some((prefix, suffix)) = split_at_colon(text).filter(|parts| !parts.0.is_empty()) {
            if prefix != "_"
                && !suffix.starts_with("//")
                && let Some(definition) = self.term(context, prefix)
                && let (Meaning::Name(namespace), true) =
                    (&definition.meaning, definition.is_prefix)
            {
                append::text(name, namespace);
                append::text(name, suffix);
                return Meaning::Name(());
            }
            if is_complete(text) {
                append::text(name, text);
                return Meaning::Name(());
            }
        }
        let settings = self.settings(context);
        match (&settings.vocab, &settings.base) {
            (Some(vocab), _) if role != Role::Id => name.extend([vocab, text]),
            (_, Some(base)) if role != Role::Key => resolve(base, text, name),
            _ => append::text(name, text),
        }
        Meaning::Name(())
    }

    /// An error at `json`. One in a remote context gets its place from where that is used.
    #[cold]
    pub fn fault(&self, json: Value<'d>, message: &str) -> Error {
        if json.is_on(self.document) {
            return json.invalid(message);
        }
        Error::new(
            ErrorCode::Invalid,
            format!("in a remote context, {message}"),
        )
    }

    /// Scoped and remote contexts multiply, so their work has a limit of its own.
    pub fn spend(&mut self, values: usize) -> Result<()> {
        self.values = self.values.saturating_add(values);
        if self.values > MAX_JSONLD_VALUES {
            return Err(limits::exceeded(
                "values in JSON-LD contexts",
                MAX_JSONLD_VALUES,
            ));
        }
        Ok(())
    }

    /// Starts work that may lead to more of its kind. An error ends the document, so only success needs `leave`.
    pub fn enter(&mut self) -> Result<()> {
        self.depth += 1;
        if self.depth > MAX_CONTEXT_DEPTH {
            return Err(limits::exceeded(
                "JSON-LD contexts and terms that depend on one another",
                MAX_CONTEXT_DEPTH,
            ));
        }
        self.spend(1)
    }

    pub fn leave(&mut self) {
        self.depth -= 1;
    }

    /// The standard wants a scoped context's faults found even if it is never used.
    pub fn check(&mut self, context: ContextId, local: &LocalContext<'d>) -> Result<()> {
        let (was_checking, layers) = (self.is_checking, self.layers.len());
        self.is_checking = true;
        self.apply(context, local, Scope::Property)?;
        self.is_checking = was_checking;
        self.layers.truncate(layers);
        Ok(())
    }

    /// The context that `local` makes of `active`.
    pub fn apply(
        &mut self,
        active: ContextId,
        local: &LocalContext<'d>,
        scope: Scope,
    ) -> Result<ContextId> {
        let propagates = match local.json.get("@propagate") {
            Some(flag) => self.boolean(flag, "@propagate")?,
            None => scope != Scope::Type,
        };
        let mut result = self.apply_each(active, local, scope)?;
        if !propagates {
            let previous = self.settings(active).previous.unwrap_or(active);
            result = self.push_layer(result)?;
            self.layers[result].settings.previous = Some(previous);
        }
        Ok(result)
    }

    fn apply_each(
        &mut self,
        mut result: ContextId,
        local: &LocalContext<'d>,
        scope: Scope,
    ) -> Result<ContextId> {
        for json in local.json.as_items() {
            self.enter()?;
            let outcome = match json.kind() {
                ValueKind::Null => self.reset(result, json, scope),
                ValueKind::String => {
                    self.apply_remote(result, absolute_url(&local.url, json.text()), scope)
                }
                ValueKind::Object => self.apply_object(result, json, &local.url, scope),
                _ => Err(self.fault(json, "a context is an object, a URL or null")),
            };
            result = match outcome {
                Err(error) if json.is_on(self.document) => return Err(error.or_at(json.offset())),
                outcome => outcome?,
            };
            self.leave();
        }
        Ok(result)
    }

    fn reset(&mut self, context: ContextId, json: Value<'d>, scope: Scope) -> Result<ContextId> {
        if scope != Scope::Property
            && self
                .all_terms(context)?
                .values()
                .flatten()
                .any(|term| term.is_protected)
        {
            return Err(self.fault(json, "a null context cannot remove protected terms"));
        }
        Ok(INITIAL)
    }

    fn apply_remote(&mut self, active: ContextId, url: Rc<str>, scope: Scope) -> Result<ContextId> {
        if self.open_urls.contains(&url) {
            // A term's scoped context may well be the context that defines the term.
            if self.is_checking {
                return Ok(active);
            }
            let message = format!(
                "the context <{}> includes itself",
                excerpt(as_written(&url))
            );
            return Err(Error::new(ErrorCode::Invalid, message));
        }
        let key = (active, scope, url.clone());
        if let Some(known) = self.known.get(&key) {
            return Ok(*known);
        }
        let json = (self.load)(as_written(&url))?;
        self.open_urls.push(url.clone());
        let result = self.apply(active, &LocalContext { json, url }, scope)?;
        self.open_urls.pop();
        if !self.is_checking {
            self.known.insert(key, result);
        }
        Ok(result)
    }

    fn apply_object(
        &mut self,
        active: ContextId,
        json: Value<'d>,
        url: &Rc<str>,
        scope: Scope,
    ) -> Result<ContextId> {
        let mut members = Vec::new();
        if let Some(import) = json.get("@import") {
            members.extend(self.imported(import, url)?.members());
        }
        members.extend(json.members());
        self.spend(members.len())?;
        let member = |wanted: &str| {
            members
                .iter()
                .rfind(|member| member.0.text() == wanted)
                .map(|member| member.1)
        };
        if let Some(version) = member("@version")
            && (version.kind(), version.text()) != (ValueKind::Float, "1.1")
        {
            return Err(self.fault(version, "`@version` must be the number 1.1"));
        }
        let context = self.push_layer(active)?;
        // A remote context has no say over the document's own addresses.
        if let Some(base) = member("@base").filter(|_| self.open_urls.is_empty()) {
            self.layers[context].settings.base = self.base(context, base)?;
        }
        if let Some(vocab) = member("@vocab") {
            self.layers[context].settings.vocab = self.vocab(context, vocab)?;
        }
        if let Some(language) = member("@language") {
            self.layers[context].settings.language = self.string_or_null(language, "@language")?;
        }
        if let Some(direction) = member("@direction") {
            self.layers[context].settings.direction = self.direction(direction)?;
        }
        if let Some(flag) = member("@propagate") {
            self.boolean(flag, "@propagate")?;
        }
        let is_protected = match member("@protected") {
            Some(flag) => self.boolean(flag, "@protected")?,
            None => false,
        };
        Definer::new(self, context, url, scope, is_protected).define_all(&members)?;
        Ok(context)
    }

    fn imported(&self, import: Value<'d>, url: &str) -> Result<Value<'d>> {
        let reference = import
            .as_str()
            .ok_or_else(|| self.fault(import, "`@import` must be a URL"))?;
        let json = (self.load)(as_written(&absolute_url(url, reference)))?;
        if json.kind() != ValueKind::Object || json.get("@import").is_some() {
            return Err(self.fault(
                import,
                "an imported context must be one object, with no `@import` of its own",
            ));
        }
        Ok(json)
    }

    fn base(&mut self, context: ContextId, json: Value<'d>) -> Result<Option<Rc<str>>> {
        let Some(reference) = self.string_or_null(json, "@base")? else {
            return Ok(None);
        };
        let base = match &self.settings(context).base {
            Some(outer) => absolute_url(outer, reference),
            None if iri::scheme(reference).is_some() => reference.into(),
            None => return Err(self.fault(json, "a relative `@base` needs a base to start from")),
        };
        self.spend_on(&base)?;
        Ok(Some(base))
    }

    fn vocab(&mut self, context: ContextId, json: Value<'d>) -> Result<Option<Rc<str>>> {
        let Some(text) = self.string_or_null(json, "@vocab")? else {
            return Ok(None);
        };
        let mut name = String::new();
        let meaning = self.expand(context, text, Role::Type, &mut name);
        // Such as the `@null` of LinkML's contexts.
        if meaning == Meaning::Nothing {
            return Ok(None);
        }
        if meaning != Meaning::Name(()) || !is_complete(&name) {
            return Err(self.fault(json, "`@vocab` must be an IRI"));
        }
        self.spend_on(&name)?;
        Ok(Some(name.into()))
    }

    /// Names can be built from one another, and so grow faster than the document.
    pub fn spend_on(&mut self, name: &str) -> Result<()> {
        self.spend(name.len() / 64)
    }

    pub fn boolean(&self, json: Value<'d>, keyword: &str) -> Result<bool> {
        if json.kind() != ValueKind::Boolean {
            return Err(self.fault(json, &format!("`{keyword}` must be true or false")));
        }
        Ok(json.text() == "true")
    }

    pub fn string_or_null(&self, json: Value<'d>, keyword: &str) -> Result<Option<&'d str>> {
        match json.kind() {
            ValueKind::String | ValueKind::Null => Ok(json.as_str()),
            _ => Err(self.fault(json, &format!("`{keyword}` must be a string or null"))),
        }
    }

    pub fn direction(&self, json: Value<'d>) -> Result<Option<&'d str>> {
        match self.string_or_null(json, "@direction")? {
            direction @ (None | Some("ltr" | "rtl")) => Ok(direction),
            _ => Err(self.fault(json, "`@direction` must be \"ltr\" or \"rtl\"")),
        }
    }

    fn push_layer(&mut self, below: ContextId) -> Result<ContextId> {
        let mut layer = Layer {
            settings: self.settings(below).clone(),
            ..Layer::default()
        };
        if self.layers[below].height < MOST_LAYERS {
            (layer.below, layer.height) = (Some(below), self.layers[below].height + 1);
        } else {
            layer.terms = self.all_terms(below)?;
        }
        self.layers.push(layer);
        Ok(self.layers.len() - 1)
    }

    pub fn all_terms(
        &mut self,
        context: ContextId,
    ) -> Result<FxHashMap<&'d str, Option<Rc<Definition<'d>>>>> {
        let mut terms = FxHashMap::default();
        for layer in std::iter::successors(Some(context), |layer| self.layers[*layer].below) {
            for (term, definition) in &self.layers[layer].terms {
                terms.entry(*term).or_insert_with(|| definition.clone());
            }
        }
        self.spend(terms.len() / 4)?;
        Ok(terms)
    }
}

/// What a string is used as, which decides what completes it.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// Terms and `@vocab` apply.
    Key,
    /// The base applies.
    Id,
    /// Terms and `@vocab` apply, and else the base.
    Type,
}

/// As `split_once(':')`, which is slow to start.
pub fn split_at_colon(text: &str) -> Option<(&str, &str)> {
    let colon = scan::until(text.as_bytes(), 0, 0, [b':']);
    Some((&text[..colon], text.get(colon + 1..)?))
}

/// Whether a name is an IRI or a blank node's identifier by its start.
pub fn is_complete(name: &str) -> bool {
    iri::scheme(name).is_some() || name.starts_with("_:") || name.starts_with(UNRESOLVED)
}

fn resolve(base: &str, reference: &str, name: &mut String) {
    if base.starts_with(UNRESOLVED) {
        append::text(name, UNRESOLVED);
    }
    iri::resolve(as_written(base), reference, name);
}

pub fn absolute_url(base: &str, reference: &str) -> Rc<str> {
    if iri::scheme(reference).is_some() {
        return reference.into();
    }
    let mut url = String::new();
    resolve(base, reference, &mut url);
    url.into()
}

pub fn as_written(url: &str) -> &str {
    url.strip_prefix(UNRESOLVED).unwrap_or(url)
}
