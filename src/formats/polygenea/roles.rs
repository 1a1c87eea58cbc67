//! Which nodes are plain graph data, and which need statements of the dialect.
//!
//! The reader follows this, and the writer checks against it that its output reads back the same.

use super::form::{Form, Target};
use super::pool::{Dataset, Pool, Value};
use super::vocabulary::{ID, Spelled, read_slug};
use crate::graph::{Kind, Term, Terms};

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// A context, a node or a statement, and nothing more.
    Plain,
    /// As `Plain`, for a subject that nothing refers to.
    Bare,
    /// It has statements of the dialect.
    Described,
    /// A subject that shares its slug, and so is a blank node that states it.
    Namesake,
}

/// By cell, a node's role.
pub fn roles(dataset: &Dataset, terms: &Terms) -> Vec<Role> {
    let pool = &dataset.pool;
    let (mut is_source, mut is_referenced) = (vec![false; pool.len()], vec![false; pool.len()]);
    for node in &dataset.nodes {
        pool.references(*node, &mut |referent, target| {
            let marks = if target == Target::Source {
                &mut is_source
            } else {
                &mut is_referenced
            };
            marks[referent.index()] = true;
        });
    }
    let mut roles = vec![Role::Plain; pool.len()];
    // By name: how many subjects want it, up to 2.
    let mut claimants = vec![0_u8; terms.len()];
    for node in &dataset.nodes {
        let is_referenced = is_referenced[node.index()];
        let is_plain = match (pool.form(*node), pool.values(*node)) {
            (Some(Form::OutRef), _) => {
                is_source[node.index()]
                    && !is_referenced
                    && context_id(pool, terms, *node).is_some()
            }
            (Some(Form::Subject), [source, slug]) => {
                let is_plain = roles[source.index()] == Role::Plain
                    && context_id(pool, terms, *source) == Some(None);
                let name = match read_slug(slug.text(terms)) {
                    Spelled::Blank(_) if is_plain => None,
                    Spelled::Escaped(name) if is_plain => terms.find(Kind::Name, &name),
                    _ => slug.term(),
                };
                if let Some(name) = name {
                    claimants[name.index()] = 2.min(claimants[name.index()] + 1);
                }
                if is_plain && !is_referenced {
                    roles[node.index()] = Role::Bare;
                }
                is_plain
            }
            (Some(Form::Property | Form::Connection), _) => !is_referenced,
            _ => false,
        };
        if !is_plain {
            roles[node.index()] = Role::Described;
        }
    }
    for node in dataset
        .nodes
        .iter()
        .filter(|node| pool.form(**node) == Some(Form::Subject))
    {
        if roles[node.index()] == Role::Described && claimants[pool.values(*node)[1].index()] > 1 {
            roles[node.index()] = Role::Namesake;
        }
    }
    roles
}

/// For an `O` that says no more than a context does: its `id`, or none if it is empty.
pub fn context_id(pool: &Pool, terms: &Terms, source: Value) -> Option<Option<Term>> {
    let (Some(Form::OutRef), [parents, details]) = (pool.form(source), pool.values(source)) else {
        return None;
    };
    match (pool.values(*parents), pool.values(*details)) {
        ([], []) => Some(None),
        ([], [detail]) if pool.values(*detail)[0].text(terms) == ID => pool.values(*detail)[1]
            .term()
            .filter(|id| terms.kind(*id) == Kind::Text)
            .map(Some),
        _ => None,
    }
}
