//! Our RDF readers beside Oxigraph's and roxmltree, on generated and on damaged documents.

use std::collections::BTreeSet;
use std::fmt::Write;

use fastrand::Rng;
use graphtrip::Options;
use oxrdf::dataset::CanonicalizationAlgorithm;
use oxrdf::{Dataset, GraphName, Quad};

use crate::common::{self, from, seeds};

const BASE: &str = "http://base.example/a/b";
const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

fn canonical(mut dataset: Dataset) -> BTreeSet<String> {
    dataset.canonicalize(CanonicalizationAlgorithm::Unstable);
    dataset.iter().map(|quad| quad.to_string()).collect()
}

fn judge(text: &str, id: &str) -> Result<Dataset, String> {
    fn all<T, E: ToString>(
        items: impl Iterator<Item = Result<T, E>>,
        quad: fn(T) -> Quad,
    ) -> Result<Dataset, String> {
        items
            .map(|item| item.map(quad).map_err(|error| error.to_string()))
            .collect()
    }
    let in_default = |triple: oxrdf::Triple| triple.in_graph(GraphName::DefaultGraph);
    match id {
        "ntriples" => all(oxttl::NTriplesParser::new().for_slice(text), in_default),
        "nquads" => all(oxttl::NQuadsParser::new().for_slice(text), |quad| quad),
        "turtle" => all(
            oxttl::TurtleParser::new()
                .with_base_iri(BASE)
                .unwrap()
                .for_slice(text),
            in_default,
        ),
        "trig" => all(
            oxttl::TriGParser::new()
                .with_base_iri(BASE)
                .unwrap()
                .for_slice(text),
            |quad| quad,
        ),
        _ => all(
            oxrdfxml::RdfXmlParser::new()
                .with_base_iri(BASE)
                .unwrap()
                .for_slice(text),
            in_default,
        ),
    }
}

/// `None` if there are irregular IRIs, which only we keep.
fn ours(text: &str, id: &str) -> graphtrip::Result<Option<Dataset>> {
    let options = Options {
        base: Some(BASE.into()),
        ..from(id)
    };
    let written = graphtrip::convert(text.as_bytes(), "nquads", &options)?;
    let is_regular = written
        .warnings
        .iter()
        .all(|warning| warning.code != "irregular-iri");
    Ok(is_regular.then(|| judge(common::text(&written), "nquads").unwrap()))
}

const SAMPLE: &str = r#"PREFIX ex: <http://a/> @prefix : <urn:x:> . BASE <c/>
ex:s a ex:A, <../B> ; ex:p "x\n\"é"@en-GB, 1, -2.5, 1.e3, true, 't'^^ex:t, """<&>""", " ", _:b1, [], () ;
    :q [ a ex:C ; ex:p ( ex:a ( 7 ) [ :r ex:a%20b\.:c ] ) ], ( ex:a.b _:c-2 ) ; <test:unit> <http://b/?a&\u0062> .
[] ex:p _:b1 . ( 1 ) ex:p ex: . [ ex:p 2 ] . # note
<< ex:s ex:p 5 ~ ex:r >> ex:p <<( _:b1 a <<( ex:s ex:p "x"@ar--rtl )>> )>> {| ex:p 6 |} .
"#;
const GRAPHS: &str = "ex:g { _:c-2 ex:p _:c-2 } GRAPH _:g { ex:a ex:p 3 . } { [ ex:p 4 ] }";

fn damaged(sample: &str, random: &mut Rng) -> String {
    let alphabet: Vec<char> = "<>\"'\\_:.,;-+@^#%&/=[](){}~ \t\naeu10é|".chars().collect();
    let sample: Vec<char> = sample.chars().collect();
    let mut characters = sample.clone();
    for _ in 0..random.usize(1..3) {
        let (at, from) = (
            random.usize(..characters.len()),
            random.usize(..sample.len()),
        );
        let other = alphabet[random.usize(..alphabet.len())];
        match random.u8(..5) {
            0 => characters[at] = other,
            1 => characters.insert(at, other),
            2 => drop(characters.remove(at)),
            3 => drop(characters.drain(at..characters.len().min(at + random.usize(..40)))),
            _ => drop(characters.splice(
                at..at,
                sample[from..].iter().copied().take(random.usize(..40)),
            )),
        }
    }
    String::from_iter(characters)
}

fn sample(id: &str) -> String {
    let options = Options {
        base: Some(BASE.into()),
        plain: true,
        ..from("trig")
    };
    match id {
        "turtle" => SAMPLE.into(),
        "trig" => format!("{SAMPLE}{GRAPHS}"),
        _ => common::text(
            &graphtrip::convert(format!("{SAMPLE}{GRAPHS}").as_bytes(), id, &options).unwrap(),
        )
        .into(),
    }
}

#[test]
fn damaged_turtle_and_lines_read_as_oxigraph_reads_them() {
    for id in ["ntriples", "nquads", "turtle", "trig"] {
        let (sample, mut accepted) = (sample(id), 0);
        for seed in seeds(6000) {
            let text = damaged(&sample, &mut Rng::with_seed(seed));
            // Oxigraph resolves `../B` against `c:/` to `c:B`, where RFC 3986 has `c:/B`.
            if text.contains(":/>") {
                continue;
            }
            match (ours(&text, id), judge(&text, id)) {
                (Ok(Some(ours)), Ok(theirs)) => {
                    accepted += 1;
                    assert_eq!(
                        canonical(ours),
                        canonical(theirs),
                        "{id}, seed {seed}:\n{text}"
                    );
                }
                (Err(error), Err(_)) => assert!(error.position().is_some(), "{error}"),
                (Ok(None), _) => {}
                // An irregular namespace that nothing uses.
                (Ok(_), Err(fault)) if fault.contains("IRI") => {}
                // By the longest match, `( 1ex:a )` has two items.
                (Ok(_), Err(fault)) if fault.contains("exponent cannot be empty") => {}
                (Ok(_), Err(fault)) => {
                    panic!("{id}, seed {seed}: only we accept this: {fault}\n{text}")
                }
                (Err(error), Ok(_)) => panic!("{id}, seed {seed}: {error}\n{text}"),
            }
        }
        assert!(accepted > 300, "{id}: {accepted}");
    }
}

#[test]
fn any_damage_is_read_past_leniently_or_is_an_error_with_a_place() {
    for id in ["ntriples", "nquads", "turtle", "trig", "rdfxml", "jsonld"] {
        let (sample, options) = (
            sample(id),
            Options {
                lenient: true,
                ..from(id)
            },
        );
        for seed in seeds(3000) {
            let text = damaged(&sample, &mut Rng::with_seed(seed));
            match graphtrip::read(text.as_bytes(), &options) {
                Ok(document) => drop(common::assert_comes_back(&document.graph, id, &text)),
                Err(error) => assert!(
                    matches!(id, "rdfxml" | "jsonld") && error.position().is_some(),
                    "{error}\n{text}"
                ),
            }
        }
    }
}

#[test]
fn oxigraph_reads_our_output_as_we_do() {
    for seed in seeds(400) {
        let graph = common::generate::graph(seed);
        let nquads = |id: &str| {
            let written = graphtrip::write(
                &graph,
                id,
                &Options {
                    plain: true,
                    ..Options::default()
                },
            )
            .unwrap();
            let text = common::text(&written).to_owned();
            (ours(&text, id).unwrap(), text)
        };
        for id in ["ntriples", "nquads", "turtle", "trig", "rdfxml"] {
            // The base turns spelled names into IRIs for us alone, and only we take a described node for a triple term.
            if let (Some(ours), text) = nquads(id)
                && !text.contains("urn:graphtrip:")
                && !text.contains("PropositionForm")
            {
                assert_eq!(
                    canonical(ours),
                    canonical(judge(&text, id).unwrap()),
                    "{text}"
                );
            }
        }
    }
}

/// Writes RDF/XML that uses what XML offers.
struct Author {
    random: Rng,
    out: String,
    ids: usize,
}

const DOCTYPE: &str = r#"<!DOCTYPE r:RDF [
<!ENTITY e 'http://e.example/'> <!-- <!ENTITY w "old"> ]> -->
<!ENTITY w "wo&#114;d"> <!ENTITY w "second"> <!ENTITY two "&w; &w;">
<!ENTITY p "<e:made>&w;</e:made>">
]>"#;

impl Author {
    fn one_of(&mut self, choices: &[&str]) {
        self.out += choices[self.random.usize(..choices.len())];
    }

    fn some_of(&mut self, choices: &[&str]) {
        for _ in 0..self.random.usize(..4) {
            self.one_of(choices);
        }
    }

    fn gap(&mut self) {
        self.some_of(&["\n", " \t", "<!-- <e:x/> -->", "<?pi x?>"]);
    }

    fn text(&mut self) {
        self.some_of(&[
            "a",
            " ",
            "\n",
            "é",
            "&w;",
            "&two;",
            "&lt;",
            "&#x1F642;",
            "'\"",
            "<![CDATA[<&w;>]]>",
            "<!--c-->",
        ]);
    }

    fn attribute(&mut self, name: &str, pieces: &[&str]) {
        let _ = write!(self.out, "{}{name}='", [" ", "\n"][self.random.usize(..2)]);
        self.some_of(pieces);
        self.out += "'";
    }

    fn reference(&mut self, name: &str) {
        let _ = write!(self.out, " {name}=\"");
        self.one_of(&["", "#f", "x", "../y", "/z?a&amp;b", "&e;n", "urn:&w;"]);
        self.out += "\"";
    }

    fn scope(&mut self) {
        self.one_of(&[
            "",
            "",
            "",
            " xml:lang='de'",
            " xml:lang='en-GB'",
            " xml:lang=''",
        ]);
        self.one_of(&[
            "",
            "",
            "",
            " xml:base='&e;c/d#f'",
            " xml:base='sub/'",
            " xmlns:e='urn:other:'",
        ]);
    }

    fn id(&mut self) {
        self.ids += 1;
        let _ = write!(self.out, " r:ID='i{}'", self.ids);
    }

    fn node(&mut self, depth: usize) {
        let name = ["r:Description", "e:Class", "Default"][self.random.usize(..3)];
        let _ = write!(self.out, "<{name}");
        self.scope();
        match self.random.u8(..5) {
            0 => self.id(),
            1 => self.out += " r:nodeID='n'",
            2 => {}
            _ => self.reference("r:about"),
        }
        if self.random.bool() {
            self.attribute(
                "e:a",
                &["a", " ", "\n", "\t", "&two;", "&#10;", "&quot;", ">"],
            );
        }
        self.out += ">";
        self.properties(depth);
        let _ = write!(self.out, "</{name} >");
    }

    fn properties(&mut self, depth: usize) {
        for _ in 0..self.random.usize(..4 - depth.min(3)) {
            self.gap();
            self.one_of(&["", "", "", "&p;"]);
            self.property(depth + 1);
        }
    }

    fn property(&mut self, depth: usize) {
        let name = ["e:p", "q", "r:li"][self.random.usize(..3)];
        let _ = write!(self.out, "<{name}");
        self.scope();
        if self.random.u8(..8) == 0 {
            self.id();
        }
        let kind = self.random.u8(..8);
        match kind {
            0 => self.reference("r:resource"),
            1 => self.reference("r:datatype"),
            2 => self.out += " r:parseType='Resource'",
            3 => self.out += " r:parseType='Collection'",
            4 => self.out += " r:parseType='Literal'",
            _ => {}
        }
        self.out += ">";
        match kind {
            0 => {}
            2 => self.properties(depth),
            3 => (0..self.random.usize(..3)).for_each(|_| self.node(depth + 1)),
            4 => self.some_of(&[
                "x&gt;",
                "&p;",
                "<b c='&two;' e:a='&#9;'/>",
                "<i xmlns=''><![CDATA[&]]></i>",
            ]),
            5 => {
                self.gap();
                self.node(depth);
                self.gap();
            }
            _ => self.text(),
        }
        let _ = write!(self.out, "</{name}>");
    }
}

fn escaped(text: &str) -> String {
    let escape = |c: char| {
        if "&<>'\"\n\t".contains(c) {
            format!("&#{};", u32::from(c))
        } else {
            c.into()
        }
    };
    text.chars().map(escape).collect()
}

/// An element's content as one string, whatever its prefixes and its order of attributes.
fn content(element: roxmltree::Node) -> String {
    let child = |node: roxmltree::Node| {
        let attributes = node
            .attributes()
            .map(|it| (it.namespace(), it.name(), it.value()));
        match node.text() {
            Some(text) if node.is_text() => text.into(),
            _ => format!(
                "({}|{}{:?}{})",
                node.tag_name().namespace().unwrap_or_default(),
                node.tag_name().name(),
                BTreeSet::from_iter(attributes),
                content(node)
            ),
        }
    };
    element.children().map(child).collect()
}

/// The element as roxmltree reads it, in the plain XML that Oxigraph reads right. A language goes
/// on each element that has one, and an XML literal becomes a string of its [`content`].
fn plain_xml(element: roxmltree::Node, base: &str, out: &mut String) {
    const XML: &str = "http://www.w3.org/XML/1998/namespace";
    let name = element.tag_name();
    let mut base = oxiri::Iri::parse(base.to_owned()).unwrap();
    if let Some(own) = element.attribute((XML, "base")) {
        base = base.resolve(own).unwrap();
    }
    let language = element
        .ancestors()
        .find_map(|outer| outer.attribute((XML, "lang")));
    let _ = write!(
        out,
        "<n:{} xmlns:n='{}' xml:base='{base}'",
        name.name(),
        name.namespace().unwrap()
    );
    // Oxigraph cannot take a language back, so `und` stands for none.
    let _ = write!(
        out,
        " xml:lang='{}'",
        language.filter(|tag| !tag.is_empty()).unwrap_or("und")
    );
    let is_literal = element.attribute((RDF, "parseType")) == Some("Literal");
    for (index, attribute) in element.attributes().enumerate() {
        let (local, value) = match attribute.name() {
            "parseType" if is_literal => ("datatype", "urn:xml"),
            local => (local, attribute.value()),
        };
        if attribute.namespace() != Some(XML) {
            let _ = write!(
                out,
                " xmlns:a{index}='{}' a{index}:{local}='{}'",
                attribute.namespace().unwrap(),
                escaped(value)
            );
        }
    }
    out.push('>');
    if is_literal {
        *out += &escaped(&content(element));
    } else if element.children().any(|child| child.is_element())
        || element.attribute((RDF, "parseType")).is_some()
    {
        element
            .children()
            .filter(|child| child.is_element())
            .for_each(|child| plain_xml(child, &base, out));
    } else {
        *out += &escaped(
            &element
                .children()
                .filter(|child| child.is_text())
                .flat_map(|child| child.text())
                .collect::<String>(),
        );
    }
    let _ = write!(out, "</n:{}>", name.name());
}

fn with_literals(
    dataset: Dataset,
    change: impl Fn(&oxrdf::Literal) -> Option<oxrdf::Literal>,
) -> Dataset {
    let changed = |mut quad: Quad| {
        if let oxrdf::Term::Literal(literal) = &quad.object
            && let Some(other) = change(literal)
        {
            quad.object = other.into();
        }
        quad
    };
    dataset
        .iter()
        .map(|quad| changed(quad.into_owned()))
        .collect()
}

#[test]
fn generated_rdf_xml_reads_as_roxmltree_and_oxigraph_read_it() {
    for seed in seeds(3000) {
        let mut author = Author {
            random: Rng::with_seed(seed),
            out: DOCTYPE.into(),
            ids: 0,
        };
        let _ = write!(
            author.out,
            "<r:RDF xmlns:r='{RDF}' xmlns:e='&e;' xmlns='urn:default:'>"
        );
        for _ in 0..2 {
            author.gap();
            author.node(0);
        }
        let text = author.out + "</r:RDF>";

        let options = roxmltree::ParsingOptions {
            allow_dtd: true,
            ..Default::default()
        };
        let mut plain = String::new();
        plain_xml(
            roxmltree::Document::parse_with_options(&text, options)
                .unwrap()
                .root_element(),
            BASE,
            &mut plain,
        );
        let theirs = with_literals(judge(&plain, "rdfxml").unwrap(), |literal| {
            (literal.language() == Some("und")).then(|| literal.value().into())
        });
        let ours = ours(&text, "rdfxml").unwrap_or_else(|error| panic!("{error}\n{text}"));
        let ours = with_literals(ours.unwrap(), |literal| {
            literal
                .datatype()
                .as_str()
                .ends_with("#XMLLiteral")
                .then(|| {
                    let wrapped = format!("<x>{}</x>", literal.value());
                    let content =
                        content(roxmltree::Document::parse(&wrapped).unwrap().root_element());
                    oxrdf::Literal::new_typed_literal(
                        content,
                        oxrdf::NamedNode::new("urn:xml").unwrap(),
                    )
                })
        });
        assert_eq!(canonical(ours), canonical(theirs), "seed {seed}:\n{text}");
    }
}
