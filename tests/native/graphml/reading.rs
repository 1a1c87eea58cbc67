//! Documents as other tools write them.

use graphtrip::limits::MAX_DEPTH;
use graphtrip::{ErrorCode, Options};

use super::{PREFIXES, document};
use crate::common::{
    assert_comes_back, assert_same, codes, convert, convert_plain, formats, from, place, read,
    read_error, text,
};

/// Also checks that the graph comes back from every format, and that GraphML carries nothing for it.
#[track_caller]
fn assert_means(xml: &str, turtle: &str) {
    let graph = read(xml, "graphml").graph;
    assert_same(
        &read(format!("{PREFIXES}{turtle}"), "turtle").graph,
        &graph,
        xml,
    );
    for format in formats() {
        assert_comes_back(&graph, format.id, xml);
    }
    assert_eq!(codes(&convert(xml, "graphml", "graphml").carried), [""; 0]);
}

#[test]
fn nodes_are_names_and_an_edges_attributes_are_an_annotation() {
    let xml = document(
        &["node code string", "node open boolean", "edge label string", "edge dist long"],
        "<edge source='a' target='b'><data key='dist'>809</data><data key='label'>route</data></edge>
        <node id='a'><data key='code'> A &amp; <![CDATA[<b>]]></data><data key='open'>True</data></node>
        <node id='b'/><node id='lone'/><node id='_:x'/><edge source='_:x' target='_:x'/>",
    );
    assert_means(
        &xml,
        r#":a :code " A & <b>" ; :open true ; :route :b {| :dist 809 |} .
        :lone <urn:graphtrip:kind> <urn:graphtrip:Node> . _:x :edge _:x ."#,
    );
    assert!(text(&convert(&xml, "graphml", "turtle")).contains(":route :b {| :dist 809 |}"));
}

#[test]
fn a_number_has_one_spelling() {
    for (kind, given, literal) in [
        ("long", " +007\n", "7"),
        ("long", "-0", "0"),
        ("double", "1", r#""1.0"^^xsd:double"#),
        ("double", "1.50", r#""1.5"^^xsd:double"#),
        ("double", "1.0E-4", r#""0.0001"^^xsd:double"#),
        ("double", "0.0000001", "1e-7"),
        ("double", "-0", r#""-0.0"^^xsd:double"#),
        ("double", "nan", r#""NaN"^^xsd:double"#),
        ("double", "-Infinity", r#""-INF"^^xsd:double"#),
        ("boolean", "0", "false"),
    ] {
        let body = format!("<node id='a'><data key='p'>{given}</data></node>");
        assert_means(
            &document(&[&format!("node p {kind}")], &body),
            &format!(":a :p {literal} ."),
        );
    }
}

#[test]
fn a_default_is_a_value_of_each_element_that_gives_none() {
    let xml = "<graphml><key id='d0' for='node' attr.name='size' attr.type='int'><default>5</default></key>
        <graph id='G' edgedefault='undirected'><desc>Sizes</desc><node id='a'/>
        <node id='b'><data key='d0'>5</data></node><node id='c'><data key='d0'>6</data></node></graph></graphml>";
    assert_means(
        xml,
        r#"[] graphml:key :size ; graphml:for "node" ; graphml:attr.type "int" ; graphml:default 5 .
        graphml:graph graphml:id "G" ; graphml:edgedefault "undirected" ; graphml:desc "Sizes" .
        :a :size 5 . :b :size 5 ; graphml:states :size . :c :size 6 ."#,
    );
    let again = convert(xml, "graphml", "graphml");
    assert!(
        text(&again).contains(r#"<node id="a"/>"#)
            && text(&again).contains(r#"<data key="d0">5</data>"#)
    );
}

#[test]
fn parallel_edges_keep_their_ids_directions_and_attributes_apart() {
    let xml = document(
        &["edge w long"],
        "<node id='a'/><node id='b'/><edge id='e1' source='a' target='b'><data key='w'>1</data></edge>
        <edge source='a' target='b' directed='false'/><edge id='a' source='a' target='b' directed='true'/>",
    );
    assert_means(
        &xml,
        r#":a :edge :b {| graphml:id "e1" ; :w 1 |} {| graphml:directed "false" |} {| graphml:id "a" |} ."#,
    );
}

#[test]
fn the_ids_that_networkx_makes_up_are_no_data() {
    let edges = |labels: [&str; 2]| {
        let edge = |id: usize| {
            format!(
                "<edge id='{id}' source='a' target='b'><data key='label'>{}</data></edge>",
                labels[id]
            )
        };
        document(
            &["edge label string"],
            &format!("<node id='a'/><node id='b'/>{}{}", edge(0), edge(1)),
        )
    };
    assert_means(&edges(["p", "q"]), ":a :p :b ; :q :b .");
    assert_means(
        &edges(["q", "p"]),
        r#":a :q :b {| graphml:id "0" |} ; :p :b {| graphml:id "1" |} ."#,
    );
}

#[test]
fn networkx_has_a_key_for_each_type_and_integers_of_any_size() {
    let xml = "<graphml><key id='d0' for='node' attr.name='p' attr.type='long'/><key id='d1' for='node' attr.name='p' attr.type='string'/>
        <key id='d2' for='node' attr.name='big' attr.type='long'/><key id='d3' for='graph' attr.name='http://example.com/made'/>
        <graph edgedefault='directed'><node id='a'><data key='d0'>1</data><data key='d2'>1180591620717411303424</data></node>
        <node id='b'><data key='d1'>one</data></node><data key='d3'>today</data></graph></graphml>";
    assert_means(
        xml,
        r#":a :p 1 ; :big 1180591620717411303424 . :b :p "one" .
        graphml:graph ex:made "today" ; graphml:inFull ex:made .
        [] graphml:key :p ; graphml:for "node" ; graphml:attr.type "long" .
        [] graphml:key :p ; graphml:for "node" ; graphml:attr.type "string" .
        [] graphml:key :big ; graphml:for "node" ; graphml:attr.type "long" ."#,
    );
}

#[test]
fn tinkerpop_has_its_own_key_for_labels() {
    let xml = document(
        &["edge labelE string", "edge label string"],
        "<node id='1'/><edge source='1' target='1'><data key='labelE'>edge</data><data key='label'>x</data></edge>",
    );
    assert_means(
        &xml,
        r#"graphml:graph graphml:labelKey "labelE" . :1 :edge :1 {| graphml:labelText "edge" ; :label "x" |} ."#,
    );
}

#[test]
fn neo4j_has_xml_attributes_lists_and_keys_that_it_does_not_declare() {
    let xml = r#"<graphml><key id="n" for="node" attr.name="n" attr.type="long" attr.list="long"/>
        <key id="label" for="node" attr.name="label"/><key id="label" for="edge" attr.name="label"/>
        <graph edgedefault="directed"><node id="n0" labels=":Person"><data key="labels">:Person</data><data key="n">[1,2]</data></node>
        <edge source="n0" target="n0" label="KNOWS"><data key="label">KNOWS</data></edge></graph></graphml>"#;
    assert_means(
        xml,
        r#":n0 graphml:labels ":Person" ; :labels ":Person" ; :n "[1,2]" ; :KNOWS :n0 {| graphml:label "KNOWS" |} .
        [] graphml:key :n ; graphml:for "node" ; graphml:attr.type "long" ; graphml:attr.list "long" ."#,
    );
}

#[test]
fn of_a_drawing_the_labels_are_kept_and_the_rest_is_listed() {
    let xml = "<graphml xmlns:y='http://www.yworks.com/xml/graphml'><key id='d6' for='node' yfiles.type='nodegraphics'/>
        <key id='d7' for='graphml' yfiles.type='resources'/><key id='d9' for='edge' yfiles.type='edgegraphics'/>
        <graph edgedefault='directed'><node id='g'><port name='north'/><graph edgedefault='undirected'>
        <node id='g::a'><data key='d6'> <y:ShapeNode><y:NodeLabel hasText='false'/><y:NodeLabel>Ada<y:LabelModel/> </y:NodeLabel></y:ShapeNode></data></node>
        <edge source='g::a' target='g'><data key='d9'><y:ArcEdge><y:EdgeLabel>in</y:EdgeLabel></y:ArcEdge></data></edge></graph></node>
        <hyperedge><endpoint node='g'/></hyperedge></graph><graph/><data key='d7'><y:Resources/></data></graphml>";
    assert_means(
        xml,
        r#"<g::a> :label "Ada" ; :in :g {| graphml:directed "false" |} ."#,
    );
    assert_eq!(
        codes(&read(xml, "graphml").dropped),
        [
            "port",
            "nested-graph",
            "extension",
            "hyperedge",
            "further-graph",
            "outer-data"
        ]
    );
}

#[test]
fn an_edge_to_an_undeclared_node_is_read_with_a_warning() {
    let xml = document(&[], "<node id='a'/>\n<edge source='a' target='b'/>");
    assert_means(&xml, ":a :edge :b .");
    let warnings = read(&xml, "graphml").warnings;
    assert_eq!(codes(&warnings), ["undeclared-node"]);
    assert_eq!(
        warnings[0].position,
        Some(graphtrip::Position::Text { line: 5, column: 1 })
    );
}

#[test]
fn a_fault_has_its_place_and_lenient_lists_it() {
    for (body, column, message) in [
        ("<node/>", 1, "this `<node>` has no `id`"),
        ("<edge source='a'/>", 1, "this `<edge>` has no `target`"),
        ("<node id='a'><data>1</data></node>", 14, "has no `key`"),
        (
            "<node id='a'><data key='q'>1</data></node>",
            14,
            "no key has the id `q`",
        ),
        (
            "<node id='a'><data key='p'>1.5</data></node>",
            14,
            "`1.5` is no long",
        ),
        (
            "<node id='a'/><node id='a'/>",
            15,
            "another node has the id `a`",
        ),
        ("<node id='a'>Ada</node>", 14, "text cannot stand here"),
        ("<vertex id='a'/>", 1, "GraphML has no `<vertex>` here"),
    ] {
        let xml = document(&["node p long"], body);
        let error = read_error(&xml, "graphml");
        assert!(error.message().contains(message), "{error}");
        assert_eq!(place(&error), (4, column), "{error}");
        let lenient = Options {
            lenient: true,
            ..from("graphml")
        };
        let read = graphtrip::read(xml.as_bytes(), &lenient).unwrap();
        assert_eq!(read.warnings.len() + read.dropped.len(), 1, "{body}");
    }
    for (xml, column) in [
        ("<gexf/>", 1),
        ("<graphml><graph edgedefault='both'/></graphml>", 17),
        ("<graphml><key id='a' for='vertex'/></graphml>", 10),
        (
            "<graphml><key id='a'/><key id='a' attr.type='int'/></graphml>",
            23,
        ),
        (
            "<graphml><graph><edge source='a' target='a' directed='no'/></graph></graphml>",
            45,
        ),
        ("<graphml><graph>", 17),
        ("<graphml/><graphml/>", 11),
    ] {
        assert_eq!(place(&read_error(xml, "graphml")), (1, column), "{xml}");
    }
}

#[test]
fn it_is_detected_by_its_first_element_whatever_the_file_is_called() {
    for xml in [
        "<graphml/>",
        "<graphml><graph/></graphml>",
        "<?xml version='1.0'?><!-- a --><!DOCTYPE graphml SYSTEM 'graphml.dtd'>\n<!-- b -->\n<g:graphml xmlns:g='urn:g'>",
    ] {
        for name in [None, Some("a.xml"), Some("a.rdf"), Some("a.graphml")] {
            assert_eq!(
                graphtrip::detect(xml.as_bytes(), name).unwrap().id,
                "graphml",
                "{xml}"
            );
        }
    }
    let rdf = "<!-- <graphml> --><e:Graphml xmlns:e='urn:e:'><e:graphml>1</e:graphml></e:Graphml>";
    assert_eq!(
        graphtrip::detect(rdf.as_bytes(), None).unwrap().id,
        "rdfxml"
    );
    assert_eq!(
        graphtrip::detect(b"<urn:graphml> <urn:p> <urn:o> .", None)
            .unwrap()
            .id,
        "ntriples"
    );
    let damaged = b"<?xml version='1.0'?>oops<graphml/>";
    assert_eq!(
        graphtrip::detect(damaged, Some("a.graphml")).unwrap().id,
        "graphml"
    );
    let error = read_error(document(&[], ""), "rdfxml");
    assert_eq!(error.code(), ErrorCode::Invalid);
    assert!(error.message().ends_with("does read as graphml"), "{error}");
}

#[test]
fn plain_keeps_the_data_and_drops_what_only_graphml_has() {
    let xml = document(
        &["graph title string", "edge w int"],
        "<data key='title'>T</data><node id='a'/><node id='b'/><edge id='e0' source='a' target='b'/>
        <edge id='e1' source='b' target='a'><data key='w'>1</data></edge>",
    );
    let plain = convert_plain(&xml, "graphml", "turtle");
    let expected = format!(r#"{PREFIXES}[] :title "T" . :a :edge :b . :b :edge :a {{| :w 1 |}} ."#);
    assert_same(
        &read(expected, "turtle").graph,
        &read(text(&plain), "turtle").graph,
        text(&plain),
    );
    assert_eq!(codes(&plain.dropped), ["graphml-structure"]);
}

#[test]
fn graphs_nest_up_to_the_limit() {
    let nested = |levels: usize| {
        let open = String::from_iter((1..levels / 2).map(|id| format!("<node id='{id}'><graph>")));
        document(&[], &(open + &"</graph></node>".repeat(levels / 2 - 1)))
    };
    assert_eq!(
        read(nested(MAX_DEPTH), "graphml").graph.statements().len(),
        MAX_DEPTH / 2 - 1
    );
    assert_eq!(
        read_error(nested(MAX_DEPTH + 2), "graphml").code(),
        ErrorCode::Limit
    );
}

#[test]
fn a_key_may_stand_in_the_graph() {
    assert_means(
        &document(
            &[],
            "<node id='a'><data key='p'>x</data></node><key id='p'/>",
        ),
        r#":a :p "x" ."#,
    );
}
