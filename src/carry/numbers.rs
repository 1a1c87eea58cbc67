//! Numbers that a format would write as something else, where the user wants numbers.

use super::annotation::Annotation;
use super::{Packing, Values, example};
use crate::graph::Kind;
use crate::graph::vocabulary::XSD_DOUBLE;
use crate::report::Loss;
use crate::text::number::json_number_kind;

const WHOLE_DOUBLES: Loss = Loss {
    code: "spelling",
    what: "spellings of doubles with no decimal point",
};

pub(super) fn pack(packing: &mut Packing<'_, '_>) {
    let Packing {
        graph,
        holds,
        report,
        ..
    } = packing;
    if holds.values != Values::Arrays {
        return;
    }
    // A store gives JSON's `1.0` back as a double that is spelled `1`.
    if packing.lists {
        graph.to_mut().change_literals(&mut |graph, said| {
            let digits = graph.terms.value(said.object);
            if graph.terms.kind(said.object) != Kind::Typed(XSD_DOUBLE)
                || json_number_kind(digits) != Some(true)
            {
                return None;
            }
            report.discard(WHOLE_DOUBLES, || example(graph, &said));
            Some(graph.terms.typed(&format!("{digits}.0"), XSD_DOUBLE))
        });
    }
    if packing.plain && Annotation::any_not_held(holds, &graph.terms) {
        graph.to_mut().change_literals(&mut |graph, said| {
            let annotation = Annotation::not_held(holds, &graph.terms, said.object)?;
            let bare = graph.terms.bare_scalar(said.object)?;
            report.discard(annotation.loss(), || example(graph, &said));
            Some(bare)
        });
    }
}
