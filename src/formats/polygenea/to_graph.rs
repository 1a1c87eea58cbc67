//! A dataset to the graph: claims are statements, sources their contexts, and the rest is described.

use rustc_hash::FxHashMap;

use super::form::{Field, Form, Shape, Type};
use super::parse::{Parsed, parse};
use super::pool::{Pool, Value};
use super::roles::{Role, context_id, roles};
use super::vocabulary::{self, KIND, ONLY, SLUG, Spelled, TOP, VALUE, escape_key, read_slug};
use crate::Result;
use crate::graph::vocabulary::{RDF_FIRST, RDF_NIL, RDF_REST, XSD_INTEGER};
use crate::graph::{Graph, Kind, Slot, Statement, Term};
use crate::report::Report;
use crate::spans::PartKind;

pub fn read(text: &str, report: &mut Report) -> Result<Graph> {
    let Parsed {
        dataset,
        terms,
        abbreviations,
        spans,
    } = parse(text, report)?;
    let (pool, roles) = (&dataset.pool, roles(&dataset, &terms));
    let is_claim =
        |node: &Value| matches!(pool.form(*node), Some(Form::Property | Form::Connection));
    let claims = || dataset.nodes.iter().filter(|node| is_claim(node));
    let referred = claims().filter(|claim| roles[claim.index()] == Role::Described);
    let mut counts: FxHashMap<&[Value], u32> = referred
        .map(|claim| (&pool.values(*claim)[..3], 0))
        .collect();
    for claim in claims() {
        if let Some(count) = counts.get_mut(&pool.values(*claim)[..3]) {
            *count += 1;
        }
    }
    let mut graph = Graph::new();
    (graph.terms, graph.hints.prefixes) = (terms, abbreviations);
    graph.statements.reserve_exact(claims().count());
    let separator = if text.trim_ascii_start().starts_with('[') {
        ","
    } else {
        ""
    };
    let mut lowering = Lowering {
        pool,
        roles: &roles,
        graph,
        terms_of: vec![None; pool.len()],
        counts,
        words: FxHashMap::default(),
    };
    // A node that gives no statement goes with the next one that does.
    let mut part_start = None;
    for (index, node) in dataset.nodes.iter().enumerate() {
        let known = lowering.graph.statements.len();
        lowering.terms_of[node.index()] = lowering.node(*node, roles[node.index()])?;
        if let Some(bytes) = spans.get(index) {
            for statement in &lowering.graph.statements[known..] {
                report.span(statement, bytes.clone());
            }
            part_start = part_start.or(Some(bytes.start));
            if let Some(start) = part_start.take_if(|_| lowering.graph.statements.len() > known) {
                report.part(PartKind::new(separator, false), start..bytes.end);
            }
        }
    }
    Ok(lowering.graph)
}

struct Lowering<'d> {
    pool: &'d Pool,
    roles: &'d [Role],
    graph: Graph,
    /// By cell, the term that stands for a node. The empty source and plain claims have none.
    terms_of: Vec<Option<Term>>,
    /// How many claims have the source, key and node of each one that is referred to.
    counts: FxHashMap<&'d [Value], u32>,
    words: FxHashMap<&'static str, Term>,
}

/// The subject, predicate and context of a statement that is about to get its object.
type Place = Slot;

impl Lowering<'_> {
    fn node(&mut self, node: Value, role: Role) -> Result<Option<Term>> {
        let values = self.pool.values(node);
        match self.pool.form(node) {
            Some(Form::OutRef) if role == Role::Plain => {
                Ok(context_id(self.pool, &self.graph.terms, node)
                    .flatten()
                    .map(|id| self.spelled(id)))
            }
            Some(Form::Subject) => self.subject(values, role).map(Some),
            Some(Form::Property) => self.claim(values, Type::Datum, Form::PropertyPointer, role),
            Some(form @ Form::Connection) => {
                self.claim(values, form.fields()[3].of, Form::ConnectionPointer, role)
            }
            form => form.map(|form| self.described(form, values)).transpose(),
        }
    }

    fn spelled(&mut self, slug: Term) -> Term {
        let terms = &mut self.graph.terms;
        match read_slug(terms.value(slug)) {
            Spelled::Itself if terms.is_name(slug) => slug,
            Spelled::Itself => terms.with_kind(slug, Kind::Name),
            Spelled::Escaped(name) => terms.name(&name),
            Spelled::Blank(label) => terms.blank(&String::from(label)),
        }
    }

    fn subject(&mut self, values: &[Value], role: Role) -> Result<Term> {
        let (context, slug) = (
            self.terms_of[values[0].index()],
            Term::from_index(values[1].index()),
        );
        let subject = match role {
            Role::Plain | Role::Bare => self.spelled(slug),
            Role::Described => slug,
            Role::Namesake => self.graph.terms.fresh_blank(),
        };
        match role {
            Role::Plain => {}
            Role::Bare => self.graph.add(Statement::bare_node(subject))?,
            Role::Described | Role::Namesake => {
                self.fields(subject, Form::Subject, &[], context)?
            }
        }
        if role == Role::Namesake {
            let place = (subject, self.word(SLUG), context);
            let slug = self.graph.terms.with_kind(slug, Kind::Text);
            self.say(place, slug)?;
        }
        Ok(subject)
    }

    /// A claim that is referred to gets a node that points at its statement. That repeats the value only where it must tell several apart.
    fn claim(
        &mut self,
        values: &[Value],
        of: Type,
        pointer: Form,
        role: Role,
    ) -> Result<Option<Term>> {
        let &[source, key, subject, value] = values else {
            unreachable!("a claim has four fields")
        };
        let subject_term =
            self.terms_of[subject.index()].expect("a node that is referred to has a term");
        let escaped = escape_key(key.text(&self.graph.terms))
            .filter(|_| self.roles[subject.index()] != Role::Plain);
        let key = escaped.map_or(Term::from_index(key.index()), |escaped| {
            self.graph.terms.name(&escaped)
        });
        let place = (subject_term, key, self.terms_of[source.index()]);
        self.value(place, of, value)?;
        if role == Role::Plain {
            return Ok(None);
        }
        let node = self.described(pointer, &[source, key.into(), subject])?;
        let place = (node, self.word(VALUE), None);
        if self.counts[&values[..3]] > 1 {
            self.value(place, of, value)?;
        } else {
            let only = self.word(ONLY);
            self.say(place, only)?;
        }
        Ok(Some(node))
    }

    fn described(&mut self, form: Form, values: &[Value]) -> Result<Term> {
        let node = self.graph.terms.fresh_blank();
        self.fields(node, form, values, None)?;
        Ok(node)
    }

    fn fields(
        &mut self,
        node: Term,
        form: Form,
        values: &[Value],
        context: Option<Term>,
    ) -> Result<()> {
        let (place, kind) = ((node, self.word(KIND), context), self.word(form.kind()));
        self.say(place, kind)?;
        for (field, value) in form.fields().iter().zip(values) {
            let place = (node, self.word(field.name), context);
            self.field(place, field, *value)?;
        }
        Ok(())
    }

    fn field(&mut self, place: Place, field: &Field, value: Value) -> Result<()> {
        let members = self.pool.values(value);
        match field.shape {
            Shape::One if value == Value::NOTHING => Ok(()),
            Shape::One => self.value(place, field.of, value),
            Shape::Set => members
                .iter()
                .try_for_each(|member| self.value(place, field.of, *member)),
            Shape::List => self.list(place, field.of, members),
            Shape::Pairs if members.is_empty() => Ok(()),
            Shape::Pairs => {
                let map = self.part(place)?;
                members
                    .iter()
                    .map(|pair| self.pool.values(*pair))
                    .try_for_each(|pair| {
                        self.value(
                            (map, Term::from_index(pair[0].index()), place.2),
                            field.of,
                            pair[1],
                        )
                    })
            }
        }
    }

    fn list(&mut self, mut link: Place, of: Type, members: &[Value]) -> Result<()> {
        for member in members {
            let cell = self.part(link)?;
            self.value((cell, RDF_FIRST, link.2), of, *member)?;
            link = (cell, RDF_REST, link.2);
        }
        if members.is_empty() {
            Ok(())
        } else {
            self.say(link, RDF_NIL)
        }
    }

    fn value(&mut self, place: Place, of: Type, value: Value) -> Result<()> {
        let object = match (value.term(), self.pool.form(value)) {
            (Some(term), _) => term,
            (_, None) if of.is_integer() => self.graph.terms.typed("-1", XSD_INTEGER),
            (_, None) => self.word(TOP),
            _ if matches!(of, Type::Ref(_)) => match self.terms_of[value.index()] {
                Some(node) => node,
                None => return Ok(()),
            },
            (_, Some(form)) => {
                let part = self.part(place)?;
                return self.fields(part, form, self.pool.values(value), place.2);
            }
        };
        self.say(place, object)
    }

    /// A new blank node that hangs from `place`.
    fn part(&mut self, place: Place) -> Result<Term> {
        let part = self.graph.terms.fresh_blank();
        self.say(place, part).map(|()| part)
    }

    fn say(&mut self, (subject, predicate, context): Place, object: Term) -> Result<()> {
        self.graph
            .add(Statement::new(subject, predicate, object).within(context))
    }

    fn word(&mut self, word: &'static str) -> Term {
        *self
            .words
            .entry(word)
            .or_insert_with(|| vocabulary::name(&mut self.graph.terms, word))
    }
}
