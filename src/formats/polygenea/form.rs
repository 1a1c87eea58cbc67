//! The conceptual model as one table: every constructor, with the names and types of its fields.

/// What a reference may point at.
#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    Any,
    Source,
    OutRef,
    Expectation,
    /// A tag whose key is `same`.
    SameTag,
}

/// The type of a field, or of its members.
#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Ref(Target),
    /// A string that the graph holds as a name.
    Name,
    Text,
    /// A string that is left out when it is empty.
    Label,
    Operator,
    Datum,
    /// A datum, or the word that stands for a property's only one.
    Claimed,
    /// A datum's bytes: a string where they are UTF-8, else `xsd:base64Binary`.
    Content,
    Query,
    Template,
    Predicate,
    Producer,
    SetProducer,
    AnyProducer,
    /// −1, or the index of an earlier query.
    QueryIndex,
    /// As `QueryIndex`, or the index of its own query, whose fields a predicate may compare.
    ComparedIndex,
    /// −1, or the index of a query or an earlier template.
    TemplateIndex,
    /// Always −1: the source of a template is the inference that applies it.
    NoIndex,
    Integer,
}

/// How many values a field has.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    One,
    Set,
    List,
    /// A set of pairs, each with a string as its key.
    Pairs,
}

#[derive(Clone, Copy)]
pub struct Field {
    /// Its name in messages, and after `urn:graphtrip:polygenea:`.
    pub name: &'static str,
    pub shape: Shape,
    pub of: Type,
}

/// Where a form may stand.
#[derive(Clone, Copy, PartialEq)]
pub enum Class {
    Node,
    Query,
    Template,
    Predicate,
    Producer,
    /// Stands in the graph for a claim that another node refers to.
    Pointer,
    Other,
}

struct Row {
    class: Class,
    spelling: &'static str,
    kind: &'static str,
    fields: &'static [Field],
}

macro_rules! forms {
    ($($class:ident { $($form:ident $spelling:literal $kind:literal ($($name:literal $shape:ident $of:expr),*);)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Form { $($($form,)*)* }

        const FORMS: &[Form] = &[$($(Form::$form,)*)*];

        static ROWS: &[Row] = {
            use {Target::*, Type::*};
            &[$($(Row {
                class: Class::$class,
                spelling: $spelling,
                kind: $kind,
                fields: &[$(Field { name: $name, shape: Shape::$shape, of: $of }),*],
            },)*)*]
        };
    };
}

forms! {
    Node {
        OutRef "O" "OutRef" ("parents" Pairs Ref(OutRef), "details" Pairs Datum);
        Derivation "D" "Derivation" ("support" Set Ref(Any), "reason" One Text);
        Inference "I" "Inference" ("support" List Ref(Any), "reason" One Ref(Expectation));
        Subject "S" "Subject" ("source" One Ref(Source), "slug" One Name);
        Property "P" "Property" ("source" One Ref(Source), "key" One Name, "of" One Ref(Any), "value" One Datum);
        Connection "C" "Connection"
            ("source" One Ref(Source), "key" One Name, "of" One Ref(Any), "value" One Ref(Any));
        Tag "T" "Tag" ("source" One Ref(Source), "key" One Text, "of" Set Ref(Any));
        Aggregate "A" "AggregatedSubject" ("parts" One Ref(SameTag));
        Expectation "E" "Expectation" ("antecedent" List Query, "consequent" List Template);
    }
    Query {
        OutRefQuery "O" "OutRefQuery" ("parents" Pairs QueryIndex, "details" Pairs Predicate);
        DerivationQuery "D" "DerivationQuery" ("support" Set QueryIndex, "reason" One Predicate);
        InferenceQuery "I" "InferenceQuery" ("support" List QueryIndex, "reason" One QueryIndex);
        SubjectQuery "S" "SubjectQuery" ("source" One QueryIndex);
        PropertyQuery "P" "PropertyQuery"
            ("source" One QueryIndex, "key" One Predicate, "of" One QueryIndex, "value" One Predicate);
        ConnectionQuery "C" "ConnectionQuery"
            ("source" One QueryIndex, "key" One Predicate, "of" One QueryIndex, "value" One QueryIndex);
        TagQuery "T" "TagQuery" ("source" One QueryIndex, "key" One Predicate, "of" Set QueryIndex);
        ExpectationQuery "E" "ExpectationQuery" ("antecedent" List Query, "consequent" List Template);
    }
    Template {
        SubjectTemplate "S" "SubjectTemplate" ("source" One NoIndex, "slug" One Producer);
        PropertyTemplate "P" "PropertyTemplate"
            ("source" One NoIndex, "key" One Producer, "of" One TemplateIndex, "value" One Producer);
        ConnectionTemplate "C" "ConnectionTemplate"
            ("source" One NoIndex, "key" One Producer, "of" One TemplateIndex, "value" One TemplateIndex);
        TagTemplate "T" "TagTemplate" ("source" One NoIndex, "key" One Producer, "of" One SetProducer);
    }
    Predicate {
        Same "QSame" "Same" ("node" One ComparedIndex, "field" One Integer);
        Cmp "QCmp" "Cmp" ("operator" One Operator, "value" One Datum);
        ICmp "QICmp" "ICmp" ("operator" One Operator, "node" One ComparedIndex, "field" One Integer);
        Regex "QRegex" "Regex" ("pattern" One Text);
        And "QAnd" "And" ("operands" Set Predicate);
        Or "QOr" "Or" ("operands" Set Predicate);
        Not "QNot" "Not" ("operand" One Predicate);
        PredicateScript "QScript" "Script" ("code" One Datum);
    }
    Producer {
        Lookup "BLookup" "Lookup" ("node" One TemplateIndex, "field" One Integer);
        Match "BMatch" "Match" ("operand" One Producer, "pattern" One Text, "group" One Integer);
        Slice "BSlice" "Slice" ("operand" One AnyProducer, "start" One Integer, "end" One Integer);
        Cat "BCat" "Cat" ("operands" List Producer);
        Union "BUnion" "Union" ("operands" Set AnyProducer);
        Intersect "BIntersect" "Intersect" ("operands" Set AnyProducer);
        ProducerScript "BScript" "Script" ("code" One Datum);
    }
    Pointer {
        PropertyPointer "" "Property"
            ("source" One Ref(Source), "key" One Name, "of" One Ref(Any), "value" One Claimed);
        ConnectionPointer "" "Connection"
            ("source" One Ref(Source), "key" One Name, "of" One Ref(Any), "value" One Ref(Any));
    }
    Other {
        Nodes "" "Nodes" ("members" Set TemplateIndex);
        Datum "" "Datum" ("mediaType" One Label, "language" One Label, "content" One Content);
        Set "" "" ();
        List "" "" ();
        Pair "" "" ();
    }
}

pub const OPERATORS: [&str; 6] = ["<", "≤", "=", "≠", "≥", ">"];

impl Form {
    pub fn all(class: Class) -> impl Iterator<Item = Self> {
        FORMS
            .iter()
            .copied()
            .filter(move |form| form.class() == class)
    }

    pub fn class(self) -> Class {
        ROWS[self as usize].class
    }

    /// What stands before its `(`.
    pub fn spelling(self) -> &'static str {
        ROWS[self as usize].spelling
    }

    /// Its name after `urn:graphtrip:polygenea:`.
    pub fn kind(self) -> &'static str {
        ROWS[self as usize].kind
    }

    pub fn fields(self) -> &'static [Field] {
        ROWS[self as usize].fields
    }

    pub fn is_source(self) -> bool {
        matches!(self, Self::OutRef | Self::Derivation | Self::Inference)
    }
}

impl Type {
    pub fn is_integer(self) -> bool {
        matches!(
            self,
            Self::QueryIndex
                | Self::ComparedIndex
                | Self::TemplateIndex
                | Self::NoIndex
                | Self::Integer
        )
    }

    /// The constructors that make a value of this type.
    pub fn class(self) -> Option<Class> {
        match self {
            Self::Query => Some(Class::Query),
            Self::Template => Some(Class::Template),
            Self::Predicate => Some(Class::Predicate),
            Self::Producer | Self::SetProducer | Self::AnyProducer => Some(Class::Producer),
            _ => None,
        }
    }

    /// Whether a datum is a value of this type, as it is or as `Lit`.
    pub fn takes_datum(self) -> bool {
        matches!(
            self,
            Self::Datum | Self::Claimed | Self::Predicate | Self::Producer | Self::AnyProducer
        )
    }

    /// Whether a set of indices is a value of this type, as `Lit`.
    pub fn takes_nodes(self) -> bool {
        matches!(self, Self::SetProducer | Self::AnyProducer)
    }
}

/// Where a value stands, as far as its validity depends on that.
#[derive(Clone, Copy, Default)]
pub struct Scope {
    /// The brackets around it.
    pub depth: usize,
    /// The queries and templates before its own, in the innermost expectation.
    pub earlier: usize,
}

impl Scope {
    /// The scope of the fields of a form that stands in this one.
    pub fn inside(self, form: Form) -> Self {
        Self {
            // A set of indices has no parentheses.
            depth: self.depth + usize::from(form != Form::Nodes),
            earlier: if form == Form::ExpectationQuery {
                0
            } else {
                self.earlier
            },
        }
    }

    /// The scope of the next member of a field, which is counted if it is a query or a template.
    pub fn next_member(&mut self, of: Type) -> Self {
        let member = Self {
            depth: self.depth + 1,
            ..*self
        };
        self.earlier += usize::from(matches!(of, Type::Query | Type::Template));
        member
    }

    /// Whether the integer with these digits is in range here.
    pub fn allows(self, of: Type, digits: &str) -> bool {
        let is_below =
            |end: usize| digits == "-1" || digits.parse().is_ok_and(|index: usize| index < end);
        match of {
            Type::QueryIndex | Type::TemplateIndex => is_below(self.earlier),
            Type::ComparedIndex => is_below(self.earlier + 1),
            Type::NoIndex => digits == "-1",
            _ => true,
        }
    }
}
