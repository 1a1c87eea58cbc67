//! Labels for the blank nodes that a writer cannot nest.

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

use super::{Kind, Scope, Term, Terms};

/// Starts the labels that a stream makes.
const OURS: &str = "gt";

/// Whether the term has a label like `gt3_17`, which a stream gives a node that had none.
pub(crate) fn is_made_in_stream(terms: &Terms, term: Term) -> bool {
    let numbers = terms
        .value(term)
        .strip_prefix(OURS)
        .and_then(|rest| rest.split_once('_'));
    let are_numbers =
        |(batch, node): (&str, &str)| batch.parse::<u64>().is_ok() && node.parse::<u32>().is_ok();
    terms.is_blank(term) && numbers.is_some_and(are_numbers)
}

/// Keeps the source's label where the syntax allows it. `7` otherwise becomes `b7`, and the rest
/// are numbered in the order in which they are asked for.
pub(crate) struct BlankLabels<'g> {
    terms: &'g Terms,
    scope: Scope,
    is_allowed: fn(&str) -> bool,
    choices: Vec<Choice>,
    last_number: u32,
    scratch: String,
}

#[derive(Clone, Copy)]
enum Choice {
    Open,
    Own,
    Numbered(u32),
}

impl<'g> BlankLabels<'g> {
    /// `is_allowed` must accept `b` followed by digits.
    pub fn new(terms: &'g Terms, scope: Scope, is_allowed: fn(&str) -> bool) -> Self {
        Self {
            terms,
            scope,
            is_allowed,
            choices: Vec::new(),
            last_number: 0,
            scratch: String::new(),
        }
    }

    pub fn get(&mut self, blank: Term) -> &str {
        if let Scope::Batch(batch) = self.scope {
            return self.in_stream(blank, batch);
        }
        self.choices.resize(self.terms.len(), Choice::Open);
        if let Choice::Open = self.choices[blank.index()] {
            self.choices[blank.index()] = self.choose(self.terms.value(blank));
        }
        match self.choices[blank.index()] {
            Choice::Numbered(number) => self.numbered(number),
            _ => self.terms.value(blank),
        }
    }

    /// A label that no other node gets in any batch, though none of those is known.
    fn in_stream(&mut self, blank: Term, batch: u64) -> &str {
        let own = self.terms.value(blank);
        if own.is_empty() {
            self.scratch = format!("{OURS}{batch}_{}", blank.index());
        } else if own.starts_with(OURS) || !(self.is_allowed)(own) {
            let escaped = utf8_percent_encode(own, NON_ALPHANUMERIC);
            self.scratch = format!("{OURS}_{escaped}").replace('%', "-");
        } else {
            return own;
        }
        &self.scratch
    }

    fn choose(&mut self, own: &str) -> Choice {
        let terms = self.terms;
        let is_taken = |label: &str| terms.find(Kind::Blank, label).is_some();
        if !own.is_empty() && (self.is_allowed)(own) {
            return Choice::Own;
        }
        if let Ok(number) = own.parse()
            && self.numbered(number)[1..] == *own
            && !is_taken(self.numbered(number))
        {
            return Choice::Numbered(number);
        }
        loop {
            self.last_number += 1;
            let label = self.numbered(self.last_number);
            if !is_taken(label) && !is_taken(&label[1..]) {
                return Choice::Numbered(self.last_number);
            }
        }
    }

    fn numbered(&mut self, number: u32) -> &str {
        self.scratch.clear();
        self.scratch.push('b');
        self.scratch.push_str(itoa::Buffer::new().format(number));
        &self.scratch
    }
}
