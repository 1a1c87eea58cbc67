//! What an input has and its graph has not, each thing on its own, so that two inputs can be compared in it.

use crate::Position;
use crate::error::Locator;
use crate::graph::{Key, Order, mix, pair_by_keys};
use crate::report::Loss;
use crate::sort;
use crate::text::{Tape, Value, ValueKind, excerpt};

#[derive(Clone, Debug)]
pub(crate) struct Skip {
    pub position: Position,
    pub what: &'static str,
    /// The start of a key, a line or the like, and of its value.
    pub text: String,
    pub value: Option<String>,
    offset: usize,
    /// A hash of all of both, and of the name of the node that has them.
    content: u64,
    /// Of the JSON around it, where that has no name.
    setting: Prints,
}

/// Hashes of JSON: with the order of its arrays, and without. That of keys never counts.
type Prints = [u64; 2];

#[derive(Clone, Debug, Default)]
pub(crate) struct Skips {
    /// A conversion has no use for them.
    pub are_wanted: bool,
    pub all: Vec<Skip>,
    has_json: bool,
}

impl Skips {
    pub fn add(&mut self, loss: Loss, offset: usize, text: &str, value: Option<&str>) {
        if self.are_wanted {
            self.all.push(Skip {
                position: Position::Offset(offset),
                what: loss.what,
                text: excerpt(text),
                value: value.map(excerpt),
                offset,
                content: mix(print_of_text(text), value.map_or(0, print_of_text)),
                setting: [0; 2],
            });
        }
    }

    /// Turns byte offsets into lines and columns.
    pub fn locate(&mut self, text: &str) {
        let offsets: Vec<usize> = self.all.iter().map(|skip| skip.offset).collect();
        for (skip, position) in self
            .all
            .iter_mut()
            .zip(Locator::new(text).locate_all(&offsets))
        {
            skip.position = position;
        }
    }

    pub fn lack_json(&self) -> bool {
        !self.all.is_empty() && !self.has_json
    }

    /// Readers name only the key or the part that they pass over. This finds its value and its node.
    pub fn complete_from(&mut self, tape: &Tape<'_>) {
        self.has_json = true;
        let all = &self.all;
        let mut waiting: Vec<usize> =
            sort::order(all.len(), &|a, b| all[a].offset.cmp(&all[b].offset)).collect();
        waiting.reverse();
        let mut walk = Walk {
            skips: &mut self.all,
            waiting,
        };
        for document in tape.root().as_items() {
            walk.visit(document, Around::default());
        }
    }
}

/// The skips that only the first has, and those that only the second has.
///
/// Where a skip is among nodes with no name tells only if the graphs are the same. Else a change
/// to anything beside it would show as one to it.
pub(crate) fn differences<'s>(
    own: &'s [Skip],
    others: &'s [Skip],
    same_graphs: Option<Order<'_>>,
) -> [Vec<&'s Skip>; 2] {
    let by = |setting: Option<Order<'_>>| {
        let key = |skip: &Skip| {
            [
                skip.content,
                setting.map_or(0, |order| {
                    skip.setting[usize::from(order == Order::Ignored)]
                }),
                0,
                0,
            ]
        };
        let keys = |skips: &[Skip]| -> Vec<Key> { skips.iter().map(key).collect() };
        let alone = |skips: &'s [Skip], others: &[Skip]| -> Vec<&'s Skip> {
            let twins = pair_by_keys(&keys(skips), &keys(others), &[[1; 4]]);
            skips
                .iter()
                .zip(twins)
                .filter(|pair| pair.1.is_none())
                .map(|pair| pair.0)
                .collect()
        };
        [alone(own, others), alone(others, own)]
    };
    let found = by(None);
    if found.iter().all(Vec::is_empty) {
        by(same_graphs)
    } else {
        found
    }
}

#[derive(Clone, Copy, Default)]
struct Around {
    /// The nearest id, and the keys from there.
    path: u64,
    setting: Prints,
    /// Whether `setting` has a whole object that this is in.
    is_settled: bool,
}

struct Walk<'s> {
    skips: &'s mut [Skip],
    /// The indices of those that are still ahead, the nearest last.
    waiting: Vec<usize>,
}

impl Walk<'_> {
    fn visit(&mut self, json: Value<'_>, mut around: Around) {
        if self.waiting.is_empty() {
            return;
        }
        self.complete(json.offset(), json, around);
        for (item, place) in json.items().zip(0..) {
            let setting = [mix(around.setting[0], place), around.setting[1]];
            self.visit(item, Around { setting, ..around });
        }
        if let Some(id) = id_of(json) {
            around = Around {
                path: print_of_text(id),
                ..Around::default()
            };
        } else if json.kind() == ValueKind::Object && !around.is_settled {
            let prints = prints(json);
            around.setting = [0, 1].map(|at| mix(around.setting[at], prints[at]));
            around.is_settled = true;
        }
        for (key, value) in json.members() {
            self.complete(key.offset(), value, around);
            let path = mix(around.path, print_of_text(key.text()));
            self.visit(value, Around { path, ..around });
        }
    }

    fn complete(&mut self, offset: usize, value: Value<'_>, around: Around) {
        while let Some(index) = self
            .waiting
            .pop_if(|index| self.skips[*index].offset <= offset)
        {
            let skip = &mut self.skips[index];
            if skip.offset == offset {
                skip.content = mix(mix(skip.content, around.path), prints(value)[0]);
                skip.setting = around.setting;
                skip.value = Some(value.excerpt())
                    .filter(|shown| *shown != skip.text && value.text() != skip.text);
            }
        }
    }
}

fn id_of(json: Value<'_>) -> Option<&str> {
    let id = json.get("@id").or_else(|| json.get("id"))?.as_str()?;
    Some(id).filter(|id| !id.starts_with("_:"))
}

fn prints(json: Value<'_>) -> Prints {
    let mut all = [mix(json.kind() as u64, print_of_text(json.text())); 2];
    for [ordered, unordered] in json.items().map(prints) {
        all = [mix(all[0], ordered), all[1].wrapping_add(mix(0, unordered))];
    }
    for (key, value) in json
        .members()
        .filter(|member| member.0.text() != "@context")
    {
        let (key, value) = (print_of_text(key.text()), prints(value));
        all = [0, 1].map(|at| all[at].wrapping_add(mix(key, value[at])));
    }
    all
}

fn print_of_text(text: &str) -> u64 {
    let word = |bytes: &[u8]| {
        bytes
            .iter()
            .fold(0, |word, byte| word << 8 | u64::from(*byte))
    };
    text.as_bytes()
        .chunks(8)
        .map(word)
        .fold(text.len() as u64, mix)
}
