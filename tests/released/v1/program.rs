//! A program against version 1 of the crate. It must compile and pass as it stands.
//!
//! Its matches have no wildcard and its literals name every field wherever version 1 allowed that,
//! so that a new variant or field there stops it.

use std::borrow::Cow;
use std::panic::{RefUnwindSafe, UnwindSafe};

use graphtrip::formats::{gdm, ogdl, pjson, polygenea, tasl};
use graphtrip::graph::{
    Details, DetailsId, Hints, Id, Kind, NumberField, Statement, Term, Terms, TextField, vocabulary,
};
use graphtrip::{
    Conversion, Diff, Document, Error, ErrorCode, Format, Graph, Notice, Options, Output, Position,
    Result, RoundTrip, Source, Verdict, limits,
};

const QUAD: &[u8] = b"<urn:a> <urn:b> \"c\"@en <urn:g> .";

#[test]
fn operations() -> Result<()> {
    let options = Options {
        from: Some("nquads".to_string()),
        file_name: Some("in.nq".to_string()),
        schema: None::<Vec<u8>>,
        base: Some("http://example.com/".to_string()),
        plain: false,
        encoding: Some("utf-8".to_string()),
        contexts: vec![("urn:c".to_string(), "{}".to_string())],
        ..Options::default()
    };
    let _: &Option<String> = &options.namemap;
    let Conversion {
        from,
        output,
        schema,
        warnings,
        carried,
        dropped,
        ..
    } = graphtrip::convert(QUAD, "turtle", &options)?;
    assert_eq!(
        (from.unwrap().id, schema, warnings, dropped),
        ("nquads", None, vec![], vec![])
    );
    let Notice {
        code,
        message,
        count,
        example,
        position,
        ..
    } = carried[0].clone();
    assert_eq!((code, count, position), ("context", 1, None));
    assert!(!message.is_empty() && example.is_some());
    match &output {
        Output::Text(text) => {
            assert_eq!(
                (Some(&**text), text.as_bytes()),
                (output.as_text(), output.as_bytes())
            )
        }
        Output::Binary(_) => panic!("Turtle is text"),
    }

    let plain = Options {
        plain: true,
        ..Options::default()
    };
    let RoundTrip {
        conversion,
        back,
        back_schema,
        verdict,
        diff,
        ..
    } = graphtrip::round_trip(QUAD, "turtle", &plain)?;
    let Diff {
        lost,
        gained,
        lost_count,
        gained_count,
        ..
    } = diff;
    assert_eq!((conversion.dropped[0].code, back_schema), ("context", None));
    assert_eq!(back.as_text(), Some("<urn:a> <urn:b> \"c\"@en .\n"));
    assert_eq!(
        (lost[0].as_str(), gained.len()),
        ("<urn:a> <urn:b> \"c\"@en <urn:g>", 1)
    );
    assert_eq!(
        (lost_count, gained_count, verdict.as_str()),
        (1, 1, "different")
    );
    match verdict {
        Verdict::Different => {}
        Verdict::Same | Verdict::Undecided => panic!("the context is lost"),
    }

    let document: Document = graphtrip::read(QUAD, &Options::default())?;
    assert_eq!(
        (
            document.format.id,
            document.warnings.len(),
            document.dropped.len()
        ),
        ("nquads", 0, 0)
    );
    assert_eq!(
        document.round_trip("tasl", &options)?.verdict,
        Verdict::Same
    );
    let written = graphtrip::write(&document.graph, "gdm", &options)?;
    assert_eq!(document.convert("gdm-8", &options)?.output, written.output);
    assert_eq!(
        document.into_conversion("gdm-8", &options)?.output,
        written.output
    );
    Ok(())
}

#[test]
fn formats() -> Result<()> {
    let ids = "pjson ogdl-flow ogdl-block tasl tasl-0.3 tasl-json polygenea gdm-1 gdm-2 gdm-3 gdm-4 \
        gdm-5 gdm-6 gdm-7 gdm-8 ntriples nquads turtle trig jsonld rdfxml gdm g-triples g-statements";
    for id in ids.split_whitespace() {
        assert!(graphtrip::formats().contains(graphtrip::formats::format(id)?));
    }
    let Format {
        id,
        name,
        family,
        aliases,
        extensions,
        binary,
        needs_schema,
        ..
    } = *graphtrip::format("tasl")?;
    assert_eq!(
        (id, name, family, binary, needs_schema),
        ("tasl", "tasl", "tasl", true, true)
    );
    assert_eq!((aliases, extensions), (&[][..], &[".instance"][..]));
    assert_eq!(
        graphtrip::detect(b"{\"id\": \"a\"}", Some("a.json"))
            .unwrap()
            .id,
        "pjson"
    );
    Ok(())
}

#[test]
fn errors() {
    let error = graphtrip::read(b"<urn:a> <urn:b> ! .", &Options::default()).unwrap_err();
    assert_eq!(
        (error.code(), error.source_document()),
        (ErrorCode::Syntax, Source::Input)
    );
    match error.position().unwrap() {
        Position::Text { line, column } => assert_eq!((line, column), (1, 17)),
        Position::Offset(_) => panic!("text has lines"),
    }
    let boxed: Box<dyn std::error::Error + Send + Sync> = Box::new(error.clone());
    assert_eq!(
        boxed.to_string(),
        format!("line 1, column 17: {}", error.message())
    );
    assert_eq!(Error::new(ErrorCode::Limit, "much").message(), "much");
    assert_eq!(Source::Schema.as_str(), "schema");

    use ErrorCode::*;
    let codes = [
        Syntax,
        Invalid,
        Encoding,
        Limit,
        Unsupported,
        RemoteContext,
        MissingSchema,
        SchemaMismatch,
        UnknownFormat,
        Undetected,
        BadOption,
    ];
    assert_eq!(
        codes.map(ErrorCode::as_str).join(" "),
        "syntax invalid encoding limit unsupported remote-context missing-schema schema-mismatch \
        unknown-format undetected bad-option"
    );
}

#[test]
fn graphs() -> Result<()> {
    let mut graph = Graph::new();
    let terms: &mut Terms = &mut graph.terms;
    let (name, blank, fresh) = (terms.name("a"), terms.blank("b"), terms.fresh_blank());
    let (text, tagged) = (terms.text("t"), terms.tagged("t", "en"));
    let typed: Term = terms.typed("1", vocabulary::XSD_INTEGER);
    let kinds = [name, blank, text, typed, tagged].map(|term| match terms.kind(term) {
        Kind::Name => "name",
        Kind::Blank => "blank",
        Kind::Text => "text",
        Kind::Typed(term) | Kind::Tagged(term) => terms.value(term),
    });
    assert_eq!(
        kinds,
        [
            "name",
            "blank",
            "text",
            &format!("{}integer", vocabulary::XSD),
            "en"
        ]
    );
    assert!(terms.is_name(name) && terms.is_blank(fresh) && terms.is_literal(text));
    assert!(terms.find(Kind::Name, "a").unwrap().index() < terms.len());
    assert_eq!(terms.describe(tagged), "\"t\"@en");

    let mut details = Details::NONE;
    details[NumberField::Order] = Some(Id::from(2));
    details[TextField::Uuid] = Some(text);
    let details: Option<DetailsId> = graph.store_details(details);
    graph.add(Statement {
        subject: name,
        predicate: name,
        object: typed,
        context: None,
        details,
    })?;
    graph.add(Statement::new(blank, name, fresh).within(Some(name)))?;
    let first = graph.statements()[0];
    assert!(graph.describe(&first).ends_with("order=2 uuid=\"t\""));
    assert_eq!(
        graph.details(&first)[NumberField::Order].map(Id::value),
        Some(2)
    );
    assert_eq!(Id::parse("-7").unwrap().to_string(), "-7");
    assert!(Statement::bare_node(name).is_bare_node());
    assert_eq!(
        (NumberField::ALL[0].name(), TextField::ALL[0].name()),
        ("id", "uuid")
    );

    graph.hints = Hints::default();
    graph
        .hints
        .prefixes
        .push(("u".to_string(), "urn:".to_string()));
    assert_eq!(
        graph.compare(&graph.clone()),
        (Verdict::Same, Diff::default())
    );
    assert_eq!(
        graph.compare_within(&Graph::default(), 100).0,
        Verdict::Different
    );
    Ok(())
}

#[test]
fn constants() {
    use vocabulary::*;
    let names = [
        RDF_TYPE,
        RDF_FIRST,
        RDF_REST,
        RDF_NIL,
        RDF_JSON,
        RDF_LANG_STRING,
        RDF_DIR_LANG_STRING,
        XSD_STRING,
        XSD_BOOLEAN,
        XSD_INTEGER,
        XSD_DECIMAL,
        XSD_DOUBLE,
        NULL,
        KIND,
        NODE,
        DOCUMENT,
        NOTE,
        STATEMENT,
        PROPERTY,
        POSITION,
        VALUE,
        ENCODED_VALUE,
        DATATYPE,
        LANGUAGE,
        ENCODED_LANGUAGE,
        CONTEXT,
        NONE,
        ID,
        SUBJECT_ID,
        OBJECT_ID,
        ORDER,
        UUID,
        CONFIDENCE,
        NUMERIC_CONFIDENCE,
        EVIDENCE,
        SUBJECT_DATA_MODEL,
        OBJECT_DATA_MODEL,
        MINTED_IDS,
        MINTED_RESOURCE,
        ALL,
        QUOTING,
    ];
    let terms = Terms::default();
    for name in names {
        assert!(
            [RDF, XSD, GRAPHTRIP]
                .iter()
                .any(|namespace| terms.value(name).starts_with(namespace))
        );
    }
    assert_eq!(NAME, "urn:graphtrip:name:");

    use limits::*;
    let bounds: [usize; 16] = [
        MAX_INPUT_BYTES,
        MAX_OUTPUT_BYTES,
        MAX_STATEMENTS,
        MAX_TERM_BYTES,
        MAX_ENTITY_BYTES,
        MAX_ABBREVIATION_BYTES,
        MAX_JSONLD_VALUES,
        MAX_DEPTH,
        MAX_NUMBER_LENGTH,
        PATTERN_STEPS,
        PATTERN_STEPS_PER_BYTE,
        MAX_PATTERN_SIZE,
        MAX_PATTERN_DEPTH,
        MAX_REPLACEMENT_BYTES,
        MAX_TASL_SCHEMA_BYTES,
        MAX_TASL_UNITS,
    ];
    assert!(bounds.iter().all(|bound| *bound >= 64));
}

#[test]
fn results_cross_threads_and_panics() {
    fn portable<T: Clone + std::fmt::Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>(
        _: T,
    ) {
    }
    let document = graphtrip::read(QUAD, &Options::default()).unwrap();
    portable((
        document.round_trip("trig", &Options::default()),
        Options::default(),
    ));
    let moved = std::thread::spawn(move || document).join().unwrap();
    assert_eq!(moved.graph.statements().len(), 1);
    portable(moved);
}

#[test]
fn pjson_documents() -> Result<()> {
    use pjson::ValueKind::*;
    let document = pjson::Document::parse(r#"{"a": [1.50]}"#)?;
    let object: pjson::Value<'_> = document.objects().next().unwrap();
    let mut items: pjson::Items<'_> = document.root().get("a").unwrap().items();
    let item = items.next().unwrap();
    let is_float = match item.kind() {
        Float => true,
        Object | Array | String | Integer | Boolean | Null => false,
    };
    assert_eq!(
        (
            is_float,
            item.text(),
            item.offset(),
            object.members().count()
        ),
        (true, "1.50", 7, 1)
    );
    assert!(document.print()?.contains("1.50"));
    Ok(())
}

#[test]
fn ogdl_chains() -> Result<()> {
    use ogdl::Node::*;
    let ogdl::Chain(nodes) = ogdl::Chain::parse("{a 1}", ogdl::Syntax::Flow)?;
    let elements = match &nodes[0] {
        List(elements) => elements.len(),
        Text(_) | Integer(_) | Float(_) | Complex(_) | Id(_) | Type(_) | Boolean(_) | Nil
        | Colon => 0,
    };
    assert_eq!(elements, 1);
    for syntax in [ogdl::Syntax::Flow, ogdl::Syntax::Block] {
        let expected = match syntax {
            ogdl::Syntax::Flow => "{a 1}\n",
            ogdl::Syntax::Block => "a 1\n",
        };
        assert_eq!(ogdl::Chain(nodes.clone()).print(syntax)?, expected);
    }
    Ok(())
}

#[test]
fn tasl_instances() -> Result<()> {
    use tasl::{Field, Instance, Layout, Schema, Span, Type, Value};
    let text = "namespace ex http://example.com/\n\nclass ex:A * ex:A\n";
    let key = "http://example.com/A";
    let schema = Schema::new(vec![Field {
        key: key.into(),
        value: Type::reference(key),
    }])?;
    assert_eq!(
        (&schema, &schema),
        (
            &Schema::parse(text)?,
            &Schema::read(schema.print()?.as_bytes())?
        )
    );
    assert_eq!(Schema::read(schema.write(Layout::Npm)?.as_bytes())?, schema);
    let named = |value: &Type| match value {
        Type::Reference(target) => tasl::Target::key(target).to_string(),
        Type::Literal(datatype) => tasl::Datatype::key(datatype).to_string(),
        Type::Uri | Type::Product(_) | Type::Coproduct(_) => String::new(),
    };
    let types = [
        schema.classes()[0].value.clone(),
        Type::literal(key),
        Field::new(key, Type::UNIT).value,
    ];
    assert_eq!(types.each_ref().map(named), [key, key, ""]);

    let bytes =
        Instance::new(schema.clone(), &[vec![Value::Reference(0)]])?.write(Layout::Standard)?;
    let instance = Instance::read(&schema, bytes.as_bytes(), Layout::Standard)?;
    match instance.elements(key).unwrap().next().unwrap() {
        Value::Reference(index) => assert_eq!((index, instance.schema()), (0, &schema)),
        Value::Uri(_) | Value::Literal(_) | Value::Product(_) | Value::Coproduct(_, _) => {
            panic!("no reference")
        }
    }
    let Span {
        start, end, label, ..
    } = tasl::explain(bytes.as_bytes(), "tasl", text.as_bytes())?.remove(0);
    assert_eq!(
        (start, end, label.is_empty(), Layout::Json.id()),
        (0, 1, false, "tasl-json")
    );
    assert_eq!(
        tasl::schema_to_text(&tasl::schema_to_bytes(text, "tasl")?)?,
        text
    );
    Ok(())
}

#[test]
fn gdm_models() -> Result<()> {
    use gdm::{Confidence, Model, Node, Proposal, Resource, Value};
    let node = |value| Node {
        id: Some(Id::from(1)),
        value,
        data_model: None,
    };
    let statement = gdm::Statement {
        id: None,
        uuid: Some(Cow::Borrowed("u")),
        order: None,
        confidence: Some(Confidence::Number("0.5".into())),
        evidence: None,
        subject: node(Value::Blank),
        predicate: "urn:p".into(),
        object: node(Value::Literal("v".into())),
    };
    let model = Model {
        resources: vec![Resource {
            uri: Some("urn:r".into()),
            statements: vec![statement],
        }],
    };
    let text = model.print(Proposal::Objects)?;
    let read = Model::parse(&text, Proposal::Objects)?;
    assert_eq!(read, model);
    let statement = &read.resources[0].statements[0];
    let (Confidence::Text(digits) | Confidence::Number(digits)) =
        statement.confidence.as_ref().unwrap();
    match &statement.object.value {
        Value::Uri(text) | Value::Literal(text) => assert_eq!((&**text, &**digits), ("v", "0.5")),
        Value::Blank => panic!("the object is a literal"),
    }

    use Proposal::*;
    let has_uuids = |proposal| match proposal {
        Objects => true,
        Slang | Triples | Statements | TriplesInJson | StatementsInJson | KeyedLines
        | KeyedObjects => false,
    };
    assert_eq!(model.print(Triples).is_ok(), has_uuids(Triples));
    Ok(())
}

#[test]
fn polygenea_models() -> Result<()> {
    use polygenea::{Datum, Expectation, Model, Node, Predicate, Producer, Query, Template};
    let datum = Datum {
        media_type: String::new(),
        language: String::new(),
        bytes: b"k".to_vec(),
    };
    let rule = Expectation {
        antecedent: vec![Query::Tag {
            source: None,
            key: Predicate::Lit(datum),
            of: vec![],
        }],
        consequent: vec![Template::Subject {
            slug: Producer::Lit(Datum::from("s")),
        }],
    };
    let model = Model {
        abbreviations: vec![],
        nodes: vec![Node::Expectation(rule)],
    };
    let rule = match Model::parse(&model.print()?)?.nodes.remove(0) {
        Node::Expectation(rule) => rule,
        Node::OutRef {
            parents: _,
            details: _,
        }
        | Node::Derivation {
            support: _,
            reason: _,
        }
        | Node::Inference {
            support: _,
            reason: _,
        }
        | Node::Subject { source: _, slug: _ }
        | Node::Property {
            source: _,
            key: _,
            of: _,
            value: _,
        }
        | Node::Connection {
            source: _,
            key: _,
            of: _,
            value: _,
        }
        | Node::Tag {
            source: _,
            key: _,
            of: _,
        }
        | Node::AggregatedSubject { parts: _ } => panic!("the node is a rule"),
    };
    let key = match &rule.antecedent[0] {
        Query::Property {
            source: _,
            key,
            of: _,
            value: _,
        }
        | Query::Connection {
            source: _,
            key,
            of: _,
            value: _,
        }
        | Query::Tag {
            source: _,
            key,
            of: _,
        } => key,
        Query::OutRef {
            parents: _,
            details: _,
        }
        | Query::Derivation {
            support: _,
            reason: _,
        }
        | Query::Inference {
            support: _,
            reason: _,
        }
        | Query::Subject { source: _ }
        | Query::Expectation(_) => panic!("the query has a key"),
    };
    match key {
        Predicate::Lit(datum) | Predicate::Cmp(_, datum) | Predicate::Script(datum) => {
            assert_eq!(datum.bytes, b"k")
        }
        Predicate::Top
        | Predicate::Same(_, _)
        | Predicate::ICmp(_, _, _)
        | Predicate::Regex(_)
        | Predicate::And(_)
        | Predicate::Or(_)
        | Predicate::Not(_) => panic!("the key is a datum"),
    }
    let (Template::Subject { slug: producer }
    | Template::Property {
        key: producer,
        of: _,
        value: _,
    }
    | Template::Connection {
        key: producer,
        of: _,
        value: _,
    }
    | Template::Tag {
        key: producer,
        of: _,
    }) = &rule.consequent[0];
    match producer {
        Producer::Lit(datum) | Producer::Script(datum) => assert_eq!(datum.bytes, b"s"),
        Producer::Nodes(_)
        | Producer::Lookup(_, _)
        | Producer::Match(_, _, _)
        | Producer::Slice(_, _, _)
        | Producer::Cat(_)
        | Producer::Union(_)
        | Producer::Intersect(_) => panic!("the slug is a datum"),
    }
    Ok(())
}
