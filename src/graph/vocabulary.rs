//! Names that every graph has interned, so that they are constants.
//!
//! Stored files depend on the `urn:graphtrip:` names, which `docs/vocabulary.md` defines.

use super::Term;

/// RDF's namespace.
pub const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
/// The namespace of XML Schema's datatypes.
pub const XSD: &str = "http://www.w3.org/2001/XMLSchema#";
/// The namespace of what graphtrip carries.
pub const GRAPHTRIP: &str = "urn:graphtrip:";
/// What makes an IRI of a name that is none.
pub const NAME: &str = "urn:graphtrip:name:";
/// The array of objects that a pJSON or OGDL document is.
pub(crate) const ARRAY_DOCUMENT: &str = "urn:graphtrip:array:document";
/// From that array to each of its objects, in order.
pub(crate) const ARRAY_ITEM: &str = "urn:graphtrip:array:item";

/// Starts the name of the GDM resource that is minted for one batch of a stream.
pub(crate) const BATCH_RESOURCE: &str = "urn:graphtrip:resource:";

macro_rules! vocabulary {
    ($(#[$shown:meta] $namespace:literal { $($constant:ident = $local:literal,)* })*) => {
        #[expect(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Index { $($($constant,)*)* }

        pub(super) const NAMES: &[&str] = &[$($(concat!($namespace, $local),)*)*];

        $($(
            #[doc = concat!("`", $namespace, $local, "`,")]
            #[$shown]
            pub const $constant: Term = Term::from_index(Index::$constant as usize);
        )*)*
    };
}

vocabulary! {
    /// from RDF.
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#" {
        RDF_TYPE = "type",
        RDF_FIRST = "first",
        RDF_REST = "rest",
        RDF_NIL = "nil",
        RDF_VALUE = "value",
        RDF_JSON = "JSON",
        RDF_LANG_STRING = "langString",
        RDF_DIR_LANG_STRING = "dirLangString",
        RDF_REIFIES = "reifies",
        RDF_PROPOSITION_FORM = "PropositionForm",
        RDF_PROPOSITION_FORM_SUBJECT = "propositionFormSubject",
        RDF_PROPOSITION_FORM_PREDICATE = "propositionFormPredicate",
        RDF_PROPOSITION_FORM_OBJECT = "propositionFormObject",
    }
    /// from XML Schema.
    "http://www.w3.org/2001/XMLSchema#" {
        XSD_STRING = "string",
        XSD_BOOLEAN = "boolean",
        XSD_INTEGER = "integer",
        XSD_DECIMAL = "decimal",
        XSD_DOUBLE = "double",
    }
    /// from graphtrip's own vocabulary.
    "urn:graphtrip:" {
        NULL = "null",
        KIND = "kind",
        NODE = "Node",
    }
    // The carriers: see `is_carrier`. They are public only because released programs may use them.
    #[doc(hidden)]
    "urn:graphtrip:" {
        DOCUMENT = "document",
        NOTE = "note",
        STATEMENT = "statement",
        PROPERTY = "property",
        POSITION = "position",
        VALUE = "value",
        ENCODED_VALUE = "encodedValue",
        DATATYPE = "datatype",
        LANGUAGE = "language",
        ENCODED_LANGUAGE = "encodedLanguage",
        CONTEXT = "context",
        NONE = "none",
        ID = "id",
        SUBJECT_ID = "subjectId",
        OBJECT_ID = "objectId",
        ORDER = "order",
        UUID = "uuid",
        CONFIDENCE = "confidence",
        NUMERIC_CONFIDENCE = "numericConfidence",
        EVIDENCE = "evidence",
        SUBJECT_DATA_MODEL = "subjectDataModel",
        OBJECT_DATA_MODEL = "objectDataModel",
        MINTED_IDS = "mintedIds",
        MINTED_RESOURCE = "mintedResource",
        ALL = "all",
        QUOTING = "quoting",
        OF = "of",
        OBJECT = "object",
        LINK = "link",
        LINK_ORDER = "linkOrder",
        SOLE_ORDER = "soleOrder",
        MINTED_RECORDS = "mintedRecords",
        HOLDS = "holds",
        DIRECTION = "direction",
        USES = "uses",
        VALUES = "values",
        SEQUENCE = "sequence",
    }
}

/// Whether the name has a meaning to `unpack`.
#[inline]
pub(crate) fn is_carrier(term: Term) -> bool {
    (DOCUMENT.index()..NAMES.len()).contains(&term.index())
}

/// As [`is_carrier`], for text that is not read yet.
pub(crate) fn is_carrier_name(name: &[u8]) -> bool {
    NAMES[DOCUMENT.index()..]
        .iter()
        .any(|carrier| carrier.as_bytes() == name)
}

/// Whether a statement with this name in it belongs to a carrier or to a triple term's node.
pub(crate) fn is_attached_name(name: &[u8]) -> bool {
    let parts = RDF_PROPOSITION_FORM.index()..=RDF_PROPOSITION_FORM_OBJECT.index();
    is_carrier_name(name) || NAMES[parts].iter().any(|part| part.as_bytes() == name)
}
