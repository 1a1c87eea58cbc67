//! Seeded graphs, full of what breaks a careless mapping.

use fastrand::Rng;
use graphtrip::graph::vocabulary::{self, RDF, RDF_FIRST, RDF_NIL, RDF_REST, RDF_TYPE, XSD};
use graphtrip::graph::{Details, Graph, Id, NumberField, Statement, Term, TextField};

const TIDY_NAMES: &[&str] = &[
    "http://example.com/a",
    "http://example.com/b",
    "http://example.com/ns#c",
    "ada",
    "name",
    "knows",
];

#[rustfmt::skip]
const ODD_NAMES: &[&str] = &[
    "", " ", "a property", "1", "01", "-5", "id", "$ref", "context", "datatype", "value", "namemap", "pjson", "data", "::id", "@x", "@id",
    "^1", "!t", "nil", "true", "-", ":", "_:b1", "__x", "a:b", "ex:a", "gx", "a\"b", "a\nb", "a\\b", "<a>", "{a}", "a,b", "#", "//c", "é日🙂",
    "\0", "%41", "http://example.com/", "http://example.com/1", "http://example.com/a b", "http://example.com/a.", "http://example.com/%C3%A9",
    "http://example.com/?a=1&b='2'", "http://example.com/a/../b", "HTTP://EXAMPLE.com", "urn:x:y", "mailto:a@b", "#me", "../up", "http://example.com/50%", "http://example.com/a#b#c[1]", "http://example.com/é",
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#li", "http://www.w3.org/1999/02/22-rdf-syntax-ns#Description",
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#first", "http://www.w3.org/1999/02/22-rdf-syntax-ns#rest",
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#nil", "http://www.w3.org/1999/02/22-rdf-syntax-ns#type",
    "urn:graphtrip:name:ada", "urn:graphtrip:name:a%20b", "urn:graphtrip:name:urn%3Agraphtrip%3Aname%3Aada", "urn:graphtrip:name:resource",
];

#[rustfmt::skip]
const OUR_WORDS: &[&str] = &[
    "document", "note", "statement", "property", "position", "value", "encodedValue", "datatype", "language", "context", "none", "id",
    "order", "uuid", "mintedIds", "mintedResource", "all", "quoting", "quoted:note", "of", "object", "link", "linkOrder", "soleOrder",
    "mintedRecords", "holds", "direction", "record:1", "kind", "Node", "null",
];

#[rustfmt::skip]
const DIALECT_WORDS: &[&str] = &[
    "array:document", "array:item",
    "pjson:document", "pjson:root", "pjson:ids", "pjson:spelling", "pjson:idPosition", "pjson:contextPosition", "pjson:mentions", "pjson:keyOrder",
    "ogdl:root", "ogdl:value", "ogdl:chain", "ogdl:unquotedKeys", "ogdl:forwardReferences", "ogdl:complex", "ogdl:sign",
    "tasl:schema", "tasl:complete", "tasl:element", "tasl:key", "tasl:type", "tasl:unit", "tasl:option",
    "polygenea:kind", "polygenea:Subject", "polygenea:Property", "polygenea:Repeat", "polygenea:slug", "polygenea:of", "polygenea:value",
];

#[rustfmt::skip]
const TEXTS: &[&str] = &[
    "", " ", "Ada", "Charles", "@x", "nil", "null", "^1", "!t", "42", "1.5", "true", "-", ":", ":a", "::b", "ex:a", "a, b", "{a}", "// c", "# d",
    "a\nb", "a\r\nb", "\r", "\n", "\ta ", "a\"b'", "\"\"\"", "a\\", "\\n", "<a>&amp;]]>", "é日🙂", "\0\u{1}\u{7F}%41", "\u{FEFF}\u{FFFE}\u{2028}\u{85}",
    "http://example.com/a", "_:b1", "2014-05-27T20:40:11Z", "74.125.19.99", "1+2i", "1-9",
];

#[rustfmt::skip]
const TYPED: &[(&str, &[&str])] = &[
    ("integer", &["0", "1", "1815", "-7", "01", "+1", "-0", "123456789012345678901234567890", "1.0", "x", ""]),
    ("double", &["1.5", "1.50", "1e3", "1.0E0", "1", "-0", ".5", "5.", "NaN", "INF", "1e999"]),
    ("decimal", &["1.0", "1.00", "1", ".5"]),
    ("boolean", &["true", "false", "1", "TRUE"]),
    ("float", &["0.1", "1.5", "16777217"]),
    ("byte", &["5", "300"]),
    ("nonNegativeInteger", &["5", "-5"]),
    ("hexBinary", &["00ff", "00FF", "0", ""]),
    ("base64Binary", &["AAEC", "AA=", ""]),
    ("date", &["2010-04-01"]),
    ("dateTime", &["2014-05-27T20:40:11Z", "then"]),
];

const LANGUAGES: &[&str] = &[
    "en",
    "de",
    "en-GB",
    "en-gb",
    "zh-Hant-TW",
    "ar--rtl",
    "en-GB--ltr",
    "x--rtl",
    "not a tag",
    "x",
    "\u{1}",
];
const LABELS: &[&str] = &[
    "b1",
    "b2",
    "1",
    "2",
    "264",
    "alice",
    "a b",
    "a.",
    "-1",
    "é",
    "ada",
    "c0ffee00c0ffee00c0ffee00c0ffee00",
];
const IDS: &[&str] = &[
    "0",
    "1",
    "2",
    "3",
    "7",
    "264",
    "-1",
    "9223372036854775807",
    "18446744073709551615",
    "-9223372036854775808",
];

/// Each graph draws its own mix, so that rare features also occur alone.
struct Generator {
    random: Rng,
    graph: Graph,
    nodes: Vec<Term>,
    predicates: Vec<Term>,
    contexts: Vec<Option<Term>>,
    odd_names: f32,
    our_words: f32,
    dialect_words: f32,
    details: f32,
    repeats: f32,
    triple_terms: f32,
}

pub fn graph(seed: u64) -> Graph {
    let mut random = Rng::with_seed(seed);
    let mut rate = |one_in: u8, rate: f32| if random.u8(..one_in) == 0 { rate } else { 0.0 };
    let (odd_names, our_words, details, repeats) =
        (rate(2, 0.5), rate(6, 0.5), rate(4, 0.6), rate(3, 0.2));
    let (nodes, predicates, contexts) = (Vec::new(), Vec::new(), Vec::new());
    Generator {
        random,
        graph: Graph::new(),
        nodes,
        predicates,
        contexts,
        odd_names,
        our_words,
        dialect_words: if seed % 5 == 4 { 0.4 } else { 0.0 },
        details,
        repeats,
        triple_terms: if seed % 7 < 2 { 0.25 } else { 0.0 },
    }
    .run()
}

impl Generator {
    fn run(mut self) -> Graph {
        self.nodes = (0..self.random.usize(1..8)).map(|_| self.node()).collect();
        self.predicates = (0..self.random.usize(1..5))
            .map(|_| {
                if self.chance(0.15) {
                    RDF_TYPE
                } else {
                    self.name()
                }
            })
            .collect();
        self.contexts = match self.random.u8(..4) {
            0 => vec![Some(self.name())],
            1 => vec![None, Some(self.node()), Some(self.nodes[0])],
            _ => vec![None],
        };
        if self.chance(0.3) {
            let prefixes = [
                ("ex", "http://example.com/"),
                ("", "http://example.com/ns#"),
                ("a", "urn:x:"),
                ("rdf", "urn:no#"),
                ("1 x", "ad"),
            ];
            self.graph.hints.prefixes = prefixes
                .map(|(prefix, namespace)| (prefix.into(), namespace.into()))
                .into();
        }
        for _ in 0..self.random.usize(..14) {
            let (subject, context) = (
                pick(&mut self.random, &self.nodes),
                pick(&mut self.random, &self.contexts),
            );
            if self.chance(0.05) {
                self.add(Statement::bare_node(subject).within(context));
            } else {
                self.property(subject, context, 0);
            }
        }
        self.graph
    }

    fn chance(&mut self, rate: f32) -> bool {
        rate > 0.0 && self.random.f32() < rate
    }

    fn name(&mut self) -> Term {
        let name = if self.chance(self.our_words) {
            format!("urn:graphtrip:{}", pick(&mut self.random, OUR_WORDS))
        } else if self.dialect_words > 0.0 && self.chance(self.dialect_words) {
            format!("urn:graphtrip:{}", pick(&mut self.random, DIALECT_WORDS))
        } else {
            let pool = if self.chance(self.odd_names) {
                ODD_NAMES
            } else {
                TIDY_NAMES
            };
            pick(&mut self.random, pool).into()
        };
        self.graph.terms.name(&name)
    }

    fn node(&mut self) -> Term {
        match self.random.u8(..4) {
            0 => self.graph.terms.fresh_blank(),
            1 => self.graph.terms.blank(pick(&mut self.random, LABELS)),
            _ => self.name(),
        }
    }

    fn literal(&mut self) -> Term {
        let text = pick(&mut self.random, TEXTS);
        let (text, datatype) = match self.random.u8(..12) {
            0..5 => return self.graph.terms.text(text),
            5 => {
                return self
                    .graph
                    .terms
                    .tagged(text, pick(&mut self.random, LANGUAGES));
            }
            6 => {
                let datatype = self.name();
                return self.graph.terms.typed(text, datatype);
            }
            7 => match self.random.u8(..5) {
                0 => (
                    pick(
                        &mut self.random,
                        &["{\"a\":[1,null]}", "{ \"a\": 1.0 }", "{"],
                    ),
                    format!("{RDF}JSON"),
                ),
                1 => (
                    text,
                    format!(
                        "{RDF}{}",
                        pick(&mut self.random, &["langString", "XMLLiteral"])
                    ),
                ),
                2 => (
                    text,
                    pick(
                        &mut self.random,
                        &["json", "lang:de", "text/html", "urn:graphtrip:null"],
                    )
                    .into(),
                ),
                _ => ("null", "urn:graphtrip:null".into()),
            },
            _ => {
                let (local, texts) = pick(&mut self.random, TYPED);
                (pick(&mut self.random, texts), format!("{XSD}{local}"))
            }
        };
        let datatype = self.graph.terms.name(&datatype);
        self.graph.terms.typed(text, datatype)
    }

    fn property(&mut self, subject: Term, context: Option<Term>, depth: usize) {
        let predicate = pick(&mut self.random, &self.predicates);
        let object = self.object(context, depth);
        self.add(Statement::new(subject, predicate, object).within(context));
        while depth < 3 && self.chance(self.triple_terms) {
            self.annotate([subject, predicate, object], context, depth);
        }
        if self.chance(self.repeats) {
            let context = pick(&mut self.random, &self.contexts);
            self.add(Statement::new(subject, predicate, object).within(context));
        }
    }

    /// Now and then the node is in the wrong place for a triple term, or says too much.
    fn triple_term(
        &mut self,
        [subject, predicate, object]: [Term; 3],
        context: Option<Term>,
    ) -> Term {
        let node = self.graph.terms.fresh_blank();
        for (predicate, object) in [
            (RDF_TYPE, vocabulary::RDF_PROPOSITION_FORM),
            (vocabulary::RDF_PROPOSITION_FORM_SUBJECT, subject),
            (vocabulary::RDF_PROPOSITION_FORM_PREDICATE, predicate),
            (
                vocabulary::RDF_PROPOSITION_FORM_OBJECT,
                if self.chance(0.03) { node } else { object },
            ),
        ] {
            self.graph
                .add(Statement::new(node, predicate, object).within(context))
                .unwrap();
        }
        if self.chance(0.2) {
            self.nodes.push(node);
        }
        node
    }

    fn annotate(&mut self, triple: [Term; 3], context: Option<Term>, depth: usize) {
        let reifier = if self.chance(0.3) {
            self.node()
        } else {
            self.graph.terms.fresh_blank()
        };
        let node = self.triple_term(triple, context);
        self.add(Statement::new(reifier, vocabulary::RDF_REIFIES, node).within(context));
        if self.chance(0.7) {
            self.property(reifier, context, depth + 1);
        }
    }

    fn object(&mut self, context: Option<Term>, depth: usize) -> Term {
        if self.chance(self.triple_terms) {
            let (subject, predicate) = (
                pick(&mut self.random, &self.nodes),
                pick(&mut self.random, &self.predicates),
            );
            let triple = [subject, predicate, self.object(context, depth + 1)];
            if self.chance(0.7) {
                return self.triple_term(triple, context);
            }
            self.annotate(triple, context, depth + 2);
        }
        match self.random.usize(depth.min(2)..10) {
            0 => self.list(context, depth),
            1 => {
                let nested = self.graph.terms.fresh_blank();
                for _ in 0..self.random.usize(..3) {
                    let context = if self.chance(0.1) {
                        pick(&mut self.random, &self.contexts)
                    } else {
                        context
                    };
                    self.property(nested, context, depth + 1);
                }
                nested
            }
            2..5 => pick(&mut self.random, &self.nodes),
            _ => self.literal(),
        }
    }

    /// Now and then a cell joins the pool of nodes, so that tails are shared and cells get more properties.
    fn list(&mut self, context: Option<Term>, depth: usize) -> Term {
        let mut rest = if self.chance(0.1) {
            pick(&mut self.random, &self.nodes)
        } else {
            RDF_NIL
        };
        for _ in 0..self.random.usize(..4) {
            let cell = self.graph.terms.fresh_blank();
            let item = if self.chance(0.2) && depth < 3 {
                self.list(context, depth + 1)
            } else {
                self.object(context, depth + 1)
            };
            self.add(Statement::new(cell, RDF_FIRST, item).within(context));
            self.add(Statement::new(cell, RDF_REST, rest).within(context));
            if self.chance(0.1) {
                self.nodes.push(cell);
            }
            rest = cell;
        }
        rest
    }

    fn add(&mut self, mut statement: Statement) {
        if self.chance(self.details) {
            let mut details = Details::NONE;
            let is_blank = |term| self.graph.terms.is_blank(term);
            let allowed = [
                true,
                !is_blank(statement.subject),
                !is_blank(statement.object),
                true,
            ];
            for (field, _) in NumberField::ALL
                .iter()
                .zip(allowed)
                .filter(|(_, allowed)| *allowed)
            {
                details[*field] =
                    Id::parse(pick(&mut self.random, IDS)).filter(|_| self.chance(0.5));
            }
            let field = pick(&mut self.random, TextField::ALL);
            let text = if field == TextField::NumericConfidence {
                "0.90"
            } else {
                pick(&mut self.random, TEXTS)
            };
            details[field] = self.chance(0.4).then(|| self.graph.terms.text(text));
            statement.details = self.graph.store_details(details);
        }
        self.graph.add(statement).unwrap();
    }
}

pub fn pick<T: Copy>(random: &mut Rng, items: &[T]) -> T {
    items[random.usize(..items.len())]
}

/// `links` statements in a row, between blank nodes or between names.
pub fn chain(links: usize, named: bool) -> Graph {
    let mut graph = Graph::new();
    let next = graph.terms.name("next");
    let node = |index| {
        if named {
            graph.terms.name(&format!("n{index}"))
        } else {
            graph.terms.fresh_blank()
        }
    };
    let nodes: Vec<Term> = (0..=links).map(node).collect();
    for pair in nodes.windows(2) {
        graph.add(Statement::new(pair[0], next, pair[1])).unwrap();
    }
    graph
}
