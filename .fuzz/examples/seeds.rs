//! Writes a starting corpus for each target: the law tests' graphs in each format.

#[path = "../../tests/common/generate.rs"]
#[allow(dead_code, reason = "only `graph` is needed here")]
mod generate;

use graphtrip_fuzz::{END_OF_SCHEMA, STREAMED, members};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for format in graphtrip::formats() {
        let members = members(format.family);
        let own = members
            .iter()
            .take_while(|member| **member != format)
            .count();
        write_seeds(&format.family.to_lowercase(), format.id, own)?;
    }
    for (own, id) in STREAMED.into_iter().enumerate() {
        write_seeds("stream", id, own)?;
    }
    let jsonld = members("RDF")
        .iter()
        .position(|format| format.id == "jsonld")
        .unwrap_or_default();
    let page = r#"<html><meta charset=latin1><base href="http://a/"><svg><title/></svg><script type="application/ld+json">{"@id":"é","urn:p":1}</script></html>"#;
    let path = format!("{}/corpus/rdf/page", env!("CARGO_MANIFEST_DIR"));
    std::fs::write(path, [&[jsonld as u8, 0], page.as_bytes()].concat())?;
    Ok(())
}

/// `own` is the byte that picks the format `id` in the target.
fn write_seeds(target: &str, id: &str, own: usize) -> Result<(), Box<dyn std::error::Error>> {
    let folder = format!("{}/corpus/{target}", env!("CARGO_MANIFEST_DIR"));
    std::fs::create_dir_all(&folder)?;
    for seed in 0..120 {
        let written = graphtrip::write(&generate::graph(seed.into()), id, &Default::default())?;
        let mut input = vec![own as u8, seed];
        if let Some(schema) = written.schema {
            input.extend(schema.bytes().chain([END_OF_SCHEMA]));
        }
        input.extend(written.output.as_bytes());
        if input.len() <= 4096 {
            std::fs::write(format!("{folder}/{id}-{seed}"), input)?;
        }
    }
    Ok(())
}
