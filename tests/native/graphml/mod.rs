mod generated;
mod like;
mod reading;
mod writing;

use graphtrip::Conversion;

use crate::common::{convert, text};

const PREFIXES: &str = "PREFIX : <urn:graphtrip:name:> PREFIX graphml: <urn:graphtrip:graphml:>
    PREFIX ex: <http://example.com/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
    PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>\n";

/// A directed graph. Each key is `DOMAIN NAME TYPE`, and has its name as its id.
fn document(keys: &[&str], body: &str) -> String {
    let mut xml = String::from("<graphml xmlns='http://graphml.graphdrawing.org/xmlns'>\n");
    for key in keys {
        let [domain, name, kind] = Vec::from_iter(key.split(' '))[..] else {
            panic!("{key}");
        };
        xml += &format!("<key id='{name}' for='{domain}' attr.name='{name}' attr.type='{kind}'/>");
    }
    format!("{xml}\n<graph edgedefault='directed'>\n{body}\n</graph></graphml>")
}

fn from_trig(trig: &str) -> Conversion {
    convert(format!("{PREFIXES}{trig}"), "trig", "graphml")
}

/// What another parser finds in the output: a line for the graph, each node and each edge, with
/// its attributes as `name=value`. A value that is no string has its type after a colon.
fn elements(written: &Conversion) -> Vec<String> {
    let xml = roxmltree::Document::parse(text(written)).unwrap();
    let key = |id: Option<&str>| {
        let mut keys = xml
            .descendants()
            .filter(|key| key.has_tag_name("key") && key.attribute("id") == id);
        let found = keys.next().unwrap();
        assert!(keys.next().is_none(), "two keys have the id {id:?}");
        found
    };
    let line = |element: roxmltree::Node<'_, '_>| {
        let mut line = match element.tag_name().name() {
            "graph" => "graph".into(),
            "node" => element.attribute("id")?.into(),
            "edge" => format!(
                "{}>{}",
                element.attribute("source")?,
                element.attribute("target")?
            ),
            _ => return None,
        };
        for data in element
            .children()
            .filter(|child| child.has_tag_name("data"))
        {
            let key = key(data.attribute("key"));
            let value =
                Vec::from_iter(data.text().unwrap_or_default().split_whitespace()).join(" ");
            line += &format!(" {}={value}", key.attribute("attr.name")?);
            if let Some(kind) = key.attribute("attr.type").filter(|kind| *kind != "string") {
                line += &format!(":{kind}");
            }
        }
        Some(line).filter(|line: &String| line != "graph")
    };
    xml.descendants().filter_map(line).collect()
}
