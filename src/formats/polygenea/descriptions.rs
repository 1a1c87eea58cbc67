//! Finds the nodes that a graph describes in the dialect. Only what the reader would give counts.

use std::borrow::Cow;

use base64::prelude::{BASE64_STANDARD, Engine};
use rustc_hash::FxHashSet;

use super::form::{Class, Field, Form, OPERATORS, Scope, Shape, Target, Type};
use super::parse::fits_literal;
use super::pool::{Ascending, Pool, Value};
use super::vocabulary::{BASE64_BINARY, DIALECT, KIND, ONLY, SLUG, TOP, is_field, is_word};
use crate::graph::outline::{Outline, Style};
use crate::graph::vocabulary::XSD_INTEGER;
use crate::graph::{Graph, Kind, Lists, Statement, Term, Terms};
use crate::limits::MAX_DEPTH;
use crate::sort::Arrange;
use crate::text::number::json_number_kind;

/// What a term of the graph is to the dataset.
#[derive(Clone, Copy, PartialEq)]
pub enum Meaning {
    /// A subject, a source that is only a name, or a literal.
    Ordinary,
    /// A node, as a cell whose references are still terms. Its statements in the dialect are spent.
    Node(Value),
    /// A datum that is the value of a property. All of its statements are spent.
    Datum(Value),
    /// A piece of a node. All of its statements are spent.
    Part,
}

/// By term. It is empty for a graph without descriptions.
#[derive(Default)]
pub struct Meanings(Vec<Meaning>);

impl Meanings {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn of(&self, term: Term) -> Meaning {
        self.0
            .get(term.index())
            .copied()
            .unwrap_or(Meaning::Ordinary)
    }

    /// Whether the statement is part of a description, and so no claim.
    pub fn spends(&self, terms: &Terms, statement: &Statement) -> bool {
        match self.of(statement.subject) {
            Meaning::Ordinary => false,
            Meaning::Node(_) => is_field(terms, statement.predicate),
            Meaning::Datum(_) | Meaning::Part => true,
        }
    }
}

/// A graph that has descriptions, arranged for looking them up.
pub struct Descriptions<'g> {
    graph: &'g Graph,
    outline: Outline<'g>,
    kind: Term,
    lists: Lists<'g>,
    /// By term: whether its description was found not to fit the rest, and is ordinary data.
    pub is_refused: Vec<bool>,
}

impl<'g> Descriptions<'g> {
    pub fn of(graph: &'g Graph) -> Option<Self> {
        let kind = graph.terms.find(Kind::Name, &[DIALECT, KIND].concat())?;
        let outline = by_subject(graph);
        Some(Self {
            graph,
            outline,
            kind,
            lists: Lists::of(graph),
            is_refused: vec![false; graph.terms.len()],
        })
    }

    pub fn meanings(&self, pool: &mut Pool, terms: &mut Cow<'_, Terms>) -> Meanings {
        let mut meanings = Meanings(vec![Meaning::Ordinary; self.graph.terms.len()]);
        let mut reader = Reader {
            from: self,
            terms: &self.graph.terms,
            pool,
            parts: Vec::new(),
        };
        let mut is_tried = self.is_refused.clone();
        for statement in self
            .graph
            .statements
            .iter()
            .filter(|statement| statement.predicate == self.kind)
        {
            if std::mem::replace(&mut is_tried[statement.subject.index()], true) {
                continue;
            }
            reader.parts.clear();
            if let Some(draft) = reader.node(statement, terms) {
                meanings.0[statement.subject.index()] = Meaning::Node(draft);
                reader
                    .parts
                    .iter()
                    .for_each(|part| meanings.0[part.index()] = Meaning::Part);
            }
        }
        for statement in &self.graph.statements {
            if self.graph.terms.is_blank(statement.object)
                && !self.is_refused[statement.object.index()]
                && !meanings.spends(&self.graph.terms, statement)
                && let Some(datum) = reader.value(statement, Type::Datum, Scope::default())
            {
                meanings.0[statement.object.index()] = Meaning::Datum(datum);
            }
        }
        meanings
    }
}

pub fn by_subject(graph: &Graph) -> Outline<'_> {
    Outline::new(
        graph,
        Style {
            split_by_context: false,
            max_depth: 0,
            literals_in_lists: false,
            keeps_carriers_in_place: false,
        },
    )
}

/// Each method gives `None` for anything but the exact statements that `to_graph` makes.
struct Reader<'r> {
    from: &'r Descriptions<'r>,
    terms: &'r Terms,
    pool: &'r mut Pool,
    /// The pieces of the node that is being read.
    parts: Vec<Term>,
}

/// A description's statements, in runs of one predicate.
type Runs<'r> = Vec<&'r [Statement]>;

impl<'r> Reader<'r> {
    fn node(&mut self, marker: &Statement, terms: &mut Cow<'_, Terms>) -> Option<Value> {
        let is_blank = self.terms.is_blank(marker.subject);
        let is_claim = |form: &Form| matches!(form, Form::Property | Form::Connection);
        let mut forms = Form::all(Class::Node)
            .filter(|form| !is_claim(form))
            .chain(Form::all(Class::Pointer));
        let form = forms.find(|form| is_word(self.terms, marker.object, form.kind()))?;
        let properties = self.from.outline.node(marker.subject).properties();
        let mut runs: Runs = properties
            .filter(|run| is_field(self.terms, run[0].predicate))
            .collect();
        if self.take(&mut runs, KIND).len() > 1
            || runs
                .iter()
                .copied()
                .flatten()
                .any(|it| it.context != marker.context)
        {
            return None;
        }
        if form != Form::Subject {
            if !is_blank || marker.context.is_some() {
                return None;
            }
            return self.fields(form, runs, Scope::default());
        }
        let slug = match self.take(&mut runs, SLUG) {
            [] if !is_blank => marker.subject,
            [slug] if is_blank && self.terms.kind(slug.object) == Kind::Text => {
                terms.to_mut().with_kind(slug.object, Kind::Name)
            }
            _ => return None,
        };
        let source = marker.context.map_or(Value::NOTHING, Value::from);
        runs.is_empty()
            .then(|| self.pool.intern(form, &[source, slug.into()]))
    }

    fn take(&self, runs: &mut Runs<'r>, word: &str) -> &'r [Statement] {
        let place = runs
            .iter()
            .position(|run| is_word(self.terms, run[0].predicate, word));
        place.map_or(&[], |place| runs.swap_remove(place))
    }

    fn fields(&mut self, form: Form, mut runs: Runs<'r>, scope: Scope) -> Option<Value> {
        // A datum is one token to the parser, whatever its depth.
        let mut scope = if form == Form::Datum {
            scope
        } else {
            scope.inside(form)
        };
        if scope.depth > MAX_DEPTH {
            return None;
        }
        let mut values = [Value::NOTHING; 4];
        for (field, value) in form.fields().iter().zip(&mut values) {
            let statements = self.take(&mut runs, field.name);
            *value = self.field(field, statements, &mut scope)?;
        }
        runs.is_empty()
            .then(|| self.pool.intern(form, &values[..form.fields().len()]))
    }

    fn field(
        &mut self,
        field: &Field,
        statements: &'r [Statement],
        scope: &mut Scope,
    ) -> Option<Value> {
        let of = field.of;
        let items;
        let statements = match (field.shape, statements) {
            (Shape::One, []) => {
                let is_optional = matches!(
                    of,
                    Type::Ref(Target::Source) | Type::Predicate | Type::Label
                ) || of.is_integer() && scope.allows(of, "-1");
                return is_optional.then_some(Value::NOTHING);
            }
            (Shape::One, [only]) => {
                return self
                    .value(only, of, *scope)
                    .filter(|value| *value != Value::NOTHING);
            }
            (Shape::One, _) | (Shape::Pairs | Shape::List, [_, _, ..]) => return None,
            _ if scope.depth >= MAX_DEPTH => return None,
            (Shape::Pairs, [link]) => {
                let is_node = |pair: &Statement| {
                    pair.predicate == self.from.kind && self.terms.is_name(pair.object)
                };
                self.part(link)
                    .filter(|pairs| !pairs.is_empty() && !pairs.iter().any(is_node))?
            }
            (Shape::List, [link]) => {
                items = self.items(link)?;
                &items
            }
            _ => statements,
        };
        let (mut members, mut seen) = (Vec::new(), FxHashSet::default());
        for statement in statements {
            let mut member = self.value(statement, of, scope.next_member(of))?;
            if field.shape == Shape::Pairs {
                member = self
                    .pool
                    .intern(Form::Pair, &[statement.predicate.into(), member]);
            }
            if field.shape != Shape::List && !seen.insert(member) {
                return None;
            }
            members.push(member);
        }
        if field.shape == Shape::Pairs {
            let key = |pair| self.pool.values(pair)[0].text(self.terms);
            members.arrange_by(|a, b| key(*a).cmp(key(*b)));
        } else if field.shape == Shape::Set {
            Ascending {
                pool: self.pool,
                terms: self.terms,
                indices: None,
            }
            .sort(&mut members);
        }
        Some(self.pool.intern(
            if field.shape == Shape::List {
                Form::List
            } else {
                Form::Set
            },
            &members,
        ))
    }

    /// The statements that have the items of the list at `link`, if that has any and shares its context.
    fn items(&mut self, link: &Statement) -> Option<Vec<Statement>> {
        let (all, mut items) = (self.from.graph.statements(), Vec::new());
        for cell in self.from.lists.cells(link.object)? {
            if all[cell.first].context != link.context || all[cell.rest].context != link.context {
                return None;
            }
            self.parts.push(all[cell.first].subject);
            items.push(all[cell.first]);
        }
        (!items.is_empty()).then_some(items)
    }

    /// The statements of a blank node that hangs from `link` alone, and shares its context.
    fn part(&mut self, link: &Statement) -> Option<&'r [Statement]> {
        let statements = self.from.outline.node(link.object).statements;
        let is_part = self.terms.is_blank(link.object)
            && self.from.lists.referrers.only(link.object).is_some()
            && statements
                .iter()
                .all(|statement| statement.context == link.context);
        is_part.then(|| {
            self.parts.push(link.object);
            statements
        })
    }

    fn value(&mut self, statement: &Statement, of: Type, scope: Scope) -> Option<Value> {
        let (object, text) = (statement.object, self.terms.value(statement.object));
        let is_sound = match (of, self.terms.kind(object)) {
            (Type::Ref(_), Kind::Name | Kind::Blank) | (Type::Name, Kind::Name) => true,
            (Type::Text | Type::Content, Kind::Text) => true,
            (Type::Label, Kind::Text) => !text.is_empty(),
            (Type::Operator, Kind::Text) => OPERATORS.contains(&text),
            (Type::Content, Kind::Typed(datatype)) => {
                self.terms.value(datatype) == BASE64_BINARY
                    && BASE64_STANDARD
                        .decode(text)
                        .is_ok_and(|bytes| std::str::from_utf8(&bytes).is_err())
            }
            (_, Kind::Typed(XSD_INTEGER)) if of.is_integer() => {
                let is_sound =
                    json_number_kind(text) == Some(true) && text != "-0" && scope.allows(of, text);
                return is_sound.then(|| {
                    if text == "-1" {
                        Value::NOTHING
                    } else {
                        object.into()
                    }
                });
            }
            (Type::Claimed, Kind::Name) => is_word(self.terms, object, ONLY),
            (_, Kind::Name) => {
                return (of == Type::Predicate && is_word(self.terms, object, TOP))
                    .then_some(Value::NOTHING);
            }
            (_, Kind::Blank) => return self.nested(statement, of, scope),
            _ => of.takes_datum(),
        };
        is_sound.then(|| object.into())
    }

    fn nested(&mut self, link: &Statement, of: Type, scope: Scope) -> Option<Value> {
        let mut runs: Runs = self
            .part(link)?
            .chunk_by(|a, b| a.predicate == b.predicate)
            .collect();
        let [marker] = self.take(&mut runs, KIND) else {
            return None;
        };
        let literals = [
            of.takes_datum().then_some(Form::Datum),
            of.takes_nodes().then_some(Form::Nodes),
        ];
        let mut forms = of
            .class()
            .into_iter()
            .flat_map(Form::all)
            .chain(literals.into_iter().flatten());
        let form = forms.find(|form| is_word(self.terms, marker.object, form.kind()))?;
        let cell = self.fields(form, runs, scope)?;
        let is_literal = matches!(self.pool.values(cell), [media_type, language, content]
            if form == Form::Datum
                && content.term().is_some_and(|content| self.terms.kind(content) == Kind::Text)
                && fits_literal(media_type.text(self.terms), language.text(self.terms)));
        (!is_literal).then_some(cell)
    }
}
