//! `.schema` files: a schema as an instance of the schema of schemas.

use super::{Field, Schema, Type, Weight, invalid, position};
use crate::formats::tasl::instance::{Elements, tape};
use crate::formats::tasl::{Instance, Layout, Output};
use crate::{Error, Position, Result, limits};

const SCHEMA_OF_SCHEMAS: &str = "namespace ul http://underlay.org/ns/
type value [ul:uri ul:literal <- uri ul:product <- * ul:product ul:coproduct <- * ul:coproduct ul:reference <- * ul:class]
class ul:class { ul:key -> uri ul:value -> value }
class ul:component { ul:key -> uri ul:source -> * ul:product ul:value -> value }
class ul:coproduct {}
class ul:option { ul:key -> uri ul:source -> * ul:coproduct ul:value -> value }
class ul:product {}";

/// The places of that schema's classes.
const CLASSES: usize = 0;
const COMPONENTS: usize = 1;
const COPRODUCTS: usize = 2;
const OPTIONS: usize = 3;
const PRODUCTS: usize = 4;

/// The places of the options of its `value`.
const COPRODUCT: usize = 0;
const LITERAL: usize = 1;
const PRODUCT: usize = 2;
const REFERENCE: usize = 3;
const URI: usize = 4;

impl Schema {
    /// The schema as an instance of the schema of schemas: in a binary layout, a `.schema` file.
    pub fn write(&self, layout: Layout) -> Result<Output> {
        let mut classes = vec![Elements::default(); PRODUCTS + 1];
        self.push_fields(&mut classes, CLASSES, None, &self.classes);
        Instance {
            schema: Self::parse(SCHEMA_OF_SCHEMAS)?,
            classes,
        }
        .write(layout)
    }

    fn push_fields(
        &self,
        classes: &mut [Elements],
        class: usize,
        source: Option<usize>,
        fields: &[Field],
    ) {
        for field in fields {
            let mut open = |holder: usize, members: usize, inner: &[Field]| {
                let index = classes[holder].count;
                classes[holder].count += 1;
                self.push_fields(classes, members, Some(index), inner);
                Some(index)
            };
            let (option, index) = match &field.value {
                Type::Uri => (URI, None),
                Type::Literal(_) => (LITERAL, None),
                Type::Product(inner) => (PRODUCT, open(PRODUCTS, COMPONENTS, inner)),
                Type::Coproduct(inner) => (COPRODUCT, open(COPRODUCTS, OPTIONS, inner)),
                Type::Reference(target) => (REFERENCE, position(&self.classes, target.key())),
            };
            classes[class].count += 1;
            let out = &mut classes[class].tape;
            tape::push_bytes(out, field.key.as_bytes());
            source
                .into_iter()
                .chain([option])
                .chain(index)
                .for_each(|index| tape::push_index(out, index));
            if let Type::Literal(datatype) = &field.value {
                tape::push_bytes(out, datatype.key().as_bytes());
            }
        }
    }
}

/// Reads either layout. If neither fits, the error is that of the one which got further.
pub fn read(bytes: &[u8]) -> Result<Schema> {
    let schema = Schema::parse(SCHEMA_OF_SCHEMAS)?;
    let attempt = |layout| assemble(&Instance::read(&schema, bytes, layout)?);
    let progress = |error: &Error| match error.position() {
        Some(Position::Offset(offset)) => offset,
        _ => usize::MAX,
    };
    attempt(Layout::Standard).or_else(|first| {
        attempt(Layout::Npm).map_err(|second| {
            if progress(&second) > progress(&first) {
                second
            } else {
                first
            }
        })
    })
}

#[derive(Clone, Copy)]
struct Entry<'a> {
    key: &'a str,
    option: usize,
    index: usize,
    datatype: &'a str,
}

/// A class's entries, grouped by their source.
fn entries(instance: &Instance, class: usize, sources: Option<usize>) -> Vec<Vec<Entry<'_>>> {
    let mut groups = vec![Vec::new(); sources.map_or(1, |sources| instance.classes[sources].count)];
    let mut cursor = instance.classes[class].cursor();
    for _ in 0..instance.classes[class].count {
        let key = cursor.text();
        let source = sources.map_or(0, |_| cursor.index());
        let option = cursor.index();
        let index = if matches!(option, URI | LITERAL) {
            0
        } else {
            cursor.index()
        };
        let datatype = if option == LITERAL { cursor.text() } else { "" };
        groups[source].push(Entry {
            key,
            option,
            index,
            datatype,
        });
    }
    groups
}

struct Assembler<'a> {
    classes: &'a [Entry<'a>],
    products: Vec<Vec<Entry<'a>>>,
    coproducts: Vec<Vec<Entry<'a>>>,
}

fn assemble(instance: &Instance) -> Result<Schema> {
    let classes = entries(instance, CLASSES, None).concat();
    let products = entries(instance, COMPONENTS, Some(PRODUCTS));
    let coproducts = entries(instance, OPTIONS, Some(COPRODUCTS));
    let assembler = Assembler {
        classes: &classes,
        products,
        coproducts,
    };
    Schema::new(assembler.fields(&classes, 0, &mut Weight::default())?)
}

impl Assembler<'_> {
    fn fields(
        &self,
        entries: &[Entry<'_>],
        depth: usize,
        weight: &mut Weight,
    ) -> Result<Vec<Field>> {
        if depth > self.products.len() + self.coproducts.len() {
            return Err(invalid("a product or a coproduct contains itself".into()));
        }
        if depth > limits::MAX_DEPTH {
            return Err(limits::exceeded("levels of nesting", limits::MAX_DEPTH));
        }
        let mut fields = Vec::with_capacity(entries.len());
        for entry in entries {
            weight.add_key(entry.key)?;
            let value = match entry.option {
                LITERAL => weight
                    .add_key(entry.datatype)
                    .map(|()| Type::literal(entry.datatype))?,
                PRODUCT => {
                    Type::Product(self.fields(&self.products[entry.index], depth + 1, weight)?)
                }
                COPRODUCT => Type::Coproduct(self.fields(
                    &self.coproducts[entry.index],
                    depth + 1,
                    weight,
                )?),
                REFERENCE => {
                    let class = self.classes[entry.index].key;
                    weight.add_key(class).map(|()| Type::reference(class))?
                }
                _ => Type::Uri,
            };
            fields.push(Field::new(entry.key, value));
        }
        Ok(fields)
    }
}
