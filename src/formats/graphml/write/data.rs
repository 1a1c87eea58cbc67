//! An element's attributes as `<data>`, each with what must be carried for it.

use rustc_hash::FxHashMap;

use super::Writer;
use super::described::{Described, is_null, is_taken};
use super::network::{Attribute, Form, Network};
use crate::carry::{
    BARE_NODE, CHARACTERS, CONTEXTS, DATATYPES, DETAILS, LANGUAGES, percent_encoded,
    with_replacements,
};
use crate::formats::graphml::carried::{
    ABSENT, CONTEXT, Carried, DATATYPE, ENCODED, LANGUAGE, LINK, POSITION, SPELLING, VALUE, YES,
};
use crate::formats::graphml::dialect::{DIALECT, STATES};
use crate::formats::graphml::key::Domain;
use crate::formats::graphml::value::Type;
use crate::graph::vocabulary::NULL;
use crate::graph::{Kind, NumberField, Statement, Term, TextField};
use crate::report::Loss;
use crate::sort::Arrange;
use crate::text::xml::grammar::is_xml_text;

pub const SEVERAL_VALUES: Loss = Loss {
    code: "several-values",
    what: "divisions between a property's several values",
};
pub const LINKS: Loss = Loss {
    code: "link",
    what: "links from edges to nodes",
};
const SPELLINGS: Loss = Loss {
    code: "spelling",
    what: "spellings of numbers and booleans",
};
const POSITIONS: Loss = Loss {
    code: "value-order",
    what: "positions of literals among a property's links",
};
const ABSENCES: Loss = Loss {
    code: "absent",
    what: "exceptions to the defaults of keys",
};
const TAKEN_NAMES: Loss = Loss {
    code: "predicate",
    what: "names of properties that mean something else in GraphML",
};

/// A predicate, and a domain with the number of a value.
pub type Place = (Term, u32);

fn place(domain: Domain, attribute: &Attribute) -> Place {
    (
        attribute.said.predicate,
        4 * attribute.number + domain as u32,
    )
}

/// The type of each key that is not described.
pub fn types(network: &Network<'_>, described: &Described) -> FxHashMap<Place, Type> {
    let (terms, mut types) = (&network.graph.terms, FxHashMap::<Place, Type>::default());
    for attribute in network
        .attributes
        .iter()
        .filter(|own| own.form == Form::Data)
    {
        let (said, domain) = (attribute.said, network.domain(attribute.said.subject));
        if is_null(terms, said.object)
            || attribute.number == 1 && described.covers(domain, said.predicate)
        {
            continue;
        }
        let own = Some(Type::of(terms, said.object))
            .filter(|own| !own.overflows(terms.value(said.object)));
        let own = own.unwrap_or(Type::String);
        let kind = types.entry(place(domain, attribute)).or_insert(own);
        *kind = kind.or(own);
    }
    types
}

/// A value that is its key's default is not written, unless the element is said to state it.
pub fn imply_defaults(network: &mut Network<'_>, defaults: &[Vec<(Term, Term)>; 3]) {
    if defaults.iter().all(Vec::is_empty) {
        return;
    }
    for subject in network.graph.terms.iter() {
        let defaults = &defaults[network.domain(subject) as usize];
        // Each property that has its default, with the index of that unless it is stated.
        let mut implied = Vec::new();
        for index in network.range(subject) {
            let Attribute {
                said,
                form,
                position,
                is_sole,
                ..
            } = network.attributes[index];
            if form == Form::Data
                && is_sole
                && position == 1
                && network.is_simple(&said)
                && defaults
                    .binary_search(&(said.predicate, said.object))
                    .is_ok()
            {
                implied.push((said.predicate, Some(index)));
            }
        }
        implied.arrange();
        network.imply_marks(subject, STATES, &mut |predicate| {
            let found = implied.binary_search_by_key(&predicate, |entry| entry.0);
            found.is_ok_and(|found| implied[found].1.take().is_some())
        });
        for index in implied.into_iter().filter_map(|entry| entry.1) {
            network.attributes[index].form = Form::Implied;
        }
    }
}

impl Writer<'_, '_> {
    pub(super) fn attributes(&mut self, subject: Option<Term>, domain: Domain) {
        let (network, defaults) = (self.network, &self.defaults[domain as usize]);
        if self.out.is_full() {
            return;
        }
        let mut is_given = vec![false; defaults.len()];
        for attribute in network.attributes_of(subject) {
            if let Ok(found) =
                defaults.binary_search_by_key(&attribute.said.predicate, |default| default.0)
            {
                is_given[found] = true;
            }
            if attribute.form == Form::Data {
                self.attribute(attribute, domain);
            }
        }
        for ((predicate, _), _) in defaults.iter().zip(is_given).filter(|entry| !entry.1) {
            self.list_as(ABSENCES, &|| network.graph.terms.describe(*predicate));
            let property = Some(self.names.get(*predicate));
            self.carry(
                domain,
                Carried {
                    property,
                    ..Carried::of_element(ABSENT)
                },
                YES,
            );
        }
    }

    fn attribute(&mut self, attribute: &Attribute, domain: Domain) {
        let (said, terms) = (&attribute.said, &self.network.graph.terms);
        let about = Carried {
            field: VALUE,
            number: attribute.number,
            property: Some(self.names.get(said.predicate)),
        };
        let field = |field| Carried { field, ..about };
        let structure = match self.network.word(attribute) {
            Some(_) => Some(DIALECT.loss),
            None => said.is_bare_node().then_some(BARE_NODE),
        };
        if let Some(loss) = structure {
            self.list(loss, said);
            if self.plain {
                return;
            }
        }
        if is_null(terms, said.object) {
            self.list(DATATYPES, said);
            self.carry(domain, field(DATATYPE), terms.value(NULL));
        } else if terms.is_literal(said.object) {
            self.literal(attribute, domain, about);
        } else {
            let (column, id) = (self.column(attribute, domain, about), self.id(said.object));
            self.data(column, &id);
            self.carry(domain, field(LINK), YES);
            if structure.is_none() {
                self.list(LINKS, said);
            }
        }
        if attribute.position != attribute.number {
            self.list(POSITIONS, said);
            self.carry(
                domain,
                field(POSITION),
                itoa::Buffer::new().format(attribute.position),
            );
        }
        self.note(domain, about, said);
    }

    fn literal(&mut self, attribute: &Attribute, domain: Domain, about: Carried<'_>) {
        let (said, terms) = (&attribute.said, &self.network.graph.terms);
        let (column, text) = (
            self.column(attribute, domain, about),
            terms.value(said.object),
        );
        let (kind, field) = (self.columns.all[column].kind, |field| Carried {
            field,
            ..about
        });
        if is_xml_text(text) {
            self.data(column, &kind.spell(text));
        } else {
            self.list(CHARACTERS, said);
            let spell = if self.plain {
                with_replacements
            } else {
                percent_encoded
            };
            self.data(column, &spell(text, is_xml_text));
            self.carry(domain, field(ENCODED), YES);
        }
        match terms.kind(said.object) {
            Kind::Tagged(language) => {
                self.list(LANGUAGES, said);
                self.carry(domain, field(LANGUAGE), terms.value(language));
            }
            Kind::Typed(datatype) if datatype != kind.datatype() => {
                self.list(DATATYPES, said);
                self.carry(domain, field(DATATYPE), terms.value(datatype));
            }
            _ => {}
        }
        if kind != Type::String
            && kind
                .normal(text)
                .is_some_and(|normal| kind.lexical(&normal, terms.family(said.object)) != text)
        {
            self.list(SPELLINGS, said);
            self.carry(domain, field(SPELLING), text);
        }
    }

    /// The index of the key for a value.
    fn column(&mut self, attribute: &Attribute, domain: Domain, about: Carried<'_>) -> usize {
        let (said, name) = (&attribute.said, about.property.unwrap_or_default());
        if attribute.number > 1 {
            self.list(SEVERAL_VALUES, said);
            return self
                .columns
                .get(domain, self.types[&place(domain, attribute)], &about.name());
        }
        if let Some(known) = self.first_columns[said.predicate.index()][domain as usize] {
            return known as usize;
        }
        let terms = &self.network.graph.terms;
        if let Some(index) = self
            .described
            .key_for(terms, domain, said.predicate, said.object)
        {
            // Described keys come first, after only that of the labels.
            return index + usize::from(self.label_column.is_some());
        }
        let kind = self.types[&place(domain, attribute)];
        if is_taken(
            self.network,
            domain,
            kind,
            name,
            self.label_column.is_some(),
        ) {
            self.list(TAKEN_NAMES, said);
            let name = if self.plain {
                ["_", name].concat()
            } else {
                about.name()
            };
            return self.columns.get(domain, kind, &name);
        }
        let column = self.columns.get(domain, kind, name);
        self.first_columns[said.predicate.index()][domain as usize] = Some(column as u32);
        column
    }

    /// Carries the context and the details of a value or an edge.
    pub(super) fn note(&mut self, domain: Domain, about: Carried<'_>, said: &Statement) {
        let (graph, field) = (self.network.graph, |field| Carried { field, ..about });
        if let Some(context) = said.context.filter(|_| self.network.context.is_none()) {
            self.list(CONTEXTS, said);
            let id = self.id(context);
            self.carry(domain, field(CONTEXT), &id);
        }
        if said.details.is_none() {
            return;
        }
        self.list(DETAILS, said);
        let details = graph.details(said);
        for own in NumberField::ALL {
            if let Some(number) = details[*own] {
                self.carry(
                    domain,
                    field(own.name()),
                    number.format(&mut itoa::Buffer::new()),
                );
            }
        }
        for own in TextField::ALL {
            if let Some(text) = details[*own] {
                self.carry(domain, field(own.name()), graph.terms.value(text));
            }
        }
    }
}
