use graphtrip::formats::tasl::{Schema, Type, schema_to_bytes, schema_to_text};
use graphtrip::{ErrorCode, Options, Source};

use super::{HEADER, PEOPLE, assert_says, bytes, offset, schema};
use crate::common::{corpus, from, place};

#[test]
#[ignore = "needs the corpus"]
fn the_corpus_schemas_print_and_parse_to_the_same() {
    let folder = corpus("tasl");
    let paths = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut count = 0;
    for path in paths.filter(|path| {
        path.extension()
            .is_some_and(|extension| extension == "tasl")
    }) {
        let parsed = Schema::read(&std::fs::read(&path).unwrap()).unwrap();
        let printed = parsed.print().unwrap();
        assert_eq!(Schema::parse(&printed).unwrap(), parsed, "{printed}");
        for layout in ["tasl", "tasl-0.3"] {
            assert_eq!(
                Schema::read(&schema_to_bytes(&printed, layout).unwrap()).unwrap(),
                parsed
            );
        }
        count += 1;
    }
    assert_eq!(count, 5);
}

#[test]
fn printing_uses_what_the_npm_package_parses() {
    let printed = schema(
        "literal day xsd:date class ex:B [ex:no ex:yes <- {ex:n->int ex:u -> ! ex:f -> float64 ex:d -> day}] class ex:A/b *ex:B",
    );
    assert_eq!(
        printed.print().unwrap(),
        "namespace ex http://example.com/
namespace xsd http://www.w3.org/2001/XMLSchema#

class ex:A/b * ex:B

class ex:B [
  ex:no
  ex:yes <- {
    ex:d -> $ xsd:date
    ex:f -> f64
    ex:n -> $ xsd:integer
    ex:u -> uri
  }
]
"
    );
}

#[test]
fn every_spelling_of_a_type() {
    let value = |spelling: &str| {
        schema(&format!("class ex:A {spelling} # a comment")).classes()[0]
            .value
            .clone()
    };
    for spelling in ["uri", "<>", "!"] {
        assert_eq!(value(spelling), Type::Uri);
    }
    assert_eq!([value("unit"), value("{ }")], [Type::UNIT, Type::UNIT]);
    assert_eq!(
        value("JSON"),
        Type::literal("http://www.w3.org/1999/02/22-rdf-syntax-ns#JSON")
    );
    let literals = "string=string boolean=boolean bytes=hexBinary int=integer uint=nonNegativeInteger f32=float
        float32=float f64=double float64=double i8=byte int8=byte i16=short int16=short i32=int int32=int i64=long
        int64=long u8=unsignedByte uint8=unsignedByte u16=unsignedShort uint16=unsignedShort u32=unsignedInt
        uint32=unsignedInt u64=unsignedLong uint64=unsignedLong $xsd:date=date <xsd:date>=date";
    for (spelling, local) in literals
        .split_whitespace()
        .map(|pair| pair.split_once('=').unwrap())
    {
        assert_eq!(
            value(spelling),
            Type::literal(format!("http://www.w3.org/2001/XMLSchema#{local}"))
        );
    }
}

#[test]
fn errors_name_the_place_and_the_cause() {
    let cases = [
        ("class no:A {}", 7, "unknown prefix `no`"),
        ("class ex:A strng", 12, "unknown type `strng`"),
        ("class ex:A * ex:B", 14, "unknown class `ex:B`"),
        (
            "class ex:A {} class ex:A {}",
            21,
            "class key `ex:A` is repeated",
        ),
        (
            "class ex:A { ex:p -> uri ex:p -> uri }",
            26,
            "component key `ex:p` is repeated",
        ),
        (
            "class ex:A [ ex:p ex:p ]",
            19,
            "option key `ex:p` is repeated",
        ),
        ("class ex:A { ex:p uri }", 19, "expected `->`"),
        ("class ex:A { ex:p -> uri", 25, "expected a key or `}`"),
        ("class ex:A ex:B", 12, "put `*` before a class"),
        ("type t { ex:p -> t }", 18, "unknown type `t`"),
        ("namespace a relative/", 13, "an absolute URI"),
        ("klass ex:A {}", 1, "expected `namespace`"),
    ];
    for (text, column, cause) in cases {
        let options = Options {
            schema: Some(format!("{HEADER}{text}").into_bytes()),
            ..from("tasl-json")
        };
        let error = graphtrip::read(b"{}", &options).unwrap_err();
        assert_eq!(
            (place(&error), error.source_document()),
            ((5, column), Source::Schema),
            "{error}"
        );
        assert_says(&error, cause);
    }
}

#[test]
fn a_schema_reads_however_it_was_saved() {
    let text = format!("# Größe\n{HEADER}{PEOPLE}");
    let utf16 = format!("\u{FEFF}{text}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let saved = [
        format!("\u{FEFF}\n{text}\n\n"),
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
    ];
    for file in saved.map(String::into_bytes).into_iter().chain([utf16]) {
        assert_eq!(Schema::read(&file).unwrap(), schema(PEOPLE));
    }
    let error = Schema::read(b"# Gr\xF6\xDFe").unwrap_err();
    assert_eq!(
        (error.code(), error.source_document()),
        (ErrorCode::Encoding, Source::Schema)
    );
}

#[test]
fn keys_that_the_npm_package_cannot_parse_still_print() {
    for key in [
        "urn:x:y",
        "http://example.com/",
        "http://example.com/é",
        "http://[::1]",
        "a:b#c#d",
        "a:{b}",
        "a:b-",
    ] {
        let original = Schema::parse(&format!(
            "namespace k {key}\nclass k: {{ k: -> [ k: <- $ k: ] }}"
        ))
        .unwrap();
        assert_eq!(Schema::parse(&original.print().unwrap()).unwrap(), original);
    }
}

#[test]
fn a_damaged_schema_file_is_refused() {
    let file = schema_to_bytes(&format!("{HEADER}{PEOPLE}"), "tasl").unwrap();
    for length in 1..file.len() {
        let error = schema_to_text(&file[..length]).unwrap_err();
        assert!(
            error.source_document() == Source::Schema && offset(&error) <= length,
            "{error}"
        );
    }
    // The class a:A is product 0, whose component a:p is product 0.
    let error =
        schema_to_text(&bytes("01 01 03613a41 0200 01 03613a70 00 0200 00 00 01")).unwrap_err();
    assert_says(&error, "contains itself");
    assert_says(
        &schema_to_text(&bytes("01 02 03613a41 04 03613a41 04 00 00 00 00")).unwrap_err(),
        "<a:A> is repeated",
    );
}
