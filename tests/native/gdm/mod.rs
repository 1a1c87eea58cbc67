//! GDM's eight serialisations.

mod dswarm;
mod proposals;
