//! The keys that a graph describes, as far as its values still fit them.

use super::network::{Attribute, Form, Network};
use crate::formats::graphml::carried;
use crate::formats::graphml::dialect::{self, DEFAULT, KEY};
use crate::formats::graphml::key::{Domain, Shape, TINKERPOP_LABEL, UNLABELLED};
use crate::formats::graphml::value::Type;
use crate::graph::vocabulary::NULL;
use crate::graph::{Kind, Term, Terms};
use crate::sort::Arrange;
use crate::text::xml::grammar::is_xml_text;

#[derive(Clone, Copy)]
pub struct Description {
    pub node: Term,
    pub predicate: Term,
    pub shape: Shape,
    pub default: Option<Term>,
}

/// Sorted by predicate.
pub struct Described(pub Vec<Description>);

/// Whether a value is written as no more than its carried datatype.
pub fn is_null(terms: &Terms, value: Term) -> bool {
    terms.kind(value) == Kind::Typed(NULL) && terms.value(value) == "null"
}

/// Whether the attribute is written under its property's own name.
pub fn is_first_value(terms: &Terms, attribute: &Attribute) -> bool {
    attribute.form == Form::Data && attribute.number == 1 && !is_null(terms, attribute.said.object)
}

/// Whether a reader would take a key of this name for something else than a property.
pub fn is_taken(
    network: &Network<'_>,
    domain: Domain,
    kind: Type,
    name: &str,
    has_labels: bool,
) -> bool {
    let is_label = name == network.label && (kind == Type::String || has_labels)
        || name == TINKERPOP_LABEL && kind == Type::String;
    carried::Carried::parse(name).is_some() || domain.meets(Domain::Edge) && is_label
}

/// Whether the document needs a key for labels.
pub fn has_labels(network: &Network<'_>) -> bool {
    network.label == TINKERPOP_LABEL
        || network.edges.iter().any(|edge| {
            network.graph.terms.value(edge.said.predicate) != UNLABELLED
                || network.text_of(edge.reifier, dialect::LABEL_TEXT).is_some()
        })
}

impl Described {
    /// Takes the descriptions that fit out of the network's nodes.
    pub fn take(network: &mut Network<'_>, has_labels: bool) -> Self {
        let terms = &network.graph.terms;
        if dialect::find(terms, KEY).is_none() {
            return Self(Vec::new());
        }
        let mut all = Vec::from_iter(
            network
                .nodes
                .iter()
                .filter_map(|node| description(network, *node, has_labels)),
        );
        all.arrange_by_key(|key| key.predicate);
        let (mut described, mut is_unfit) = (Self(all), vec![false; terms.len()]);
        for namesakes in described.0.chunk_by(|a, b| a.predicate == b.predicate) {
            let repeats = |index: usize| {
                namesakes[..index]
                    .iter()
                    .any(|other| other.shape.repeats(namesakes[index].shape))
            };
            is_unfit[namesakes[0].predicate.index()] = (0..namesakes.len()).any(repeats);
        }
        described.0.retain(|key| !is_unfit[key.predicate.index()]);
        for attribute in network
            .attributes
            .iter()
            .filter(|own| is_first_value(terms, own))
        {
            let (said, domain) = (attribute.said, network.domain(attribute.said.subject));
            match described.key_for(terms, domain, said.predicate, said.object) {
                Some(index) => {
                    let shape = &mut described.0[index].shape;
                    shape.is_unusual |= shape.kind.overflows(terms.value(said.object));
                }
                None => {
                    is_unfit[said.predicate.index()] |= described.covers(domain, said.predicate)
                }
            }
        }
        for namesakes in described.0.chunk_by(|a, b| a.predicate == b.predicate) {
            let shapes = Vec::from_iter(namesakes.iter().map(|key| key.shape));
            is_unfit[namesakes[0].predicate.index()] |=
                !shapes.iter().all(|shape| shape.is_described(&shapes));
        }
        described.0.retain(|key| !is_unfit[key.predicate.index()]);

        let mut is_key = vec![false; terms.len()];
        for key in &described.0 {
            is_key[key.node.index()] = true;
            for index in network.range(key.node) {
                let attribute = &mut network.attributes[index];
                if attribute.form == Form::Data {
                    attribute.form = Form::Implied;
                }
            }
        }
        network.nodes.retain(|node| !is_key[node.index()]);
        described
    }

    /// The indices of the property's keys that are for this domain.
    fn keys(&self, domain: Domain, predicate: Term) -> impl Iterator<Item = usize> {
        let start = self.0.partition_point(|key| key.predicate < predicate);
        (start..self.0.len())
            .take_while(move |index| self.0[*index].predicate == predicate)
            .filter(move |index| self.0[*index].shape.domain.meets(domain))
    }

    pub fn covers(&self, domain: Domain, predicate: Term) -> bool {
        self.keys(domain, predicate).next().is_some()
    }

    /// The index of the key for a property's first value.
    pub fn key_for(
        &self,
        terms: &Terms,
        domain: Domain,
        predicate: Term,
        value: Term,
    ) -> Option<usize> {
        let own = Type::of(terms, value);
        let with = |kind| {
            self.keys(domain, predicate)
                .find(|index| self.0[*index].shape.kind == kind)
        };
        with(own).or_else(|| with(Type::Double).filter(|_| own == Type::Long))
    }

    /// Each property that has a default in this domain, with that.
    pub fn defaults(&self, domain: Domain) -> Vec<(Term, Term)> {
        let keys = self.0.iter().filter(|key| key.shape.domain.meets(domain));
        let mut defaults =
            Vec::from_iter(keys.filter_map(|key| Some((key.predicate, key.default?))));
        defaults.dedup_by_key(|default| default.0);
        defaults
    }
}

/// What the node describes, if a reader would give just its statements for that key.
fn description(network: &Network<'_>, node: Term, has_labels: bool) -> Option<Description> {
    let (terms, attributes) = (&network.graph.terms, network.attributes_of(Some(node)));
    let (mut predicate, mut default, mut has_more) = (None, None, false);
    for attribute in attributes {
        let (object, is_lone) = (
            attribute.said.object,
            attribute.is_sole && network.is_simple(&attribute.said),
        );
        match network.word(attribute).filter(|_| is_lone)? {
            KEY if terms.is_name(object) => predicate = Some(object),
            DEFAULT => (default, has_more) = (Some(object), true),
            "attr.name" | "yfiles.type" => return None,
            _ if attribute.form == Form::Data => return None,
            word => has_more |= !matches!(word, "for" | "attr.type"),
        }
    }
    let text_of = |word| network.text_of(Some(node), word);
    let domain = Domain::named(text_of("for")?)?;
    let shape = Shape::new(
        domain,
        text_of("attr.type")?,
        text_of("attr.list").is_some(),
        has_more,
    );
    let is_normal = |default: Term| {
        let (text, kind) = (terms.value(default), shape.kind);
        let datatype = match terms.kind(default) {
            Kind::Text => kind == Type::String,
            own => own == Kind::Typed(kind.datatype()),
        };
        datatype && is_xml_text(text) && kind.normal(text).as_deref() == Some(text)
    };
    let predicate = predicate?;
    let is_sound = terms.is_blank(node)
        && !network.referrers.any(node)
        && !network.is_linked[node.index()]
        && network.domain(node) == Domain::Node
        && default.is_none_or(is_normal)
        && dialect::word(terms, predicate).is_none()
        && !is_taken(
            network,
            domain,
            shape.kind,
            terms.value(predicate),
            has_labels,
        );
    is_sound.then_some(Description {
        node,
        predicate,
        shape,
        default,
    })
}
