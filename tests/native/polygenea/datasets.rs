//! Seeded datasets, written as text by code that shares nothing with the printer.

use fastrand::Rng;

use crate::common::generate::pick;

const HEADER: &str = r#"N("http://example.com/","ex") N("ex:ns#",":ex1") N("John","J")"#;

/// As they stand between the quotes.
#[rustfmt::skip]
const STRINGS: &[&str] = &[
    "", " ", "a", "b", "name", "same", "id", "::", "::a", ":ex", ":ex:a", ":ex1:", "example", "ex:", "ex:a", "ex:b", "ex1:a", "J:", "J: Doe",
    ":J:", "http://example.com/c", "other:a", "a\"\"b", "\"\"", "a\nb", "a\r\nb", "\\", "é日🙂", "\0", "_::x", "_:", "@x", "42", "nil", ",)]}",
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#type", "http://www.w3.org/1999/02/22-rdf-syntax-ns#first", "urn:graphtrip:name:a",
    "urn:graphtrip:polygenea:source", "urn:graphtrip:polygenea:claim:of", "urn:graphtrip:polygenea:Top",
];

#[rustfmt::skip]
const MEDIA_TYPES: &[&str] = &[
    "", "", r#""text/html""#, r#""image/png""#, r#""ex:type""#, r#""http://www.w3.org/2001/XMLSchema#string""#,
    r#""http://www.w3.org/2001/XMLSchema#integer""#, r#""http://www.w3.org/2001/XMLSchema#base64Binary""#,
];

struct Generator {
    random: Rng,
    /// Each node's letter, with `=` for a tag whose key is `same`.
    letters: Vec<char>,
}

pub fn dataset(seed: u64, size: usize) -> String {
    let mut generator = Generator {
        random: Rng::with_seed(seed),
        letters: Vec::new(),
    };
    let mut text = format!("{HEADER}\n");
    while generator.letters.len() < size {
        let letter = char::from(pick(&mut generator.random, b"OODISSSSPPPPCCCT=AE"));
        if let Some(node) = generator.node(letter) {
            generator.letters.push(letter);
            text += &format!("{node}\n");
        }
    }
    text
}

impl Generator {
    fn choose(&mut self, options: &[&str]) -> String {
        pick(&mut self.random, options).into()
    }

    fn string(&mut self) -> String {
        let end = if self.random.bool() { 7 } else { STRINGS.len() };
        format!("\"{}\"", self.choose(&STRINGS[..end]))
    }

    fn datum(&mut self) -> String {
        if self.random.bool() {
            return self.string();
        }
        let (media_type, language) = (
            self.choose(MEDIA_TYPES),
            self.choose(&["", "", "\"de\"", "\"en-GB\""]),
        );
        format!(
            "({media_type},{language},\\{})",
            self.choose(&["", "YQ==", "MQ==", "LTE=", "/w==", "iVBORw0KGgo="])
        )
    }

    fn some(&mut self, mut member: impl FnMut(&mut Self) -> Option<String>) -> String {
        (0..self.random.usize(..4))
            .filter_map(|_| member(self))
            .collect::<Vec<_>>()
            .join(", ")
    }

    /// To a node with one of these letters, or to any.
    fn reference(&mut self, letters: &str) -> Option<String> {
        let fits = |index: &usize| letters.is_empty() || letters.contains(self.letters[*index]);
        let fitting: Vec<usize> = (0..self.letters.len()).filter(fits).collect();
        let index = self.random.choice(fitting)?;
        Some(if self.random.bool() {
            index.to_string()
        } else {
            format!("-{}", self.letters.len() - index)
        })
    }

    fn node(&mut self, letter: char) -> Option<String> {
        let (source, key, any) = (self.reference("ODI"), self.string(), |it: &mut Self| {
            it.reference("")
        });
        let subject = |it: &mut Self| {
            if it.random.u8(..3) > 0 {
                it.reference("S")
            } else {
                any(it)
            }
        };
        Some(match letter {
            'O' if self.random.bool() => {
                self.choose(&["O({},{})", r#"O({},{"id":"a"})"#, r#"O({},{"id":"_::x"})"#])
            }
            'O' => {
                let parents =
                    self.some(|it| Some(format!("{}:{}", it.string(), it.reference("O")?)));
                format!(
                    "O({{{parents}}},{{{}}})",
                    self.some(|it| Some(format!("{}:{}", it.string(), it.datum())))
                )
            }
            'D' => format!("D({{{}}},{key})", self.some(any)),
            'I' => format!("I([{}],{})", self.some(any), self.reference("E")?),
            'S' => format!("S({},{key})", source?),
            'P' => format!("P({},{key},{},{})", source?, subject(self)?, self.datum()),
            'C' => format!("C({},{key},{},{})", source?, subject(self)?, subject(self)?),
            'T' => format!("T({},{key},{{{}}})", source?, self.some(any)),
            '=' => format!("T({},\"same\",{{{}}})", source?, self.some(subject)),
            'A' => format!("A({})", self.reference("=")?),
            _ => self.expectation(2),
        })
    }

    fn expectation(&mut self, depth: usize) -> String {
        let count = self.random.usize(..5);
        let queries: Vec<String> = (0..count)
            .map(|earlier| self.query(earlier, depth))
            .collect();
        let end = if count == 0 {
            0
        } else {
            count + self.random.usize(..4)
        };
        let templates: Vec<String> = (count..end).map(|earlier| self.template(earlier)).collect();
        format!("E([{}],[{}])", queries.join(","), templates.join(","))
    }

    fn index(&mut self, earlier: usize) -> String {
        self.random.isize(-1..earlier as isize).to_string()
    }

    fn query(&mut self, earlier: usize, depth: usize) -> String {
        let [a, b, c] = [(); 3].map(|()| self.index(earlier).replace("-1", ""));
        let [key, value] = [(); 2].map(|()| self.predicate(earlier, 2));
        let indices = self.some(|it| Some(it.index(earlier)));
        match self.random.u8(..8) {
            0 => format!(
                "O({{\"a\":{a},\"a\":{b}}},{{{}:{key},\"b\":{value}}})",
                self.string()
            ),
            1 => format!("D({{{indices}}},{key})"),
            2 => format!("I([{indices}],{a})"),
            3 => format!("P({a},{key},{b},{value})"),
            4 => format!("C({a},{key},{b},{c})"),
            5 => format!("T({a},{key},{{{indices}}})"),
            6 if depth > 0 => self.expectation(depth - 1),
            _ => format!("S({a})"),
        }
    }

    fn predicate(&mut self, earlier: usize, depth: usize) -> String {
        let operator = self.choose(&["<", "≤", "=", "≠", "≥", ">"]);
        let operands = |it: &mut Self| it.some(|it| Some(it.predicate(earlier, depth - 1)));
        match self.random.u8(..if depth > 0 { 11 } else { 8 }) {
            0 => String::new(),
            1 => "QTop()".into(),
            2 => self.datum(),
            3 => format!("QSame({},1)", self.index(earlier)),
            4 => format!("QCmp(\"{operator}\",{})", self.datum()),
            5 => format!("QICmp(\"{operator}\",{},3)", self.index(earlier)),
            6 => format!("QRegex({})", self.string()),
            7 => format!("QScript({})", self.datum()),
            8 => format!("QAnd({{{}}})", operands(self)),
            9 => format!("QOr({{{}}})", operands(self)),
            _ => format!("QNot({})", self.predicate(earlier, depth - 1)),
        }
    }

    fn template(&mut self, earlier: usize) -> String {
        let (key, a, b) = (
            self.producer(earlier, 2),
            self.random.usize(..earlier),
            self.random.usize(..earlier),
        );
        match self.random.u8(..4) {
            0 => format!("S(-1,{key})"),
            1 => format!("P(,{key},{a},{})", self.producer(earlier, 2)),
            2 => format!("C(,{key},{a},{b})"),
            _ => format!("T(,{key},{})", self.set_producer(earlier, 2)),
        }
    }

    fn producer(&mut self, earlier: usize, depth: usize) -> String {
        match self.random.u8(..if depth > 0 { 7 } else { 4 }) {
            0 | 1 => self.datum(),
            2 => format!("BLookup({},2)", self.random.usize(..earlier)),
            3 => format!("BScript({})", self.datum()),
            4 => format!(
                "BMatch({},{},0)",
                self.producer(earlier, depth - 1),
                self.string()
            ),
            5 => format!("BSlice({},-2,)", self.producer(earlier, depth - 1)),
            _ => format!(
                "BCat([{}])",
                self.some(|it| Some(it.producer(earlier, depth - 1)))
            ),
        }
    }

    fn set_producer(&mut self, earlier: usize, depth: usize) -> String {
        if depth == 0 || self.random.bool() {
            return format!(
                "{{{}}}",
                self.some(|it| Some(it.random.usize(..earlier).to_string()))
            );
        }
        let name = self.choose(&["BUnion", "BIntersect"]);
        format!(
            "{name}({{{}}})",
            self.some(|it| Some(it.set_producer(earlier, depth - 1)))
        )
    }
}
