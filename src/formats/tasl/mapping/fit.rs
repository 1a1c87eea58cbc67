//! Fits a graph's nodes to the classes of a schema, or names the first that does not fit.

use super::classify::Classifier;
use super::infer::Inferred;
use super::nodes::{self, Nodes};
use super::plan::{ANY_PREDICATE, Class, Form, MISSING, Mode, Part, Plan};
use super::shapes::NO_CLASS;
use crate::formats::tasl::instance::{Elements, Scratch, tape};
use crate::formats::tasl::keys;
use crate::formats::tasl::schema::{Schema, position};
use crate::graph::vocabulary::is_carrier;
use crate::graph::{Kind, Statement, Term};
use crate::limits::{self, MAX_OUTPUT_BYTES};
use crate::message::Message;
use crate::report::{Loss, Report};
use crate::sort::Arrange;
use crate::text::excerpt;
use crate::{Error, ErrorCode, Result};

const NAMES: Loss = Loss {
    code: "node-name",
    what: "names of nodes, for which the schema has no place,",
};

/// The elements of each class, with what was lost or added on the way.
type Fitted = Result<(Vec<Elements>, Report)>;

pub struct Fitter<'a> {
    pub(super) nodes: &'a Nodes<'a>,
    pub(super) schema: &'a Schema,
    mode: Mode,
}

/// One walk over the elements.
pub(super) struct Walk<'a> {
    pub nodes: &'a Nodes<'a>,
    pub schema: &'a Schema,
    pub plan: &'a Plan<'a>,
    /// Present on a first walk, which only finds the class of each node.
    pub classifier: Option<&'a Classifier>,
    /// By term.
    pub class_of: Vec<u32>,
    /// By term: an element's index in its class.
    pub place: Vec<u32>,
    /// By term: whether it has been written as a nested value.
    pub is_nested: Vec<bool>,
    /// By statement.
    pub is_used: Vec<bool>,
    /// Nodes whose class a reference has just told.
    pub found: Vec<Term>,
    /// By class of values: its statements.
    rows: Vec<Vec<u64>>,
    pub out: Vec<u8>,
    /// The bytes that are no longer in `out`.
    written: usize,
    pub scratch: Scratch,
    pub report: Report,
}

impl<'a> Fitter<'a> {
    pub fn new(nodes: &'a Nodes<'a>, schema: &'a Schema, mode: Mode) -> Self {
        Self {
            nodes,
            schema,
            mode,
        }
    }

    fn plan(&self) -> Plan<'a> {
        let terms = &self.nodes.graph.terms;
        Plan::new(self.schema, self.mode, &mut |name| {
            terms.find(Kind::Name, name).unwrap_or(MISSING)
        })
    }

    /// Fits the graph to its inferred schema. The nodes in `order` come first in their classes.
    pub fn follow(&self, inferred: &Inferred, order: &[Term]) -> Fitted {
        Walk::new(self, &self.plan(), inferred.class_of.clone()).write(order)
    }

    /// Fits the graph to any schema. A node's class is its type; else a shape that it has; else
    /// what a reference to it asks for; else the one that has its properties.
    pub fn discover(&self, inferred: Option<&Inferred>, order: &[Term]) -> Fitted {
        let (plan, nodes) = (self.plan(), self.nodes);
        let classifier = Classifier::new(&plan);
        let is_shape = |class: u32| {
            matches!(
                plan.classes[class as usize],
                Class::Nodes {
                    type_name: None,
                    ..
                }
            )
        };
        let by_inference = |node: Term| {
            let key = &inferred?
                .schema
                .classes()
                .get(inferred?.class_of[node.index()] as usize)?
                .key;
            let class = position(self.schema.classes(), key)?;
            (is_shape(class as u32) && classifier.likeness(nodes, node, class as u32).0)
                .then_some(class as u32)
        };
        let by_own_shape = |node: Term| {
            // What inference takes for a nested value is left to the property that has it.
            if inferred.is_some_and(|inferred| inferred.class_of[node.index()] == NO_CLASS) {
                return None;
            }
            let (class, is_exact) = classifier.by_shape(nodes, node, &is_shape)?;
            is_exact.then_some(class)
        };
        let mut walk = Walk::new(self, &plan, vec![NO_CLASS; nodes.graph.terms.len()]);
        walk.classifier = Some(&classifier);
        for node in nodes.all.iter().rev() {
            let mut types = nodes
                .find(*node, plan.type_predicate)
                .map(|statement| classifier.by_type(nodes.object(statement)));
            let class = types
                .next()
                .flatten()
                .or_else(|| by_inference(*node))
                .or_else(|| by_own_shape(*node));
            if let Some(class) = class.or_else(|| types.flatten().next()) {
                walk.assign(*node, class);
            }
        }
        walk.visit_found()?;
        // Guesses depend on the order of nodes, so they are only for a schema of the user's. What
        // nothing refers to comes first, since the others may turn out to be nested values.
        let guesses = [(true, false), (false, true), (false, false)];
        for (only_roots, only_exact) in guesses.into_iter().filter(|_| self.mode == Mode::Given) {
            for node in &nodes.all {
                let is_open =
                    walk.class_of[node.index()] == NO_CLASS && !walk.is_nested[node.index()];
                if is_open
                    && (!only_roots || !nodes.referrers.any(*node))
                    && let Some((class, is_exact)) = classifier.by_shape(nodes, *node, &|_| true)
                    && (is_exact || !only_exact)
                {
                    walk.assign(*node, class);
                    walk.visit_found()?;
                }
            }
        }
        Walk::new(self, &plan, walk.class_of).write(order)
    }
}

impl<'a> Walk<'a> {
    fn new(fitter: &Fitter<'a>, plan: &'a Plan<'a>, class_of: Vec<u32>) -> Self {
        Self {
            nodes: fitter.nodes,
            schema: fitter.schema,
            plan,
            classifier: None,
            place: vec![NO_CLASS; class_of.len()],
            is_nested: vec![false; class_of.len()],
            class_of,
            is_used: vec![false; fitter.nodes.graph.statements.len()],
            found: Vec::new(),
            rows: vec![Vec::new(); plan.classes.len()],
            out: Vec::new(),
            written: 0,
            scratch: Scratch::default(),
            report: Report::default(),
        }
    }

    pub fn assign(&mut self, node: Term, class: u32) {
        self.class_of[node.index()] = class;
        self.found.push(node);
    }

    fn visit_found(&mut self) -> Result<()> {
        while let Some(node) = self.found.pop() {
            self.element(node)?;
            self.written += self.out.len();
            self.out.clear();
        }
        Ok(())
    }

    fn write(mut self, order: &[Term]) -> Fitted {
        let (graph, plan) = (self.nodes.graph, self.plan);
        let mut members = vec![Vec::new(); plan.classes.len()];
        for node in order
            .iter()
            .chain(&self.nodes.all)
            .copied()
            .chain(graph.terms.iter())
        {
            if let Some(class) = members.get_mut(self.class_of[node.index()] as usize)
                && self.place[node.index()] == NO_CLASS
            {
                self.place[node.index()] = class.len() as u32;
                class.push(node);
            }
        }
        let mut classes = Vec::new();
        for members in members {
            members.iter().try_for_each(|node| self.element(*node))?;
            classes.push(self.finish_class(members.len()));
        }
        for (index, class) in plan.classes.iter().enumerate() {
            if let Class::Values { .. } = class {
                let mut rows = std::mem::take(&mut self.rows[index]);
                rows.arrange();
                rows.iter()
                    .try_for_each(|row| self.row(*row as usize, index))?;
                classes[index] = self.finish_class(rows.len());
            }
        }
        match self.is_used.iter().position(|is_used| !is_used) {
            Some(statement) => Err(self.stray(statement, "no class of the schema takes this node")),
            None => Ok((classes, self.report)),
        }
    }

    fn finish_class(&mut self, count: usize) -> Elements {
        self.written += self.out.len();
        Elements {
            origins: Vec::new(),
            count,
            tape: std::mem::take(&mut self.out),
            ids: Vec::new(),
        }
    }

    pub fn check_size(&self) -> Result<()> {
        if self.written + self.out.len() > MAX_OUTPUT_BYTES {
            return Err(limits::exceeded("bytes of output", MAX_OUTPUT_BYTES));
        }
        Ok(())
    }

    fn element(&mut self, node: Term) -> Result<()> {
        let (nodes, plan, class) = (self.nodes, self.plan, self.class_of[node.index()]);
        let Class::Nodes { type_name, parts } = &plan.classes[class as usize] else {
            unreachable!("no node is put in a class of values");
        };
        if let Some(name) = type_name {
            match nodes
                .find(node, plan.type_predicate)
                .find(|statement| nodes.object(*statement) == *name)
            {
                Some(statement) => self.is_used[statement] = true,
                None => self.note_addition(node, "a type"),
            }
        }
        self.parts(node, parts)?;
        for entry in nodes.of(node) {
            let statement = nodes::statement(*entry);
            if self.is_used[statement] {
                continue;
            }
            let holder = |predicate| plan.value_classes.get(&(class, predicate));
            let Some(values) = holder(nodes::predicate(*entry)).or_else(|| holder(ANY_PREDICATE))
            else {
                return Err(self.surplus(
                    statement,
                    parts,
                    &format!("the class <{}>", self.class_key(class as usize)),
                ));
            };
            self.is_used[statement] = true;
            match self.classifier {
                Some(_) => self.row(statement, *values as usize)?,
                None => self.rows[*values as usize].push(statement as u64),
            }
        }
        self.check_size()
    }

    fn row(&mut self, statement: usize, class: usize) -> Result<()> {
        let Class::Values {
            owner_first,
            is_declared,
            value,
            ..
        } = &self.plan.classes[class]
        else {
            unreachable!("only a class of values has rows");
        };
        let Statement {
            subject, predicate, ..
        } = self.nodes.graph.statements[statement];
        if !is_declared {
            self.note_addition(subject, "a node for each value of a property");
        }
        let owner = self.place[subject.index()] as usize;
        if *owner_first {
            tape::push_index(&mut self.out, owner);
        }
        self.value(statement, &value.form)?;
        if value.name == ANY_PREDICATE {
            tape::push_bytes(
                &mut self.out,
                self.nodes.graph.terms.value(predicate).as_bytes(),
            );
        }
        if !owner_first {
            tape::push_index(&mut self.out, owner);
        }
        Ok(())
    }

    /// Writes the components of a product from a node's properties.
    pub fn parts(&mut self, node: Term, parts: &[Part<'_>]) -> Result<()> {
        let (nodes, terms) = (self.nodes, &self.nodes.graph.terms);
        let mut name = terms.is_name(node).then(|| terms.value(node));
        for part in parts {
            match nodes
                .find(node, part.name)
                .find(|statement| !self.is_used[*statement])
            {
                Some(statement) if !matches!(part.form, Form::Id { .. }) => {
                    self.is_used[statement] = true;
                    self.value(statement, &part.form)?;
                }
                _ => self.without_statement(node, part, &mut name)?,
            }
        }
        if name.is_some() {
            self.report.discard(NAMES, || terms.describe(node));
        }
        Ok(())
    }

    /// Writes a component for which the node has no statement. It may take the node's `name`.
    fn without_statement(
        &mut self,
        node: Term,
        part: &Part<'_>,
        name: &mut Option<&str>,
    ) -> Result<()> {
        match (&part.form, part.form.default_option()) {
            (Form::Id { optional: true }, _) => {
                tape::push_index(&mut self.out, name.is_some().into())
            }
            (Form::Id { .. }, _) if name.is_some() => {}
            (Form::Uri, _)
                if name.is_some() && matches!(keys::local_name(part.key), "id" | "uri" | "iri") =>
            {
                self.note_addition(node, "its name as a property");
            }
            (form, Some(option)) => {
                if let Form::Choice(_) = form {
                    self.note_addition(node, "an option for a property that it lacks");
                }
                tape::push_index(&mut self.out, option);
                return Ok(());
            }
            (Form::Id { .. }, _) => {
                return Err(self.mismatch(node, part.key, "the node is blank, and needs a name"));
            }
            _ => {
                return Err(self.mismatch(
                    node,
                    &keys::unspell(part.key),
                    "the schema wants a value, and there is none",
                ));
            }
        }
        name.take()
            .into_iter()
            .for_each(|name| tape::push_bytes(&mut self.out, name.as_bytes()));
        Ok(())
    }

    pub fn note_addition(&mut self, node: Term, what: &str) {
        let terms = &self.nodes.graph.terms;
        self.report.warn("schema-adds", None, || {
            format!(
                "the schema says more than the graph: read back, the node {} gains {what}",
                terms.describe(node)
            )
        });
    }

    pub fn class_key(&self, class: usize) -> String {
        excerpt(&self.schema.classes()[class].key)
    }

    /// The error for a statement that is left when the `holder` has taken its `parts`.
    #[cold]
    pub fn surplus(&self, statement: usize, parts: &[Part<'_>], holder: &str) -> Error {
        let predicate = self.nodes.graph.statements[statement].predicate;
        let is_second = parts.iter().any(|part| part.name == predicate);
        let fault = if is_second {
            "takes only one value"
        } else {
            "has no such component"
        };
        self.stray(statement, &format!("{holder} {fault}"))
    }

    /// The error for a statement that does not fit.
    #[cold]
    pub fn stray(&self, statement: usize, reason: &str) -> Error {
        let (graph, statement) = (self.nodes.graph, self.nodes.graph.statements[statement]);
        let reason = format!(
            "it has the value {}, but {reason}",
            graph.terms.describe(statement.object)
        );
        let error = self.mismatch(
            statement.subject,
            graph.terms.value(statement.predicate),
            &reason,
        );
        if is_carrier(statement.predicate) || statement.is_bare_node() {
            error.with_hint(Message::naming(
                "",
                "plain",
                " drops what tasl would have to carry",
            ))
        } else {
            error
        }
    }

    #[cold]
    fn mismatch(&self, node: Term, property: &str, reason: &str) -> Error {
        let graph = self.nodes.graph;
        let mut shown = graph.terms.describe(node);
        if graph.terms.value(node).is_empty() {
            // A node with no label is known by what is said of it.
            let said = self
                .nodes
                .of(node)
                .iter()
                .take(3)
                .map(|entry| graph.statements[nodes::statement(*entry)]);
            let said: Vec<String> = said
                .map(|said| {
                    format!(
                        "{} {}",
                        graph.terms.describe(said.predicate),
                        graph.terms.describe(said.object)
                    )
                })
                .collect();
            shown = format!("[{}]", said.join("; "));
        }
        let message = format!(
            "the property <{}> of the node {shown} does not match the schema: {reason}",
            excerpt(property)
        );
        Error::new(ErrorCode::SchemaMismatch, message)
    }
}
