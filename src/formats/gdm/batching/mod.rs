//! Streams d:swarm's JSON.

mod cut;
mod join;
mod numbers;

pub(super) use numbers::first_anonymous;

use crate::formats::batching::Batching;

pub const GDM_8: Batching = Batching {
    id: "gdm-8",
    cutter: |_| Box::<cut::Nesting>::default(),
    dialect: |_, _| None,
    before_writing: Some(|| Box::<numbers::Labels>::default()),
    joiner: || Box::<join::Resources>::default(),
    equals: &[],
};
