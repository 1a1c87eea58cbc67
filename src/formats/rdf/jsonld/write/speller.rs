//! Applies a context in reverse. Every spelling is tried by expanding it, so none can be misread.

use std::rc::Rc;

use super::own_context::is_word;
use crate::Result;
use crate::formats::rdf::jsonld::context::{ContextId, Contexts, Role, Scope, as_written};
use crate::formats::rdf::jsonld::definition::{Definition, Keyword, Meaning};
use crate::formats::rdf::jsonld::habits::{self, Habits};
use crate::sort::Arrange;

/// A key that stands for a property, with what the context says of it.
pub struct Key<'d> {
    pub text: String,
    pub definition: Rc<Definition<'d>>,
}

/// A context's terms by what they stand for, the shortest first.
#[derive(Default)]
struct Inverse<'d> {
    names: Vec<(Rc<str>, &'d str, Rc<Definition<'d>>)>,
    aliases: Vec<(Keyword, &'d str)>,
}

impl<'d> Inverse<'d> {
    fn terms_for(
        &self,
        name: &str,
    ) -> impl Iterator<Item = &(Rc<str>, &'d str, Rc<Definition<'d>>)> {
        let rest = self.names[self.names.partition_point(|entry| *entry.0 < *name)..].iter();
        rest.take_while(move |entry| *entry.0 == *name)
    }
}

pub struct Speller<'d> {
    pub contexts: Contexts<'d>,
    habits: &'d Habits,
    /// By context.
    inverses: Vec<Option<Rc<Inverse<'d>>>>,
    /// What the scoped contexts of terms have made of other contexts.
    pub applied: Vec<(ContextId, Rc<Definition<'d>>, Scope, ContextId)>,
    /// The prefixes that the document itself declares, sorted. Nobody shortens an id with a remote one.
    own_prefixes: Vec<&'d str>,
    expanded: String,
}

impl<'d> Speller<'d> {
    pub fn new(contexts: Contexts<'d>, habits: &'d Habits) -> Self {
        let mut own_prefixes: Vec<&str> = contexts
            .prefixes
            .iter()
            .filter(|prefix| prefix.2)
            .map(|prefix| prefix.0)
            .collect();
        own_prefixes.arrange();
        Self {
            contexts,
            habits,
            inverses: Vec::new(),
            applied: Vec::new(),
            own_prefixes,
            expanded: String::new(),
        }
    }

    fn inverse(&mut self, context: ContextId) -> Result<Rc<Inverse<'d>>> {
        if let Some(Some(known)) = self.inverses.get(context) {
            return Ok(known.clone());
        }
        let mut inverse = Inverse::default();
        for (term, definition) in self.contexts.all_terms(context)? {
            match definition
                .as_ref()
                .map(|definition| (&definition.meaning, definition))
            {
                Some((Meaning::Name(name), definition)) if !definition.is_reverse => inverse
                    .names
                    .push((as_written(name).into(), term, definition.clone())),
                Some((Meaning::Keyword(keyword), _)) => inverse.aliases.push((*keyword, term)),
                _ => {}
            }
        }
        inverse
            .names
            .arrange_by(|a, b| (&a.0, a.1.len(), a.1).cmp(&(&b.0, b.1.len(), b.1)));
        inverse.aliases.arrange_by_key(|(_, alias)| {
            (
                !habits::has(&self.habits.keywords, alias),
                alias.len(),
                *alias,
            )
        });
        self.inverses
            .resize(self.inverses.len().max(context + 1), None);
        Ok(self.inverses[context].insert(inverse.into()).clone())
    }

    /// Whether a term stands for the name, in a context whose keys have been asked for.
    pub fn has_term_for(&self, context: ContextId, name: &str) -> bool {
        let inverse = self.inverses.get(context).and_then(Option::as_ref);
        inverse.is_some_and(|inverse| inverse.terms_for(name).next().is_some())
    }

    /// The keyword's alias, unless the document does without it.
    pub fn keyword(&mut self, context: ContextId, keyword: &'static str) -> Result<&'d str> {
        let (inverse, used) = (self.inverse(context)?, &self.habits.keywords);
        let alias = inverse
            .aliases
            .iter()
            .find(|alias| Some(alias.0) == Keyword::parse(keyword))
            .map(|alias| alias.1);
        Ok(alias
            .filter(|alias| habits::has(used, alias) || !habits::has(used, keyword))
            .unwrap_or(keyword))
    }

    /// The context with a term's scoped context applied, if it has one.
    pub fn scoped(
        &mut self,
        context: ContextId,
        definition: &Rc<Definition<'d>>,
        scope: Scope,
    ) -> Result<ContextId> {
        let Some(local) = &definition.scoped else {
            return Ok(context);
        };
        let known = self.applied.iter().find(|known| {
            (known.0, known.2) == (context, scope) && Rc::ptr_eq(&known.1, definition)
        });
        if let Some(known) = known {
            return Ok(known.3);
        }
        self.contexts.spend(self.applied.len())?;
        let result = self.contexts.apply(context, local, scope)?;
        self.applied
            .push((context, definition.clone(), scope, result));
        Ok(result)
    }

    /// The keys that stand for a property, the best first.
    pub fn keys(&mut self, context: ContextId, property: &str) -> Result<Vec<Key<'d>>> {
        let mut keys = Vec::new();
        for text in self.spellings(context, property, Role::Key)? {
            let definition = self
                .contexts
                .term(context, &text)
                .cloned()
                .unwrap_or_default();
            if !definition.is_reverse {
                keys.push(Key { text, definition });
            }
        }
        Ok(keys)
    }

    /// The strings that stand for a name, the best first.
    pub fn spellings(&mut self, context: ContextId, name: &str, role: Role) -> Result<Vec<String>> {
        let (inverse, settings) = (self.inverse(context)?, self.contexts.settings(context));
        let after = |start: &Option<Rc<str>>| name.strip_prefix(as_written(start.as_deref()?));
        let mut found: Vec<String> = Vec::new();
        if role != Role::Id {
            found.extend(inverse.terms_for(name).map(|entry| entry.1.into()));
            found.extend(
                after(&settings.vocab)
                    .filter(|word| is_word(word))
                    .map(String::from),
            );
        }
        for (at, _) in name
            .rmatch_indices([':', '/', '?', '#', '@'])
            .filter(|(at, _)| at + 1 < name.len())
        {
            let (namespace, local) = name.split_at(at + 1);
            let mut prefixes = inverse
                .terms_for(namespace)
                .filter(|entry| entry.2.is_prefix)
                .map(|entry| entry.1);
            if let Some(prefix) = prefixes
                .find(|prefix| role != Role::Id || self.own_prefixes.binary_search(prefix).is_ok())
            {
                found.push([prefix, ":", local].concat());
                break;
            }
        }
        if role == Role::Id {
            let folder = settings
                .base
                .as_deref()
                .and_then(|base| Some(base[..=base.rfind('/')?].into()));
            found.extend(
                [after(&settings.base), after(&folder)]
                    .into_iter()
                    .flatten()
                    .map(String::from),
            );
        }
        found.push(name.into());
        found.retain(|text| {
            self.contexts
                .expand(context, text, role, &mut self.expanded)
                == Meaning::Name(())
                && as_written(&self.expanded) == name
        });
        Ok(found)
    }
}
