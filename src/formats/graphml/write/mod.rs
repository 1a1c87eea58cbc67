//! From a graph to keys, nodes and edges.

mod columns;
mod data;
mod described;
mod names;
mod network;
mod plain;
mod reifiers;

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use self::columns::Columns;
use self::described::Described;
use self::names::Names;
use self::network::{Edge, Form, Network};
use self::reifiers::Role;
use super::BLANK;
use super::carried::{self, CONTEXT, Carried, EDGE_IDS, NAMES, REIFIER, YES};
use super::dialect::{DIALECT, IN_FULL, KEY, LABEL_TEXT};
use super::key::{Domain, UNLABELLED};
use super::parallel::{self, Parallels};
use super::value::Type;
use crate::carry::{self, CONTEXTS};
use crate::formats::Written;
use crate::graph::{BlankLabels, Graph, Scope, Statement, Term};
use crate::report::{Loss, Report};
use crate::sort::Arrange;
use crate::text::Out;
use crate::text::xml::escape::{push_attribute, push_escaped};
use crate::text::xml::grammar::{XML_DECLARATION, is_xml_text};
use crate::{Options, Result};

const START: &str = r#"
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#;

const FULL_NAMES: Loss = Loss {
    code: "full-name",
    what: "full names of properties",
};
const REIFIERS: Loss = Loss {
    code: "reifier",
    what: "nodes that stand for edges",
};

pub fn write(graph: &Graph, options: &Options, report: &mut Report) -> Result<Written> {
    let simplified;
    let graph = if options.plain {
        simplified = plain::simplify(graph, report)?;
        &simplified
    } else {
        graph
    };
    let mut network = Network::of(graph);
    let has_labels = described::has_labels(&network);
    let described = Described::take(&mut network, has_labels);
    let defaults = Domain::OF_ELEMENTS.map(|domain| described.defaults(domain));
    data::imply_defaults(&mut network, &defaults);
    let names = name_predicates(&mut network, &described);
    let ids_look_made_up = arrange_edges(&mut network, &names);
    let mut writer = Writer {
        types: data::types(&network, &described),
        network: &network,
        names: &names,
        described: &described,
        defaults: &defaults,
        columns: Columns::new(graph),
        first_columns: vec![[None; 3]; graph.terms.len()],
        label_column: None,
        labels: BlankLabels::new(&graph.terms, Scope::Whole, is_xml_text),
        plain: options.plain,
        report,
        out: Out::with_capacity(graph.estimated_size()),
        is_tag_open: false,
        level: 3,
    };
    if has_labels {
        writer.label_column = Some(
            writer
                .columns
                .get(Domain::Edge, Type::String, network.label),
        );
    }
    writer.document(ids_look_made_up.as_ref());
    Written::text(writer.out)
}

fn name_predicates<'g>(network: &mut Network<'g>, described: &Described) -> Names<'g> {
    let (graph, count) = (network.graph, network.graph.terms.len());
    let (mut is_used, mut in_full) = (vec![false; count], vec![false; count]);
    let used = |network: &Network<'_>, is_used: &mut [bool]| {
        let data = network
            .attributes
            .iter()
            .filter(|own| own.form == Form::Data);
        let mut all = Vec::from_iter(described.0.iter().map(|key| key.predicate));
        all.extend(data.map(|own| own.said.predicate));
        all.extend(network.edges.iter().map(|edge| edge.said.predicate));
        all.retain(|name| !std::mem::replace(&mut is_used[name.index()], true));
        all
    };
    let mut predicates = used(network, &mut is_used);
    if let Some(own) = network.own {
        network.imply_marks(own, IN_FULL, &mut |name| {
            is_used[name.index()]
                && carried::is_long(graph.terms.value(name))
                && super::dialect::word(&graph.terms, name).is_none()
                && !std::mem::replace(&mut in_full[name.index()], true)
        });
    }
    if in_full.contains(&true) {
        predicates = used(network, &mut vec![false; count]);
    }
    Names::choose(graph, &predicates, &in_full)
}

/// Gives parallel edges that have no ids an order that can be found again. Where NetworkX may
/// seem to have made the ids up, tells how the edges follow each other.
fn arrange_edges(network: &mut Network<'_>, names: &Names<'_>) -> Option<Parallels> {
    let first_id = network.text_of(network.edges.first()?.reifier, "id");
    if first_id.is_some_and(|id| id != "0") {
        return None;
    }
    let edges = Vec::from_iter(network.edges.iter().map(|edge| parallel::Edge {
        ends: (edge.said.subject, edge.said.object),
        label: names.get(edge.said.predicate),
        id: network.text_of(edge.reifier, "id"),
    }));
    let parallels = Parallels::of(&edges, network.is_directed);
    if !parallels.labels_ascend && edges.iter().all(|edge| edge.id.is_none()) {
        network
            .edges
            .arrange_by_key(|edge| names.get(edge.said.predicate));
    }
    Some(parallels)
}

struct Writer<'w, 'g> {
    network: &'w Network<'g>,
    names: &'w Names<'g>,
    described: &'w Described,
    /// By domain, each property that has a default with that, ascending.
    defaults: &'w [Vec<(Term, Term)>; 3],
    types: FxHashMap<data::Place, Type>,
    columns: Columns<'g>,
    /// By predicate and domain, the column of its first values, unless it has described keys.
    first_columns: Vec<[Option<u32>; 3]>,
    label_column: Option<usize>,
    labels: BlankLabels<'g>,
    plain: bool,
    report: &'w mut Report,
    out: Out,
    /// Whether the latest start tag still lacks its `>`, and so can be an empty element.
    is_tag_open: bool,
    /// The indentation of `<data>`.
    level: usize,
}

impl<'g> Writer<'_, 'g> {
    /// The keys and the graph's own attributes depend on the rest, so they are put in front of it.
    fn document(&mut self, parallels: Option<&Parallels>) {
        for key in &self.described.0 {
            let column = self.columns.get(
                key.shape.domain,
                key.shape.kind,
                self.names.get(key.predicate),
            );
            self.columns.all[column].description = Some(*key);
        }
        for node in &self.network.nodes {
            self.node(*node);
        }
        for edge in &self.network.edges {
            self.edge(edge);
        }
        self.out.push("\n  </graph>\n</graphml>\n");
        let mut body = std::mem::take(&mut self.out);
        self.graph_itself(parallels);
        body.prepend(&std::mem::take(&mut self.out));
        self.out.push(XML_DECLARATION);
        self.out.push(START);
        for index in 0..self.columns.all.len() {
            self.key(index);
        }
        body.prepend(&self.out);
        self.out = body;
    }

    fn graph_itself(&mut self, parallels: Option<&Parallels>) {
        let (network, terms) = (self.network, &self.network.graph.terms);
        self.level = 2;
        self.start("graph");
        self.tag_attributes(network.own);
        push_attribute(
            &mut self.out,
            "edgedefault",
            if network.is_directed {
                "directed"
            } else {
                "undirected"
            },
        );
        self.close_tag();
        self.desc(network.own);
        self.attributes(network.own, Domain::Graph);
        if let Some(context) = network.context {
            self.list(CONTEXTS, &network.graph.statements[0]);
            let id = self.id(context);
            self.carry(Domain::Graph, Carried::of_element(CONTEXT), &id);
        }
        let mut list = String::new();
        for (short, name) in &self.names.list {
            list.extend(["\n      ", short, " ", terms.value(*name)]);
            self.list_as(FULL_NAMES, &|| terms.describe(*name));
        }
        if !list.is_empty() && !self.plain {
            let column = self.columns.get(
                Domain::Graph,
                Type::String,
                &Carried::of_element(NAMES).name(),
            );
            self.data(column, &(list + "\n    "));
        }
        let has_carried_keys = self
            .columns
            .all
            .iter()
            .any(|column| Carried::parse(&column.name).is_some());
        if parallels.is_some_and(|parallels| parallels.ids_are_made_up(has_carried_keys)) {
            self.list(DIALECT.loss, &network.edges[0].said);
            self.carry(Domain::Graph, Carried::of_element(EDGE_IDS), YES);
        }
    }

    fn key(&mut self, index: usize) {
        self.start("key");
        let column = &self.columns.all[index];
        let (description, kind) = (column.description, column.kind);
        let node = description.map(|key| key.node);
        push_attribute(&mut self.out, "id", &column.id);
        push_attribute(&mut self.out, "for", column.domain.name());
        push_attribute(&mut self.out, "attr.name", &column.name);
        let declared = self.network.text_of(node, "attr.type");
        push_attribute(&mut self.out, "attr.type", declared.unwrap_or(kind.name()));
        self.tag_attributes_but(node, &["for", "attr.type"]);
        self.desc(node);
        if let Some(default) = description.and_then(|key| key.default) {
            self.text_element(
                "default",
                &kind.spell(self.network.graph.terms.value(default)),
            );
        }
        self.end("key");
    }

    fn node(&mut self, node: Term) {
        let network = self.network;
        let subject = Some(node).filter(|_| network.domain(node) == Domain::Node);
        let is_key = |own: &network::Attribute| network.word(own) == Some(KEY);
        if self.plain
            && !network.is_linked[node.index()]
            && network.attributes_of(subject).iter().any(is_key)
        {
            return network
                .attributes_of(subject)
                .iter()
                .for_each(|own| self.list(DIALECT.loss, &own.said));
        }
        if network.reifiers.role(node) == Role::LooseTriple && !self.plain {
            carry::list_triple_term(self.report, || {
                let mut uses = network
                    .graph
                    .statements
                    .iter()
                    .filter(|said| said.object == node);
                uses.next()
                    .map_or(String::new(), |said| network.graph.describe(said))
            });
        }
        self.start("node");
        self.node_attribute("id", node);
        self.tag_attributes(subject);
        self.desc(subject);
        self.attributes(subject, Domain::Node);
        self.end("node");
    }

    fn edge(&mut self, Edge { said, reifier }: &Edge) {
        let (network, label) = (self.network, self.names.get(said.predicate));
        self.start("edge");
        if let Some(id) = network.text_of(*reifier, "id") {
            push_attribute(&mut self.out, "id", id);
        }
        self.node_attribute("source", said.subject);
        self.node_attribute("target", said.object);
        self.tag_attributes_but(*reifier, &["id"]);
        self.desc(*reifier);
        let label = match label {
            UNLABELLED => network.text_of(*reifier, LABEL_TEXT),
            label => Some(label),
        };
        if let (Some(label), Some(column)) = (label, self.label_column) {
            self.data(column, label);
        }
        self.attributes(*reifier, Domain::Edge);
        if let Some(reifier) = *reifier
            && (network.graph.terms.is_name(reifier)
                || network.referrers.any(reifier)
                || network.range(reifier).is_empty())
        {
            self.list(REIFIERS, said);
            let id = self.id(reifier);
            self.carry(Domain::Edge, Carried::of_element(REIFIER), &id);
        }
        self.note(Domain::Edge, Carried::of_element(CONTEXT), said);
        self.end("edge");
    }

    fn id(&mut self, node: Term) -> Cow<'g, str> {
        let terms = &self.network.graph.terms;
        if terms.is_blank(node) {
            [BLANK, self.labels.get(node)].concat().into()
        } else {
            terms.value(node).into()
        }
    }

    fn node_attribute(&mut self, name: &str, node: Term) {
        let id = self.id(node);
        push_attribute(&mut self.out, name, &id);
    }

    fn tag_attributes(&mut self, subject: Option<Term>) {
        self.tag_attributes_but(subject, &[]);
    }

    fn tag_attributes_but(&mut self, subject: Option<Term>, written: &[&str]) {
        let network = self.network;
        for attribute in network.attributes_of(subject) {
            if attribute.form == Form::InTag
                && let Some(word) = network
                    .word(attribute)
                    .filter(|word| !written.contains(word))
            {
                push_attribute(
                    &mut self.out,
                    word,
                    network.graph.terms.value(attribute.said.object),
                );
            }
        }
    }

    fn desc(&mut self, subject: Option<Term>) {
        let mut all = self.network.attributes_of(subject).iter();
        if let Some(desc) = all.find(|own| own.form == Form::Desc) {
            self.text_element("desc", self.network.graph.terms.value(desc.said.object));
        }
    }

    fn start(&mut self, name: &str) {
        self.out.indent(self.level - 1);
        self.out.push("<");
        self.out.push(name);
        self.is_tag_open = true;
    }

    fn close_tag(&mut self) {
        if std::mem::take(&mut self.is_tag_open) {
            self.out.push(">");
        }
    }

    fn end(&mut self, name: &str) {
        if std::mem::take(&mut self.is_tag_open) {
            return self.out.push("/>");
        }
        self.out.indent(self.level - 1);
        self.end_tag(name);
    }

    fn end_tag(&mut self, name: &str) {
        self.out.push("</");
        self.out.push(name);
        self.out.push(">");
    }

    fn text_element(&mut self, name: &str, text: &str) {
        self.close_tag();
        self.out.indent(self.level);
        self.out.push_between(*b"<>", name);
        push_escaped(&mut self.out, text);
        self.end_tag(name);
    }

    fn data(&mut self, column: usize, text: &str) {
        self.close_tag();
        self.out.indent(self.level);
        self.out.push("<data");
        push_attribute(&mut self.out, "key", &self.columns.all[column].id);
        self.out.push(">");
        push_escaped(&mut self.out, text);
        self.out.push("</data>");
    }

    /// Writes a carried attribute, but not under `plain`.
    fn carry(&mut self, domain: Domain, carried: Carried<'_>, text: &str) {
        if !self.plain {
            let column = self.columns.get(domain, Type::String, &carried.name());
            self.data(column, &carried::encode(text));
        }
    }

    fn list(&mut self, loss: Loss, said: &Statement) {
        let graph = self.network.graph;
        self.list_as(loss, &|| graph.describe(said));
    }

    fn list_as(&mut self, loss: Loss, example: &dyn Fn() -> String) {
        if self.plain {
            self.report.discard(loss, example);
        } else {
            self.report
                .carry_as(loss, "in attributes whose names start with `gt:`", example);
        }
    }
}
