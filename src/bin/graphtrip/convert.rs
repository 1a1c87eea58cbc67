//! `graphtrip convert`.

use std::fs;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use graphtrip::{Conversion, Format};

use crate::args::Convert;
use crate::destination::{Destination, STANDARD_OUTPUT};
use crate::failure::Failure;
use crate::input::{Input, read_merged};
use crate::{files, gzip, print, stream};

pub fn run(arguments: &Convert) -> Result<(), Failure> {
    let output = arguments.output.as_deref().unwrap_or(Path::new("-"));
    for path in [Some(output), arguments.schema_out.as_deref()]
        .into_iter()
        .flatten()
    {
        gzip::refuse_other_packing(path)?;
    }
    let inputs = Input::all(&arguments.common)?;
    let to = match (arguments.to, format_by_extension(output)) {
        (Some(to), _) | (None, Ok(to)) => to,
        (None, Err(failure)) => inputs[0].format_of_like().ok_or(failure)?,
    };
    check_destinations(to, output, arguments.schema_out.as_deref())?;
    if arguments.stream {
        return stream::run(&inputs, to, output, arguments.threads);
    }
    let input = &inputs[0];
    let conversion = match &inputs[1..] {
        [] => convert(input, to)?,
        others => convert_merged(input, others, to)?,
    };
    print::notices("warning", &conversion.warnings, &input.name);
    print::notices("carried", &conversion.carried, &input.name);
    print::notices("dropped", &conversion.dropped, &input.name);

    if let Some(caveat) = to.caveat() {
        print::remark("note", caveat);
    }

    let data = (output, conversion.output.as_bytes());
    let (Some(schema), Some(schemas)) = (conversion.schema.as_deref(), to.schemas()) else {
        return files::write_all(&[data]);
    };
    if let Some(path) = &arguments.schema_out {
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        let bytes = schemas
            .to_file(schema, &extension)
            .map_err(|error| input.failure(&error, None))?;
        return files::write_all(&[(path, &bytes), data]);
    }
    if input
        .options
        .schema
        .as_deref()
        .is_some_and(|given| schemas.is_same(given, schema))
    {
        return files::write_all(&[data]);
    }
    // Nobody has this schema yet, and the output cannot be read without it.
    if let Some(path) = place_beside(output, schemas.extension, schema)? {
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
    let name = gzip::unpacked_path(output)
        .to_string_lossy()
        .to_ascii_lowercase();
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
        Some(path) if Destination::of(path) == Destination::of(output) => {
            "the output and its schema need a file each".into()
        }
        _ if to.binary
            && Destination::of(output) == STANDARD_OUTPUT
            && io::stdout().is_terminal() =>
        {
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
fn place_beside(output: &Path, extension: &str, schema: &str) -> Result<Option<PathBuf>, Failure> {
    if !Destination::of(output).is_file() {
        return Ok(None);
    }
    let output = &*gzip::unpacked_path(output);
    let mut path = output.with_extension(extension);
    if path == output {
        path = output.with_extension(format!("schema.{extension}"));
    }
    if path.exists() && fs::read(&path).ok().as_deref() != Some(schema.as_bytes()) {
        let message = format!(
            "{0} is not this output's schema; replace it with --schema-out {0}, or name another file",
            path.display()
        );
        return Err(Failure::Usage(message));
    }
    Ok(Some(path))
}

/// Lets go of the input's bytes before writing.
fn convert(input: &Input<'_>, to: &Format) -> Result<Conversion, Failure> {
    let ((pending, rival), progress) = input.process("reading", |bytes| {
        let pending = graphtrip::start_conversion(bytes, to.id, &input.options)?;
        let rival = io::stderr()
            .is_terminal()
            .then(|| graphtrip::rival(bytes, &input.options));
        Ok((pending, rival.flatten()))
    })?;
    let conversion = progress
        .step(&format!("writing {}", to.id), || pending.finish())
        .map_err(|error| input.failure(&error, None))?;
    if let Some(([detected, rival], from)) = rival.zip(conversion.from) {
        let other = if from == rival { detected } else { rival };
        print::remark(
            "note",
            &format!(
                "the input is read as {}; --from {} reads it too",
                from.id, other.id
            ),
        );
    }
    Ok(conversion)
}

fn convert_merged(
    first: &Input<'_>,
    others: &[Input<'_>],
    to: &Format,
) -> Result<Conversion, Failure> {
    let (mut document, progress) = read_merged(first, others)?;
    // These are printed already, each with its file.
    document.warnings.clear();
    document.dropped.clear();
    progress
        .step(&format!("writing {}", to.id), || {
            document.into_conversion(to.id, &first.options)
        })
        .map_err(|error| first.failure(&error, None))
}
