//! Each file of `examples/` in every format, as `tests/expected/` has it.
//!
//! `GRAPHTRIP_UPDATE=1 cargo test --test native convert::expected` writes those files again, to be reviewed as a diff.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use graphtrip::Options;

type Files = BTreeMap<PathBuf, Vec<u8>>;

fn paths_in(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
}

fn outputs(examples: &Path, expected: &Path) -> Files {
    let mut files = Files::new();
    for example in paths_in(examples).filter(|path| path.extension().unwrap() != "tasl") {
        let folder = expected.join(example.file_stem().unwrap());
        let input = fs::read(&example).unwrap();
        let options = Options {
            file_name: example.to_str().map(String::from),
            schema: fs::read(example.with_extension("tasl")).ok(),
            ..Options::default()
        };
        for format in graphtrip::formats() {
            let written = graphtrip::convert(&input, format.id, &options).unwrap();
            let name = format!("{}{}", format.id, format.extensions[0]);
            files.insert(folder.join(name), written.output.as_bytes().to_vec());
            if let Some(schema) = written.schema {
                files.insert(folder.join(format!("{}.tasl", format.id)), schema.into());
            }
        }
    }
    files
}

#[test]
fn the_examples_convert_to_the_expected_files() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let expected = root.join("tests/expected");
    let outputs = outputs(&root.join("examples"), &expected);
    if std::env::var_os("GRAPHTRIP_UPDATE").is_some() {
        fs::remove_dir_all(&expected).unwrap();
        for (path, bytes) in &outputs {
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, bytes).unwrap();
        }
    }

    let mut stored = Files::new();
    for path in paths_in(&expected).flat_map(|folder| paths_in(&folder)) {
        stored.insert(path.clone(), fs::read(path).unwrap());
    }
    let mut changed: Vec<&PathBuf> = outputs.keys().chain(stored.keys()).collect();
    changed.retain(|path| outputs.get(*path) != stored.get(*path));
    changed.sort();
    changed.dedup();
    assert!(
        changed.is_empty(),
        "these differ; GRAPHTRIP_UPDATE=1 rewrites them: {changed:#?}"
    );
}
