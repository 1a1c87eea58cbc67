//! Writes lists, and tells where plain brackets would mean several values instead.

use super::{Form, ListRule, Place, Printer, unwritable};
use crate::Result;
use crate::formats::json::shared::dialect;
use crate::formats::json::shared::namemap::{Conventions, VALUES};
use crate::graph::Term;
use crate::graph::outline::{Items, Shape};
use crate::graph::vocabulary::RDF_NIL;

impl<'g> Printer<'g> {
    /// Whether a list in plain brackets would be taken for several values, or turn several into a list.
    pub(super) fn is_misread_bare(&mut self, form: &Form<'g>, place: Place) -> bool {
        match (form, place.lists) {
            (Form::List(_), ListRule::Never) => !self.has_lists,
            (Form::List(Some(items)), ListRule::UnlessDistinct) => self.are_several_values(items),
            _ => false,
        }
    }

    /// Whether a property's only value is a list that plain brackets do not make one.
    #[inline]
    pub(super) fn is_unmarked_list(&mut self, value: Term) -> bool {
        matches!(self.outline.shape(value), Shape::List(items) if self.are_several_values(&items))
    }

    fn are_several_values(&mut self, items: &Items<'g>) -> bool {
        let is_array =
            |item: Term| item == RDF_NIL || matches!(self.outline.shape(item), Shape::List(_));
        !self.has_lists
            && items.clone().nth(1).is_some()
            && !items.clone().any(is_array)
            && dialect::are_distinct(
                &mut items.clone().map(|item| (item, None)),
                &mut self.scratch,
            )
    }

    pub(super) fn list_in_object(&mut self, items: Option<Items<'g>>, place: Place) -> Result<()> {
        if self.speller.names.conventions == Conventions::None {
            return Err(unwritable("a list that would read as several values"));
        }
        self.json.open("{");
        self.json.fixed_key(VALUES);
        self.list(items, place)?;
        self.json.close("}");
        Ok(())
    }

    pub(super) fn list(&mut self, items: Option<Items<'g>>, place: Place) -> Result<()> {
        self.open("[")?;
        for item in items.into_iter().flatten() {
            self.json.item();
            self.value(
                item,
                place.context,
                Place {
                    is_top: false,
                    lists: ListRule::Always,
                    ..place
                },
            )?;
        }
        self.json.close("]");
        Ok(())
    }
}
