//! `graphtrip convert`.

use std::fs;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use graphtrip::formats::tasl;
use graphtrip::{Conversion, Format};

use crate::args::Convert;
use crate::failure::Failure;
use crate::input::Input;
use crate::{files, print};

pub fn run(arguments: &Convert) -> Result<(), Failure> {
    let output = arguments.output.as_deref().unwrap_or(Path::new("-"));
    let to = arguments
        .to
        .map_or_else(|| format_by_extension(output), Ok)?;
    check_destinations(to, output, arguments.schema_out.as_deref())?;

    let input = Input::new(&arguments.common)?;
    let conversion = convert(&input, to)?;
    print::notices("warning", &conversion.warnings, &input.name);
    print::notices("carried", &conversion.carried, &input.name);
    print::notices("dropped", &conversion.dropped, &input.name);

    let data = (output, conversion.output.as_bytes());
    let Some(schema) = conversion.schema.as_deref() else {
        return files::write_all(&[data]);
    };
    if let Some(path) = &arguments.schema_out {
        let bytes = schema_file(schema, path, to).map_err(|error| input.failure(&error, None))?;
        return files::write_all(&[(path, &bytes), data]);
    }
    if input
        .options
        .schema
        .as_deref()
        .is_some_and(|given| is_same_schema(given, schema))
    {
        return files::write_all(&[data]);
    }
    // Nobody has this schema yet, and the output cannot be read without it.
    if let Some(path) = place_beside(output, schema)? {
        files::write_all(&[(&path, schema.as_bytes()), data])?;
        print::remark(
            "note",
            &format!("the output's schema is in {}", path.display()),
        );
        return Ok(());
    }
    print::remark(
        "note",
        "the output can only be read with this schema; --schema-out FILE saves it",
    );
    print::to_stderr(schema);
    files::write_all(&[data])
}

fn format_by_extension(output: &Path) -> Result<&'static Format, Failure> {
    let name = output.to_string_lossy().to_ascii_lowercase();
    let fits = |format: &&Format| {
        format
            .extensions
            .iter()
            .any(|extension| name.ends_with(extension))
    };
    let fitting: Vec<&Format> = graphtrip::formats().iter().filter(fits).collect();
    let ids: Vec<&str> = fitting.iter().map(|format| format.id).collect();
    match fitting[..] {
        [format] => Ok(format),
        [] => Err(Failure::Usage(
            "name the output's format with --to; `graphtrip formats` lists them".into(),
        )),
        _ => Err(Failure::Usage(format!(
            "name the output's format with --to: {}",
            ids.join(", ")
        ))),
    }
}

fn check_destinations(
    to: &Format,
    output: &Path,
    schema_out: Option<&Path>,
) -> Result<(), Failure> {
    let fault = match schema_out {
        Some(_) if !to.needs_schema => format!("{} has no schema for --schema-out to write", to.id),
        Some(path) if files::resolve(path) == files::resolve(output) => {
            "the output and its schema need a file each".into()
        }
        _ if to.binary && files::is_standard(output) && io::stdout().is_terminal() => {
            format!(
                "{} is binary, and would garble the terminal; use -o FILE or a pipe",
                to.id
            )
        }
        _ => return Ok(()),
    };
    Err(Failure::Usage(fault))
}

/// A place for the schema beside an output that is a file. Another schema is never overwritten.
fn place_beside(output: &Path, schema: &str) -> Result<Option<PathBuf>, Failure> {
    if files::is_stream(output) {
        return Ok(None);
    }
    let path = Some(output.with_extension("tasl")).filter(|path| path != output);
    let path = path.unwrap_or_else(|| output.with_extension("schema.tasl"));
    if path.exists() && fs::read(&path).ok().as_deref() != Some(schema.as_bytes()) {
        let message = format!(
            "{0} is not this output's schema; replace it with --schema-out {0}, or name another file",
            path.display()
        );
        return Err(Failure::Usage(message));
    }
    Ok(Some(path))
}

fn schema_file(schema: &str, path: &Path, to: &Format) -> graphtrip::Result<Vec<u8>> {
    let is_binary = path
        .extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("schema"));
    if is_binary {
        tasl::schema_to_bytes(schema, to.id)
    } else {
        Ok(schema.into())
    }
}

/// Compares the binary forms, which have no prefixes, comments or layout.
fn is_same_schema(given: &[u8], written: &str) -> bool {
    let binary = |text: &str| tasl::schema_to_bytes(text, "tasl");
    tasl::schema_to_text(given)
        .and_then(|text| binary(&text))
        .is_ok_and(|given| Ok(given) == binary(written))
}

/// Lets go of the input's bytes before writing, except for tasl, which can go from bytes to bytes.
fn convert(input: &Input<'_>, to: &Format) -> Result<Conversion, Failure> {
    let options = &input.options;
    if to.needs_schema && options.schema.is_some() {
        return Ok(input
            .process("converting", |bytes| {
                graphtrip::convert(bytes, to.id, options)
            })?
            .0);
    }
    let (document, progress) = input.process("reading", |bytes| graphtrip::read(bytes, options))?;
    progress
        .step(&format!("writing {}", to.id), || {
            document.into_conversion(to.id, options)
        })
        .map_err(|error| input.failure(&error, None))
}
