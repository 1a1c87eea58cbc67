//! A namemap: what the keys and strings of a document stand for.

use std::borrow::Cow;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::budget::Budget;
use super::pattern::Pattern;
use crate::Result;
use crate::graph::vocabulary::{GRAPHTRIP, RDF};
use crate::report::{Loss, Report};
use crate::sort::Arrange;
use crate::text::excerpt;
use crate::text::{Value, ValueKind};

pub const ESCAPE: &str = "::";
pub const BLANK: &str = "_:";
/// Starts the id of a blank node too, in Vesper. It stays a part of the label.
pub const VESPER_BLANK: &str = "bnode:j:";
/// The key under which an object says which of its arrays are lists, and not several values.
pub const LISTS: &str = "urn:graphtrip:pjson:lists";
/// Starts the name of a plain key that [would be structure](would_be_structure).
pub const KEY: &str = "urn:graphtrip:key:";
pub const IGNORED: Loss = Loss {
    code: "ignored",
    what: "members of headers and namemaps that pJSON ignores",
};

/// The keys that have a meaning, and that a namemap can rename.
#[derive(Clone, Copy, PartialEq)]
pub enum Reserved {
    Id,
    Ref,
    Namemap,
    Datatype,
    Context,
    /// The key of a list, where there are no datatype objects to hold one. No namemap renames it.
    Values,
}

pub const VALUES: &str = "$values";

/// Which keys and strings have a meaning.
#[derive(Clone, Copy, PartialEq)]
pub enum Conventions {
    Pjson,
    /// `$id`, `$ref` and `$values`.
    References,
    None,
}

const RESERVED: [(Reserved, &str); 5] = [
    (Reserved::Id, "id"),
    (Reserved::Ref, "$ref"),
    (Reserved::Namemap, "namemap"),
    (Reserved::Datatype, "datatype"),
    (Reserved::Context, "context"),
];

/// What an id, a reference or a context stands for.
#[derive(PartialEq)]
pub enum Identifier<'t> {
    Name(Cow<'t, str>),
    Blank(Cow<'t, str>),
}

/// Each list of patterns is in the order in which they are tried.
#[derive(Clone)]
pub struct Namemap {
    pub conventions: Conventions,
    reserved: [Rc<str>; 5],
    pub references: Rc<[Pattern]>,
    pub ids: Rc<[Pattern]>,
    pub properties: Rc<[Pattern]>,
    pub shared: Rc<[Pattern]>,
    pub datatypes: Rc<[Pattern]>,
    excluded: Rc<FxHashSet<String>>,
}

impl Default for Namemap {
    fn default() -> Self {
        let none: Rc<[Pattern]> = Rc::new([]);
        Self {
            conventions: Conventions::Pjson,
            reserved: RESERVED.map(|entry| entry.1.into()),
            references: Rc::new([Pattern::default_reference()]),
            ids: none.clone(),
            properties: none.clone(),
            shared: none.clone(),
            datatypes: none,
            excluded: Rc::default(),
        }
    }
}

impl Namemap {
    /// The namemap of JSON that is not pJSON.
    pub fn plain(conventions: Conventions) -> Self {
        let mut names = Self {
            conventions,
            references: Rc::new([]),
            ..Self::default()
        };
        names.reserved[Reserved::Id as usize] = "$id".into();
        names
    }

    /// This namemap with each member that `child` has replaced.
    pub fn merged(&self, child: Value<'_>, budget: &Budget, report: &mut Report) -> Result<Self> {
        if child.kind() != ValueKind::Object {
            return Err(child.invalid("a namemap is an object"));
        }
        let mut merged = self.clone();
        for (key, value) in child.members() {
            let patterns = || parse_patterns(value, budget).map(ranked);
            match key.text() {
                "refpattern" => merged.references = parse_reference_pattern(value, budget)?.into(),
                "idpatterns" => merged.ids = patterns()?,
                "propertypatterns" => merged.properties = patterns()?,
                "sharedpatterns" => merged.shared = patterns()?,
                "datatypepatterns" => {
                    merged.datatypes = ranked(parse_datatype_patterns(value, budget)?)
                }
                "exclude" => merged.excluded = Rc::new(parse_excluded(value)?),
                name => match RESERVED.iter().position(|entry| entry.1 == name) {
                    Some(index) => merged.reserved[index] = string(value, "a new name")?.into(),
                    None => report.skip(IGNORED, key.offset(), name),
                },
            }
        }
        for (index, name) in merged.reserved.iter().enumerate() {
            if merged.reserved[..index].contains(name)
                || matches!(&**name, "pjson" | "value")
                || name.starts_with(ESCAPE)
            {
                return Err(child.invalid(format!(
                    "this namemap gives `{}` two meanings",
                    excerpt(name)
                )));
            }
        }
        Ok(merged)
    }

    pub fn name_of(&self, reserved: Reserved) -> &str {
        &self.reserved[reserved as usize]
    }

    #[inline]
    pub fn reserved(&self, key: &str) -> Option<Reserved> {
        let count = match self.conventions {
            Conventions::None => return None,
            Conventions::References if key == VALUES => return Some(Reserved::Values),
            Conventions::References => 2,
            Conventions::Pjson => RESERVED.len(),
        };
        let index = self.reserved[..count]
            .iter()
            .position(|name| **name == *key)?;
        Some(RESERVED[index].0)
    }

    #[inline]
    pub fn excludes(&self, key: &str) -> bool {
        !self.excluded.is_empty() && self.excluded.contains(key)
    }

    /// Whether something that a writer cannot do without is excluded.
    pub fn excludes_syntax(&self) -> bool {
        self.excludes("value") || self.reserved.iter().any(|name| self.excludes(name))
    }

    /// The name of the property with this key.
    #[inline]
    pub fn property<'t>(&self, key: &'t str, budget: &Budget) -> Result<Cow<'t, str>> {
        match self.conventions {
            Conventions::None if would_be_structure(key) => Ok([KEY, key].concat().into()),
            Conventions::None => Ok(key.into()),
            _ => self.expand(&self.properties, key, budget),
        }
    }

    /// What the value of a `$ref` stands for.
    pub fn target<'t>(&self, text: &'t str, budget: &Budget) -> Result<Identifier<'t>> {
        match text.strip_prefix(BLANK) {
            Some(label) => Ok(Identifier::Blank(label.into())),
            None if self.conventions == Conventions::Pjson && text.starts_with(VESPER_BLANK) => {
                Ok(Identifier::Blank(text.into()))
            }
            None => self.expand(&self.ids, text, budget).map(Identifier::Name),
        }
    }

    /// What a string refers to, if it is a reference.
    #[inline]
    pub fn reference<'t>(&self, text: &'t str, budget: &Budget) -> Result<Option<Identifier<'t>>> {
        let Some(pattern) = self
            .references
            .first()
            .filter(|pattern| pattern.may_match(text))
        else {
            return Ok(None);
        };
        Ok(match pattern.apply(text, budget)? {
            None => None,
            Some(Cow::Borrowed(inner)) => Some(self.target(inner, budget)?),
            Some(Cow::Owned(inner)) => Some(match self.target(&inner, budget)? {
                Identifier::Name(name) => Identifier::Name(name.into_owned().into()),
                Identifier::Blank(label) => Identifier::Blank(label.into_owned().into()),
            }),
        })
    }

    /// What the value of an `id` stands for. It may be written as a reference.
    pub fn id<'t>(&self, text: &'t str, budget: &Budget) -> Result<Identifier<'t>> {
        let is_exempt = text.starts_with(ESCAPE) || text.starts_with(BLANK);
        let as_reference = if is_exempt {
            None
        } else {
            self.reference(text, budget)?
        };
        as_reference.map_or_else(|| self.target(text, budget), Ok)
    }

    /// The datatype that a string has by its looks, and its value.
    #[inline]
    pub fn typed<'t>(
        &self,
        text: &'t str,
        budget: &Budget,
    ) -> Result<Option<(&str, Cow<'t, str>)>> {
        Ok(first_match(&self.datatypes, text, budget)?
            .map(|(pattern, value)| (&*pattern.datatype, value)))
    }

    #[inline]
    fn expand<'t>(&self, own: &[Pattern], text: &'t str, budget: &Budget) -> Result<Cow<'t, str>> {
        if let Some(escaped) = text.strip_prefix(ESCAPE) {
            return Ok(escaped.into());
        }
        Ok(
            match (
                first_match(own, text, budget)?,
                first_match(&self.shared, text, budget)?,
            ) {
                (Some(own), Some(shared)) if shared.0.rank() < own.0.rank() => shared.1,
                (own, shared) => own.or(shared).map_or(text.into(), |found| found.1),
            },
        )
    }
}

/// Whether a plain key, as a name, would be taken for a carrier, a list's cell or a lone scalar's property.
fn would_be_structure(key: &str) -> bool {
    key.starts_with(GRAPHTRIP) || matches!(key.strip_prefix(RDF), Some("first" | "rest" | "value"))
}

/// What the value of a `context` stands for. No pattern applies to it.
pub fn context(text: &str) -> Option<Identifier<'_>> {
    match text.strip_prefix(BLANK) {
        Some(label) => Some(Identifier::Blank(label.into())),
        None if text.is_empty() => None,
        None => Some(Identifier::Name(
            text.strip_prefix(ESCAPE).unwrap_or(text).into(),
        )),
    }
}

#[inline]
fn first_match<'p, 't>(
    patterns: &'p [Pattern],
    text: &'t str,
    budget: &Budget,
) -> Result<Option<(&'p Pattern, Cow<'t, str>)>> {
    for (tried, pattern) in patterns.iter().enumerate() {
        if pattern.may_match(text)
            && let Some(meaning) = pattern.apply(text, budget)?
        {
            return budget.spend(tried + 1).map(|()| Some((pattern, meaning)));
        }
    }
    budget.spend(patterns.len()).map(|()| None)
}

fn ranked(mut patterns: Vec<Pattern>) -> Rc<[Pattern]> {
    patterns.arrange_by_key(Pattern::rank);
    patterns.into()
}

fn string<'d>(value: Value<'d>, what: &str) -> Result<&'d str> {
    match value.kind() {
        ValueKind::String => Ok(value.text()),
        _ => Err(value.invalid(format!("{what} in a namemap must be a string"))),
    }
}

fn parse_patterns(value: Value<'_>, budget: &Budget) -> Result<Vec<Pattern>> {
    let parse = |pattern: Value<'_>, replacement| {
        Pattern::new(pattern.text(), replacement, budget)
            .map_err(|error| error.at(pattern.offset()))
    };
    let mut patterns = Vec::new();
    match value.kind() {
        ValueKind::String => patterns.push(parse(value, "")?),
        ValueKind::Object => {
            for (pattern, replacement) in value.members() {
                patterns.push(parse(pattern, string(replacement, "a replacement")?)?);
            }
        }
        ValueKind::Array => {
            for item in value.items() {
                patterns.append(&mut parse_patterns(item, budget)?);
            }
        }
        _ => {
            return Err(
                value.invalid("a pattern is a string, or an object of patterns and replacements")
            );
        }
    }
    Ok(patterns)
}

fn parse_reference_pattern(value: Value<'_>, budget: &Budget) -> Result<Vec<Pattern>> {
    if value.kind() == ValueKind::String && value.text().is_empty() {
        return Ok(Vec::new());
    }
    let patterns = parse_patterns(value, budget)?;
    if patterns.len() != 1 {
        return Err(value.invalid("`refpattern` must hold exactly one pattern"));
    }
    Ok(patterns)
}

fn parse_datatype_patterns(value: Value<'_>, budget: &Budget) -> Result<Vec<Pattern>> {
    if value.kind() != ValueKind::Object {
        return Err(
            value.invalid("`datatypepatterns` must be an object of datatypes and their patterns")
        );
    }
    let mut all = Vec::new();
    for (datatype, patterns) in value.members() {
        for mut pattern in parse_patterns(patterns, budget)? {
            budget
                .spend(datatype.text().len())
                .map_err(|error| error.at(datatype.offset()))?;
            pattern.datatype = datatype.text().into();
            all.push(pattern);
        }
    }
    Ok(all)
}

fn parse_excluded(value: Value<'_>) -> Result<FxHashSet<String>> {
    if value.kind() != ValueKind::Array {
        return Err(value.invalid("`exclude` must be an array of property names"));
    }
    value
        .items()
        .map(|name| string(name, "an excluded name").map(String::from))
        .collect()
}
