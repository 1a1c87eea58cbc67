//! Reads the schema language. Line breaks are white space like any other.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Field, Schema, Type, Weight};
use crate::graph::vocabulary::{RDF, XSD};
use crate::text::{excerpt, iri};
use crate::{Error, Result, limits};

/// The names that the npm package knows too, each with its XSD datatype.
pub const SHORT_NAMES: [(&str, &str); 13] = [
    ("string", "string"),
    ("boolean", "boolean"),
    ("bytes", "hexBinary"),
    ("f32", "float"),
    ("f64", "double"),
    ("i8", "byte"),
    ("i16", "short"),
    ("i32", "int"),
    ("i64", "long"),
    ("u8", "unsignedByte"),
    ("u16", "unsignedShort"),
    ("u32", "unsignedInt"),
    ("u64", "unsignedLong"),
];

fn built_in(name: &str) -> Option<Type> {
    let local = match name {
        "uri" => return Some(Type::Uri),
        "unit" => return Some(Type::UNIT),
        "JSON" => return Some(Type::literal(format!("{RDF}JSON"))),
        "int" => "integer",
        "uint" => "nonNegativeInteger",
        // The names that tasl's site uses.
        "binary" => "hexBinary",
        "integer" | "float" | "double" | "date" | "dateTime" => name,
        _ => {
            let long = ["float", "int", "uint"]
                .iter()
                .find_map(|long| Some((long, name.strip_prefix(long)?)));
            let short = long.map_or(name.into(), |(long, bits)| format!("{}{bits}", &long[..1]));
            SHORT_NAMES.iter().find(|entry| entry.0 == short)?.1
        }
    };
    Some(Type::literal(format!("{XSD}{local}")))
}

/// Whether a character can be part of a term.
pub fn is_term_character(character: char) -> bool {
    !character.is_whitespace() && !"#<>[]{}".contains(character)
}

struct Alias {
    value: Type,
    weight: usize,
    height: usize,
}

#[derive(Default)]
struct Parser<'a> {
    text: &'a str,
    at: usize,
    prefixes: FxHashMap<&'a str, &'a str>,
    aliases: FxHashMap<&'a str, Alias>,
    /// As (offset, term, key), to be checked once every class is known.
    references: Vec<(usize, &'a str, String)>,
    weight: Weight,
    deepest: usize,
}

pub fn parse(text: &str) -> Result<Schema> {
    let mut parser = Parser {
        text,
        ..Parser::default()
    };
    let (mut classes, mut keys, mut namespaces) = (Vec::new(), FxHashSet::default(), Vec::new());
    while !parser.rest().is_empty() {
        let start = parser.at;
        match parser.word() {
            "namespace" => namespaces.push(parser.namespace()?),
            "type" => parser.alias(|parser| parser.value(0))?,
            "literal" => parser.alias(|parser| Ok(Type::literal(parser.term()?)))?,
            "class" => classes.push(Field::new(
                parser.key(&mut keys, "class")?,
                parser.value(0)?,
            )),
            _ => {
                return Err(Error::expected(
                    text,
                    start,
                    "`namespace`, `type`, `literal` or `class`",
                ));
            }
        }
    }
    if let Some((offset, term, _)) = parser
        .references
        .iter()
        .find(|reference| !keys.contains(&reference.2))
    {
        return Err(Error::invalid(
            *offset,
            format!("unknown class `{}`", excerpt(term)),
        ));
    }
    Ok(Schema {
        namespaces,
        ..Schema::new(classes)?
    })
}

impl<'a> Parser<'a> {
    /// The text from the next token on.
    fn rest(&mut self) -> &'a str {
        let mut rest = self.text[self.at..].trim_start();
        while rest.starts_with('#') {
            rest = rest
                .trim_start_matches(|c| c != '\n' && c != '\r')
                .trim_start();
        }
        self.at = self.text.len() - rest.len();
        rest
    }

    fn take(&mut self, token: &str) -> bool {
        let found = self.rest().starts_with(token);
        self.at += if found { token.len() } else { 0 };
        found
    }

    fn run(&mut self, belongs: fn(char) -> bool) -> &'a str {
        let rest = &self.text[self.at..];
        let run = &rest[..rest.len() - rest.trim_start_matches(belongs).len()];
        self.at += run.len();
        run
    }

    fn word(&mut self) -> &'a str {
        self.rest();
        self.run(|c| c.is_alphanumeric() || matches!(c, '_' | '-' | '.'))
    }

    fn expected(&mut self, what: &str) -> Error {
        self.rest();
        Error::expected(self.text, self.at, what)
    }

    fn name(&mut self, what: &str) -> Result<&'a str> {
        Some(self.word())
            .filter(|word| !word.is_empty())
            .ok_or_else(|| self.expected(what))
    }

    fn namespace(&mut self) -> Result<(String, String)> {
        let prefix = self.name("a prefix")?;
        self.rest();
        let start = self.at;
        let namespace = self.run(|c| !c.is_whitespace());
        if iri::scheme(namespace).is_none() {
            return Err(Error::expected(self.text, start, "an absolute URI"));
        }
        self.prefixes.insert(prefix, namespace);
        Ok((prefix.into(), namespace.into()))
    }

    fn alias(&mut self, definition: fn(&mut Self) -> Result<Type>) -> Result<()> {
        let name = self.name("a name for the type")?;
        let before = self.weight.0;
        self.deepest = 0;
        let value = definition(self)?;
        self.aliases.insert(
            name,
            Alias {
                value,
                weight: self.weight.0 - before,
                height: self.deepest,
            },
        );
        Ok(())
    }

    /// A term, as its full URI.
    fn term(&mut self) -> Result<String> {
        self.rest();
        let start = self.at;
        let prefix = self.word();
        if prefix.is_empty() || !self.text[self.at..].starts_with(':') {
            return Err(Error::expected(self.text, start, "a term like `ex:name`"));
        }
        self.at += 1;
        let mut local = self.run(is_term_character);
        // In `ex:a->uri` the hyphen is the arrow's, and in `<ex:a->` the term's.
        if local.ends_with('-')
            && self.text[self.at..].starts_with('>')
            && !self.text[..start].ends_with('<')
        {
            self.at -= 1;
            local = &local[..local.len() - 1];
        }
        let namespace = self.prefixes.get(prefix).ok_or_else(|| {
            let prefix = excerpt(prefix);
            Error::invalid(
                start,
                format!("unknown prefix `{prefix}`; declare it with `namespace {prefix} URI`"),
            )
        })?;
        let key = [namespace, local].concat();
        self.weight.add_key(&key).map_err(|error| error.at(start))?;
        Ok(key)
    }

    /// A term that must differ from those `seen`.
    fn key(&mut self, seen: &mut FxHashSet<String>, role: &str) -> Result<String> {
        self.rest();
        let start = self.at;
        let key = self.term()?;
        if !seen.insert(key.clone()) {
            let term = excerpt(&self.text[start..self.at]);
            return Err(Error::invalid(
                start,
                format!("the {role} key `{term}` is repeated"),
            ));
        }
        Ok(key)
    }

    fn value(&mut self, depth: usize) -> Result<Type> {
        self.rest();
        let start = self.at;
        if self.take("{") {
            self.reach(depth + 1, start)?;
            self.fields(true, depth + 1).map(Type::Product)
        } else if self.take("[") {
            self.reach(depth + 1, start)?;
            self.fields(false, depth + 1).map(Type::Coproduct)
        } else {
            self.leaf(depth)
        }
    }

    fn reach(&mut self, depth: usize, offset: usize) -> Result<()> {
        self.deepest = self.deepest.max(depth);
        limits::check_depth(depth, offset)
    }

    fn fields(&mut self, is_product: bool, depth: usize) -> Result<Vec<Field>> {
        let (close, arrow, role) = if is_product {
            ("}", "->", "component")
        } else {
            ("]", "<-", "option")
        };
        let (mut fields, mut keys) = (Vec::new(), FxHashSet::default());
        while !self.take(close) {
            if !self.rest().starts_with(char::is_alphanumeric) && !self.rest().starts_with('_') {
                return Err(self.expected(if is_product {
                    "a key or `}`"
                } else {
                    "a key or `]`"
                }));
            }
            let key = self.key(&mut keys, role)?;
            let value = if self.take(arrow) {
                self.value(depth)?
            } else if is_product {
                return Err(self.expected("`->`"));
            } else {
                Type::UNIT
            };
            fields.push(Field { key, value });
        }
        Ok(fields)
    }

    fn leaf(&mut self, depth: usize) -> Result<Type> {
        let start = self.at;
        if self.take("!") || self.take("<>") {
            return Ok(Type::Uri);
        }
        if self.take("$") {
            return self.term().map(Type::literal);
        }
        if self.take("<") {
            let datatype = self.term()?;
            return if self.take(">") {
                Ok(Type::literal(datatype))
            } else {
                Err(self.expected("`>`"))
            };
        }
        if self.take("*") {
            self.rest();
            let start = self.at;
            let key = self.term()?;
            self.references
                .push((start, &self.text[start..self.at], key.clone()));
            return Ok(Type::reference(key));
        }
        let name = self.name("a type")?;
        if self.text[self.at..].starts_with(':') {
            return Err(Error::syntax(
                start,
                "a term is no type; put `*` before a class, or `$` before a datatype",
            ));
        }
        let Some(&Alias { weight, height, .. }) = self.aliases.get(name) else {
            let value = built_in(name).ok_or_else(|| {
                Error::invalid(start, format!("unknown type `{}`", excerpt(name)))
            })?;
            if let Type::Literal(datatype) = &value {
                self.weight
                    .add_key(datatype.key())
                    .map_err(|error| error.at(start))?;
            }
            return Ok(value);
        };
        self.reach(depth + height, start)?;
        self.weight.add(weight).map_err(|error| error.at(start))?;
        Ok(self.aliases[name].value.clone())
    }
}
