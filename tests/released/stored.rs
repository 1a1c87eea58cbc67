//! The documents that each release wrote. `README.md` in this folder says how they are laid out.

use std::fs;
use std::path::{Path, PathBuf};

use graphtrip::formats::tasl::Schema;
use graphtrip::graph::{Details, Graph, Id, NumberField, Statement, Term, TextField};
use graphtrip::{Conversion, Format, Options};
use serde_json::Value;

use crate::common::{assert_same, from, read_back, text};

struct Stored {
    path: PathBuf,
    format: &'static Format,
}

impl Stored {
    fn is_of(&self, document: &str) -> bool {
        self.path.parent().unwrap().ends_with(document)
    }

    fn beside(&self, name: &str) -> Vec<u8> {
        fs::read(self.path.with_file_name(name)).unwrap()
    }

    fn options(&self) -> Options {
        let schema = self.format.needs_schema.then(|| self.beside("schema.tasl"));
        Options {
            schema,
            ..from(self.format.id)
        }
    }

    fn read(&self, options: &Options) -> graphtrip::Document {
        graphtrip::read(&fs::read(&self.path).unwrap(), options)
            .unwrap_or_else(|error| panic!("{}: {error}", self.path.display()))
    }

    fn convert(&self, to: &str) -> Conversion {
        let options = self.options();
        self.read(&options).convert(to, &options).unwrap()
    }

    #[track_caller]
    fn assert_means(&self, graph: &Graph) {
        let meaning = meaning(&self.beside("statements.jsonl"));
        assert_same(&meaning, graph, &self.path.to_string_lossy());
    }
}

pub fn releases() -> [PathBuf; 2] {
    let released = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released");
    ["v1", "v2"].map(|version| released.join(version))
}

/// The stored files of the documents whose names start with `prefix`.
fn stored(prefix: &str) -> Vec<Stored> {
    let documents = releases().map(|release| fs::read_dir(release.join("documents")).unwrap());
    let mut files = Vec::new();
    for folder in documents.into_iter().flatten().map(Result::unwrap) {
        if !folder.file_name().to_string_lossy().starts_with(prefix) {
            continue;
        }
        for path in fs::read_dir(folder.path())
            .unwrap()
            .map(|file| file.unwrap().path())
        {
            let format = graphtrip::format(path.file_stem().unwrap().to_str().unwrap());
            if let Ok(format) = format
                && path.extension().unwrap() != "schema"
            {
                files.push(Stored { path, format });
            }
        }
    }
    assert!(!files.is_empty(), "no document's name starts with {prefix}");
    files
}

/// Builds the graph by hand, so that no reader has a say in what is expected.
fn meaning(lines: &[u8]) -> Graph {
    let mut graph = Graph::new();
    for row in serde_json::Deserializer::from_slice(lines).into_iter::<Value>() {
        let row = row.unwrap();
        let [subject, predicate, object] = [0, 1, 2].map(|at| term(&mut graph, &row[at]));
        let context = row[3].is_string().then(|| term(&mut graph, &row[3]));
        let mut details = Details::NONE;
        for field in NumberField::ALL {
            details[*field] = row[4][field.name()].as_str().and_then(Id::parse);
        }
        for field in TextField::ALL {
            details[*field] = row[4][field.name()]
                .as_str()
                .map(|text| graph.terms.text(text));
        }
        let details = graph.store_details(details);
        graph
            .add(Statement {
                subject,
                predicate,
                object,
                context,
                details,
            })
            .unwrap();
    }
    graph
}

fn term(graph: &mut Graph, value: &Value) -> Term {
    let terms = &mut graph.terms;
    if let Some(node) = value.as_str() {
        return match node.strip_prefix("_:") {
            Some(label) => terms.blank(label),
            None => terms.name(&node[1..node.len() - 1]),
        };
    }
    let text = value["text"].as_str().unwrap();
    match value["datatype"].as_str() {
        Some(datatype) => {
            let datatype = terms.name(datatype);
            terms.typed(text, datatype)
        }
        None => terms.tagged(text, value["language"].as_str().unwrap_or("")),
    }
}

#[test]
fn every_file_means_its_statements() {
    let files = stored("");
    assert_eq!(files.len(), 26 * 21 + 2 + 82);
    for file in files {
        let document = file.read(&file.options());
        file.assert_means(&document.graph);
        assert_eq!(document.dropped, [], "{}", file.path.display());
    }
}

#[test]
fn every_file_opens_without_its_format_being_named() {
    for file in stored("") {
        // Its key `@id` made it JSON-LD to version 1 too.
        if file.is_of("json-spellings") && file.format.id == "pjson" {
            continue;
        }
        let file_name = Some(file.path.file_name().unwrap().to_string_lossy().into());
        let document = file.read(&Options {
            from: None,
            file_name,
            ..file.options()
        });
        if document.format.id != "json" || file.format.id == "json" {
            file.assert_means(&document.graph);
            continue;
        }
        // Plain JSON whose ids collide is detected as that, and must still be whole.
        let back = document.convert("json", &Options::default()).unwrap();
        let value = |json: &[u8]| serde_json::from_slice::<Value>(json).unwrap();
        assert_eq!(
            value(back.output.as_bytes()),
            value(&file.beside("pjson.json"))
        );
    }
}

#[test]
fn binary_schemas_open() {
    for file in stored("tasl-schema")
        .iter()
        .filter(|file| file.format.binary)
    {
        let schema = Some(file.beside(&format!("{}.schema", file.format.id)));
        file.assert_means(
            &file
                .read(&Options {
                    schema,
                    ..file.options()
                })
                .graph,
        );
    }
}

// The statements of a dialect mean syntax, which only the way back to their family shows.

#[test]
fn pjsons_dialect_gives_the_json_back() {
    // The label of the one blank node with an id is no data.
    let value = |json: &str| -> Value {
        let mut value: Value = serde_json::from_str(json).unwrap();
        if let Some(id) = value.pointer_mut("/inner/id") {
            *id = id.as_str().unwrap().starts_with("_:").into();
        }
        value
    };
    for file in stored("json-")
        .iter()
        .filter(|file| !file.is_of("json-namemap"))
    {
        let expected = String::from_utf8(file.beside("pjson.json")).unwrap();
        assert_eq!(
            value(text(&file.convert("pjson"))),
            value(&expected),
            "{}",
            file.path.display()
        );
    }
}

#[test]
fn ogdls_dialect_turns_back_into_syntax() {
    for file in stored("ogdl-") {
        let back = file.convert("ogdl-flow");
        file.assert_means(&read_back(&back, "ogdl-flow").graph);
        assert!(
            !text(&back).contains("urn:graphtrip:"),
            "{}",
            file.path.display()
        );
    }
}

#[test]
fn polygeneas_dialect_turns_back_into_its_nodes() {
    let kinds = |dataset: &str| {
        let mut letters: Vec<u8> = dataset.lines().map(|node| node.as_bytes()[0]).collect();
        letters.retain(|letter| *letter != b'N');
        letters.sort();
        letters
    };
    for file in stored("polygenea-") {
        let back = file.convert("polygenea");
        file.assert_means(&read_back(&back, "polygenea").graph);
        let expected = String::from_utf8(file.beside("polygenea.polygenea")).unwrap();
        assert_eq!(
            kinds(text(&back)),
            kinds(&expected),
            "{}",
            file.path.display()
        );
    }
}

/// A file carries only what inference would not find again, so inference is part of its format.
#[test]
fn tasls_dialect_and_inference_give_the_schema_back() {
    for file in stored("tasl-") {
        let back = file.convert("tasl");
        let expected = Schema::read(&file.beside("schema.tasl")).unwrap();
        let schema = Schema::parse(&back.schema.unwrap()).unwrap();
        assert_eq!(schema, expected, "{}", file.path.display());
    }
}

#[test]
fn what_a_stream_wrote_streams_again() {
    for file in stored("streamed-") {
        let (input, mut output) = (fs::read(&file.path).unwrap(), Vec::new());
        let stream = graphtrip::Stream::new("nquads", &file.options()).unwrap();
        stream.batch_bytes(1).convert(&*input, &mut output).unwrap();
        file.assert_means(&crate::common::read(output, "nquads").graph);
    }
}
