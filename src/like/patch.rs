//! Finds the edits that make the original's text say what the writer's text says.
//!
//! Both are read as they are written, with their carriers. A part of the original that has only
//! statements which are gone is taken out. A part of the writer's that has only new ones is put in
//! beside the counterpart of its neighbour. Any other part with a change in it is replaced by its
//! counterpart, and where a part has none, the one around it is.

use super::edits::Edit;
use super::overlay::Overlay;
use super::respell;
use super::sheet::{ROOT, Sheet, Tree};
use super::spacing::{self, Side, Style};
use crate::sort::Arrange;

const OLD: usize = 0;
const NEW: usize = 1;
/// How many siblings of a new part are tried as its neighbour, on each side.
const FURTHEST_NEIGHBOUR: usize = 20;

pub struct Plan<'s> {
    original: &'s Sheet<'s>,
    overlay: Overlay,
    /// The original's parts, and the writer's.
    trees: [Tree<'s>; 2],
    /// For each of the two, by statement: its counterpart in the other.
    partners: [Vec<Option<usize>>; 2],
}

/// What becomes of the original's parts.
struct Changes {
    is_removed: Vec<bool>,
    /// By part: the writer's part that replaces it.
    replacements: Vec<Option<usize>>,
    /// Each with the part that it is in, or beside.
    respelled: Vec<(usize, Edit)>,
    /// The neighbour, the writer's part, and whether that comes first.
    added: Vec<(usize, usize, bool)>,
}

/// How much of the original an edit takes. Each is tried where the one before does not read back.
#[derive(Clone, Copy, PartialEq)]
pub enum Reach {
    /// A changed literal is respelled, and a value is put in or taken out alone.
    Value,
    /// A property is replaced where a value is put in or taken out, since one value may have another syntax than two.
    Property,
    /// Each outermost part with a change is replaced, since the writer may nest its statements in another way.
    Block,
    /// Every statement is replaced, since a syntax may refer to others by their number.
    All,
}

impl<'s> Plan<'s> {
    pub fn new(sheets: [&'s Sheet<'s>; 2]) -> Self {
        let (mut overlay, mut trees) = (
            Overlay::new(&sheets[OLD].packed, &sheets[NEW].packed),
            sheets.map(Tree::new),
        );
        overlay.pair_in_order(&sheets[OLD].packed);
        let mut partners = [
            vec![None; trees[OLD].homes.len()],
            vec![None; trees[NEW].homes.len()],
        ];
        let (is_sole, terms) = (overlay.graph.sole_values(), &overlay.graph.terms);
        for (new, said) in overlay.graph.statements.iter().enumerate() {
            let Some(old) = overlay.origins[new] else {
                continue;
            };
            let old_object = sheets[OLD].packed.statements[old].object;
            if is_sole[new] || terms.is_blank(old_object) == terms.is_blank(said.object) {
                (partners[OLD][old], partners[NEW][new]) = (Some(new), Some(old));
            }
        }
        let is_in_both = |side: usize, statement: usize, trees: &[Tree<'_>; 2]| {
            partners[side][statement]
                .is_some_and(|partner| trees[1 - side].homes[partner].is_some())
        };
        for side in [OLD, NEW] {
            let kept: Vec<usize> = (0..partners[side].len())
                .filter(|statement| is_in_both(side, *statement, &trees))
                .collect();
            trees[side].keep(&mut kept.into_iter());
        }
        Self {
            original: sheets[OLD],
            overlay,
            trees,
            partners,
        }
    }

    pub fn edits(&self, reach: Reach) -> Option<Vec<Edit>> {
        let count = self.trees[OLD].parts.len();
        let mut changes = Changes {
            is_removed: vec![false; count],
            replacements: vec![None; count],
            respelled: Vec::new(),
            added: Vec::new(),
        };
        if self.trees[OLD].parts[ROOT].kept == 0 {
            return None;
        }
        if reach == Reach::Block {
            self.replace_blocks(&mut changes)?;
            return Some(self.spell_out(changes));
        }
        for (old, home) in self.trees[OLD].homes.iter().enumerate() {
            match (*home, self.partners[OLD][old]) {
                (None, _) => {}
                (Some(home), Some(new)) => self.change(old, new, home, reach, &mut changes)?,
                (Some(home), None) => match self.outermost_own(OLD, home) {
                    Some(part) if !self.takes_property(OLD, part, reach) => {
                        changes.is_removed[part] = true
                    }
                    Some(part) => self.replace(OLD, part, &mut changes)?,
                    None => self.replace(OLD, home, &mut changes)?,
                },
            }
        }
        let mut added = Vec::new();
        for (home, _) in self.trees[NEW]
            .homes
            .iter()
            .zip(&self.partners[NEW])
            .filter(|(_, partner)| partner.is_none())
        {
            match home.map(|home| (home, self.outermost_own(NEW, home))) {
                Some((_, Some(part))) if !self.takes_property(NEW, part, reach) => added.push(part),
                Some((_, Some(part))) => self.replace(NEW, part, &mut changes)?,
                Some((home, None)) => self.replace(NEW, home, &mut changes)?,
                None => {}
            }
        }
        added.arrange();
        added.dedup();
        self.place(&added, &mut changes)?;
        Some(self.spell_out(changes))
    }

    /// Replaces the outermost parts that have a change, and all that share a statement with one of those in the other text.
    fn replace_blocks(&self, changes: &mut Changes) -> Option<()> {
        let blocks = self.trees.each_ref().map(Tree::blocks);
        let mut members = self
            .trees
            .each_ref()
            .map(|tree| vec![Vec::new(); tree.parts.len()]);
        let mut pending = Vec::new();
        for side in [OLD, NEW] {
            for (statement, block) in blocks[side].iter().copied().enumerate() {
                members[side][block].push(statement);
                if self.partners[side][statement]
                    .is_none_or(|new| side == OLD && !self.is_unchanged(statement, new))
                {
                    pending.push((side, block));
                }
            }
        }
        let (mut added, mut first) = (Vec::new(), None);
        while let Some((side, block)) = pending.pop() {
            for statement in std::mem::take(&mut members[side][block]) {
                pending.extend(
                    self.partners[side][statement]
                        .map(|partner| (1 - side, blocks[1 - side][partner])),
                );
                match (side, self.partners[side][statement]) {
                    _ if block == ROOT => return None,
                    (OLD, _) => (changes.is_removed[block], first) = (true, first.or(Some(block))),
                    (_, partner) => {
                        added.push((block, partner.map_or(usize::MAX, |old| blocks[OLD][old])))
                    }
                }
            }
        }
        added.arrange();
        added.dedup_by_key(|added| added.0);
        // Each takes the place of the one that had its first statement, or else follows the one before it.
        let mut place = first?;
        for (new, old) in added {
            place = if old == usize::MAX { place } else { old };
            if std::mem::take(&mut changes.is_removed[place]) {
                changes.replacements[place] = Some(new);
            } else {
                changes.added.push((place, new, false));
            }
        }
        Some(())
    }

    fn is_unchanged(&self, old: usize, new: usize) -> bool {
        let (graph, before) = (&self.overlay.graph, &self.original.packed.statements[old]);
        let after = &graph.statements[new];
        before.object == after.object && graph.details(before) == graph.details(after)
    }

    fn takes_property(&self, side: usize, part: usize, reach: Reach) -> bool {
        let parts = &self.trees[side].parts;
        reach != Reach::Value
            && !parts[part].kind.is_keyed
            && parts[parts[part].parent].kind.is_keyed
    }

    /// The outermost part around this one that has no kept statement.
    fn outermost_own(&self, side: usize, part: usize) -> Option<usize> {
        let tree = &self.trees[side];
        tree.outwards(part)
            .take_while(|part| tree.parts[*part].kept == 0)
            .last()
    }

    fn change(
        &self,
        old: usize,
        new: usize,
        home: usize,
        reach: Reach,
        changes: &mut Changes,
    ) -> Option<()> {
        let (graph, before) = (&self.overlay.graph, &self.original.packed.statements[old]);
        let after = &graph.statements[new];
        // A node with no label has no text but its brackets, and the statements inside tell the rest.
        let is_anonymous = |node| graph.terms.is_anonymous(node);
        let has_same_details = graph.details(before) == graph.details(after);
        if reach == Reach::All && !is_anonymous(before.object) {
            return self.replace(OLD, home, changes);
        }
        if self.is_unchanged(old, new)
            || has_same_details && is_anonymous(before.object) && is_anonymous(after.object)
        {
            return Some(());
        }
        let span = self.trees[OLD].spans[old]
            .as_ref()
            .filter(|_| reach == Reach::Value && has_same_details);
        match span.and_then(|span| {
            respell::one(
                self.original,
                span,
                &graph.terms,
                before.object,
                after.object,
            )
        }) {
            Some(edit) => changes.respelled.push((home, edit)),
            None => self.replace(OLD, home, changes)?,
        }
        Some(())
    }

    /// Replaces the innermost part around this one that has a counterpart.
    fn replace(&self, side: usize, part: usize, changes: &mut Changes) -> Option<()> {
        let mut around = self.trees[side].outwards(part);
        let (own, other) = around.find_map(|part| Some((part, self.counterpart(side, part)?)))?;
        let (old, new) = if side == OLD {
            (own, other)
        } else {
            (other, own)
        };
        changes.replacements[old] = Some(new);
        Some(())
    }

    /// The other text's part of the same kind that is as far out from the same statement.
    fn counterpart(&self, side: usize, part: usize) -> Option<usize> {
        let (own, other) = (&self.trees[side], &self.trees[1 - side]);
        let (kind, anchor) = (own.parts[part].kind, own.parts[part].anchor);
        let partner = (*self.partners[side].get(anchor)?)?;
        // Each part of that kind around a statement, with how many properties lie between the two.
        let around = |tree: &Tree<'_>, statement: usize| {
            let (mut found, mut crossed) = (Vec::new(), 0);
            for part in tree.outwards(tree.homes[statement].unwrap_or(ROOT)) {
                if tree.parts[part].kind == kind {
                    found.push((crossed, part));
                }
                crossed += usize::from(tree.parts[part].kind.is_keyed);
            }
            found
        };
        let (own, other) = (around(own, anchor), around(other, partner));
        let crossed = own.iter().find(|entry| entry.1 == part)?.0;
        let inside = own
            .iter()
            .filter(|entry| entry.0 == crossed)
            .position(|entry| entry.1 == part)?;
        other
            .iter()
            .filter(|entry| entry.0 == crossed)
            .nth(inside)
            .map(|entry| entry.1)
    }

    /// Finds a neighbour in the original for each of the writer's new parts, which ascend.
    fn place(&self, added: &[usize], changes: &mut Changes) -> Option<()> {
        let parts = &self.trees[NEW].parts;
        // By part, the nearest sibling before it and after it that has a kept statement.
        let mut nearest = vec![[None; 2]; parts.len()];
        for (side, index) in (0..parts.len())
            .map(|index| (0, index))
            .chain((0..parts.len()).rev().map(|index| (1, index)))
        {
            let sibling = [parts[index].previous, parts[index].next][side];
            nearest[index][side] = sibling.and_then(|sibling| {
                if parts[sibling].kept > 0 {
                    Some(sibling)
                } else {
                    nearest[sibling][side]
                }
            });
        }
        for part in added.iter().copied() {
            let [before, after] = [0, 1].map(|side| {
                let siblings =
                    std::iter::successors(nearest[part][side], |sibling| nearest[*sibling][side]);
                siblings
                    .take(FURTHEST_NEIGHBOUR)
                    .find_map(|sibling| self.counterpart(NEW, sibling))
            });
            match before.or(after) {
                Some(neighbour) => changes.added.push((neighbour, part, before.is_none())),
                None => self.replace(NEW, parts[part].parent, changes)?,
            }
        }
        Some(())
    }

    fn spell_out(&self, changes: Changes) -> Vec<Edit> {
        let trees = [&self.trees[OLD], &self.trees[NEW]];
        let (tree, style, mut edits) = (
            trees[OLD],
            Style::new(trees, self.original.quoting),
            Vec::new(),
        );
        // By part: whether one around it is replaced, and whether a later sibling stays.
        let (mut is_inside, mut is_followed) =
            (vec![false; tree.parts.len()], vec![false; tree.parts.len()]);
        for (index, part) in tree.parts.iter().enumerate().skip(1) {
            is_inside[index] =
                is_inside[part.parent] || changes.replacements[part.parent].is_some();
        }
        for (index, part) in tree.parts.iter().enumerate().rev() {
            is_followed[index] = part
                .next
                .is_some_and(|next| !changes.is_removed[next] || is_followed[next]);
        }
        for (index, part) in tree
            .parts
            .iter()
            .enumerate()
            .filter(|(index, _)| !is_inside[*index])
        {
            if let Some(new) = changes.replacements[index] {
                let text = style.transplant(
                    trees,
                    index,
                    new,
                    spacing::margin_at(tree.text, part.bytes.start),
                );
                if let Some(edit) =
                    spacing::least_edit(tree.text, part.bytes.clone(), &text, self.original.quoting)
                {
                    edits.extend(style.rescue_comments(tree, index, &edit.bytes));
                    edits.push(edit);
                }
            } else if changes.is_removed[index]
                && !part
                    .previous
                    .is_some_and(|previous| changes.is_removed[previous])
            {
                let siblings = std::iter::successors(Some(index), |part| tree.parts[*part].next);
                let run = Vec::from_iter(siblings.take_while(|part| changes.is_removed[*part]));
                for part in run.iter().copied() {
                    edits.extend(style.rescue_comments(tree, part, &tree.parts[part].bytes));
                }
                spacing::remove(tree, &run, &mut edits);
            }
        }
        let stays = |part: usize| !is_inside[part] && changes.replacements[part].is_none();
        edits.extend(
            changes
                .respelled
                .iter()
                .filter(|(home, _)| stays(*home))
                .map(|(_, edit)| edit.clone()),
        );
        for (neighbour, new, comes_first) in changes
            .added
            .into_iter()
            .filter(|added| !is_inside[added.0])
        {
            let side = if comes_first {
                Side::Before
            } else {
                Side::After {
                    is_followed: is_followed[neighbour],
                }
            };
            edits.push(style.insert(trees, neighbour, new, side));
        }
        edits
    }
}
