//! Writes a starting corpus for each target: the law tests' graphs in each format.

#[path = "../../tests/common/generate.rs"]
#[allow(dead_code, reason = "only `graph` is needed here")]
mod generate;

use graphtrip_fuzz::{END_OF_SCHEMA, members};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for format in graphtrip::formats() {
        let folder = format!(
            "{}/corpus/{}",
            env!("CARGO_MANIFEST_DIR"),
            format.family.to_lowercase()
        );
        std::fs::create_dir_all(&folder)?;
        let own = members(format.family)
            .iter()
            .take_while(|member| **member != format)
            .count();
        for seed in 0..120 {
            let written = graphtrip::write(
                &generate::graph(seed.into()),
                format.id,
                &Default::default(),
            )?;
            let mut input = vec![own as u8, seed];
            if let Some(schema) = written.schema {
                input.extend(schema.bytes().chain([END_OF_SCHEMA]));
            }
            input.extend(written.output.as_bytes());
            if input.len() <= 4096 {
                std::fs::write(format!("{folder}/{}-{seed}", format.id), input)?;
            }
        }
    }
    Ok(())
}
