//! Matches patterns that have look-around or back-references, counting every step.

use std::ops::Range;

use super::syntax::{Anchor, Node, Set};
use crate::Result;
use crate::formats::json::shared::budget::Budget;

const UNSET: usize = usize::MAX;
/// What keeping a way back costs, so that the budget bounds memory too.
const STEPS_TO_REMEMBER: usize = 2;

#[derive(Debug)]
enum Step {
    Take {
        set: Set,
        is_backward: bool,
    },
    Again {
        group: usize,
        is_backward: bool,
    },
    /// Goes to the first and, if that fails, to the second.
    Fork(usize, usize),
    Jump(usize),
    Mark(usize),
    /// Fails where the text is still at the mark: an optional round of a repeat must take something.
    Advanced(usize),
    Unmark(Range<usize>),
    Anchor(Anchor),
    /// The steps up to `end` are the look-around's.
    Look {
        end: usize,
        is_negated: bool,
    },
    Accept,
}

#[derive(Debug)]
pub struct Program {
    steps: Vec<Step>,
    /// Two for each group, then one for each repeat.
    marks: usize,
}

impl Program {
    pub fn new(tree: &Node, groups: usize) -> Self {
        let mut program = Self {
            steps: Vec::new(),
            marks: 2 * groups,
        };
        program.compile(tree, false);
        program
            .steps
            .extend([Step::Anchor(Anchor::End), Step::Accept]);
        program
    }

    pub fn matches(&self, text: &str, budget: &Budget) -> Result<bool> {
        budget.spend(self.marks)?;
        // However long the document is, one match that runs away ends soon.
        let allowance = Budget::for_bytes(0);
        let mut run = Run {
            steps: &self.steps,
            text,
            marks: vec![UNSET; self.marks],
            trail: Vec::new(),
            allowance,
        };
        let is_match = run.from(0, 0)?;
        budget.spend(run.allowance.spent())?;
        Ok(is_match)
    }

    /// Leaves room for a step that needs to know what follows it.
    fn reserve(&mut self) -> usize {
        self.steps.push(Step::Accept);
        self.steps.len() - 1
    }

    fn compile(&mut self, node: &Node, is_backward: bool) {
        match node {
            Node::Set(set) => self.steps.push(Step::Take {
                set: set.clone(),
                is_backward,
            }),
            Node::Anchor(anchor) => self.steps.push(Step::Anchor(*anchor)),
            Node::BackReference(group) => self.steps.push(Step::Again {
                group: *group,
                is_backward,
            }),
            Node::Sequence(parts) if is_backward => {
                parts.iter().rev().for_each(|part| self.compile(part, true))
            }
            Node::Sequence(parts) => parts.iter().for_each(|part| self.compile(part, false)),
            Node::Choice(options) => {
                let mut exits = Vec::new();
                for option in &options[..options.len() - 1] {
                    let fork = self.reserve();
                    self.compile(option, is_backward);
                    exits.push(self.reserve());
                    self.steps[fork] = Step::Fork(fork + 1, self.steps.len());
                }
                self.compile(&options[options.len() - 1], is_backward);
                for exit in exits {
                    self.steps[exit] = Step::Jump(self.steps.len());
                }
            }
            Node::Group(inner, group) => {
                self.steps
                    .push(Step::Mark(2 * group + usize::from(is_backward)));
                self.compile(inner, is_backward);
                self.steps
                    .push(Step::Mark(2 * group + usize::from(!is_backward)));
            }
            Node::Look {
                inner,
                is_behind,
                is_negated,
            } => {
                let look = self.reserve();
                self.compile(inner, *is_behind);
                self.steps.push(Step::Accept);
                self.steps[look] = Step::Look {
                    end: self.steps.len(),
                    is_negated: *is_negated,
                };
            }
            Node::Repeat {
                inner,
                least,
                most,
                is_greedy,
                groups,
            } => {
                let round = |program: &mut Self| {
                    program.steps.extend(
                        (!groups.is_empty())
                            .then(|| Step::Unmark(2 * groups.start..2 * groups.end)),
                    );
                    program.compile(inner, is_backward);
                };
                (0..*least).for_each(|_| round(self));
                let (mark, mut forks) = (self.marks, Vec::new());
                let may_be_empty = !matches!(**inner, Node::Set(_));
                self.marks += 1;
                for _ in 0..most.map_or(1, |most| most - least) {
                    forks.push(self.reserve());
                    self.steps.extend(may_be_empty.then_some(Step::Mark(mark)));
                    round(self);
                    self.steps
                        .extend(may_be_empty.then_some(Step::Advanced(mark)));
                }
                self.steps
                    .extend(most.is_none().then(|| Step::Jump(forks[0])));
                for fork in forks {
                    let (more, done) = (fork + 1, self.steps.len());
                    self.steps[fork] = if *is_greedy {
                        Step::Fork(more, done)
                    } else {
                        Step::Fork(done, more)
                    };
                }
            }
        }
    }
}

/// What failing goes back through.
enum Trail {
    Retry { step: usize, at: usize },
    Restore { mark: usize, to: usize },
    Spent,
}

struct Run<'a> {
    steps: &'a [Step],
    text: &'a str,
    marks: Vec<usize>,
    trail: Vec<Trail>,
    allowance: Budget,
}

impl Run<'_> {
    fn from(&mut self, mut step: usize, mut at: usize) -> Result<bool> {
        let (floor, steps) = (self.trail.len(), self.steps);
        loop {
            self.allowance.spend(1)?;
            step += 1;
            let moved = match &steps[step - 1] {
                Step::Accept => {
                    // Nothing goes back into a look-around, but its groups stay.
                    self.allowance.spend(self.trail.len() - floor)?;
                    let retries = self.trail[floor..]
                        .iter_mut()
                        .filter(|entry| matches!(entry, Trail::Retry { .. }));
                    retries.for_each(|entry| *entry = Trail::Spent);
                    return Ok(true);
                }
                Step::Take { set, is_backward } => self.take(set, at, *is_backward)?,
                Step::Again { group, is_backward } => self.again(*group, at, *is_backward)?,
                Step::Anchor(anchor) => self.holds(*anchor, at).then_some(at),
                Step::Advanced(mark) => (self.marks[*mark] != at).then_some(at),
                Step::Mark(mark) => self.mark(*mark, at).map(|()| Some(at))?,
                Step::Unmark(marks) => marks
                    .clone()
                    .try_for_each(|mark| self.mark(mark, UNSET))
                    .map(|()| Some(at))?,
                Step::Fork(first, second) => {
                    step = *first;
                    self.remember(Trail::Retry { step: *second, at })
                        .map(|()| Some(at))?
                }
                Step::Jump(target) => {
                    step = *target;
                    Some(at)
                }
                Step::Look { end, is_negated } => {
                    let is_found = self.from(std::mem::replace(&mut step, *end), at)?;
                    (is_found != *is_negated).then_some(at)
                }
            };
            match moved.map(|at| (step, at)).or_else(|| self.go_back(floor)) {
                Some(next) => (step, at) = next,
                None => return Ok(false),
            }
        }
    }

    fn go_back(&mut self, floor: usize) -> Option<(usize, usize)> {
        while self.trail.len() > floor {
            match self.trail.pop()? {
                Trail::Retry { step, at } => return Some((step, at)),
                Trail::Restore { mark, to } => self.marks[mark] = to,
                Trail::Spent => {}
            }
        }
        None
    }

    fn remember(&mut self, entry: Trail) -> Result<()> {
        self.trail.push(entry);
        self.allowance.spend(STEPS_TO_REMEMBER)
    }

    fn mark(&mut self, mark: usize, at: usize) -> Result<()> {
        let to = std::mem::replace(&mut self.marks[mark], at);
        self.remember(Trail::Restore { mark, to })
    }

    fn take(&self, set: &Set, at: usize, is_backward: bool) -> Result<Option<usize>> {
        self.allowance.spend(set.ranges.len() / 8)?;
        let next = if is_backward {
            self.text[..at].chars().next_back()
        } else {
            self.text[at..].chars().next()
        };
        let is_member = |c: &char| {
            set.ranges
                .iter()
                .any(|(low, high)| (low..=high).contains(&c))
                != set.is_negated
        };
        Ok(next.filter(is_member).map(|c| {
            if is_backward {
                at - c.len_utf8()
            } else {
                at + c.len_utf8()
            }
        }))
    }

    /// A group that has matched nothing yet is the empty text.
    fn again(&self, group: usize, at: usize, is_backward: bool) -> Result<Option<usize>> {
        let earlier = self
            .text
            .get(self.marks[2 * group]..self.marks[2 * group + 1])
            .unwrap_or_default();
        self.allowance.spend(earlier.len() / 8)?;
        Ok(if is_backward {
            self.text[..at].strip_suffix(earlier).map(str::len)
        } else {
            self.text[at..]
                .starts_with(earlier)
                .then_some(at + earlier.len())
        })
    }

    fn holds(&self, anchor: Anchor, at: usize) -> bool {
        let is_word = |at: usize| {
            self.text
                .as_bytes()
                .get(at)
                .is_some_and(|byte| byte.is_ascii_alphanumeric() || *byte == b'_')
        };
        match anchor {
            Anchor::Start => at == 0,
            Anchor::End => at == self.text.len(),
            Anchor::Boundary => is_word(at.wrapping_sub(1)) != is_word(at),
            Anchor::NoBoundary => is_word(at.wrapping_sub(1)) == is_word(at),
        }
    }
}
