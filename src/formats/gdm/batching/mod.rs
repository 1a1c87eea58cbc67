//! Streams d:swarm's JSON.

mod cut;
mod join;
mod numbers;

pub(super) use numbers::first_anonymous;

use crate::formats::batching::Batching;

pub const GDM_8: Batching = Batching {
    cutter: |_| Box::<cut::Brackets>::default(),
    items: None,
    before_writing: Some(|| Box::<numbers::Labels>::default()),
    writer: |graph, scope, _, report| super::from_graph::write_batch(graph, scope, report),
    joiner: || Box::new(join::Resources::new()),
    equals: &[],
};
