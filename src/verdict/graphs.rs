//! Compares graphs by what they mean, which is the same in every version of the vocabulary.

use std::borrow::Cow;

use crate::formats;
use crate::graph::{Order, Showing, root};
use crate::{Diff, Graph, Verdict};

impl Graph {
    /// Compares this graph with `other`. The diff is empty unless they are different.
    ///
    /// ```
    /// # use graphtrip::Verdict;
    /// let read = |text: &str| graphtrip::read(text.as_bytes(), &Default::default()).unwrap().graph;
    /// let (verdict, diff) = read("_:a <urn:p> 'x' .").compare(&read("_:b <urn:p> 'y' ."));
    /// assert_eq!(verdict, Verdict::Different);
    /// assert_eq!(diff.lost, [r#"_:a <urn:p> "x""#]);
    /// ```
    pub fn compare(&self, other: &Self) -> (Verdict, Diff) {
        judge([self, other], false, None, Some(Showing::default()))
    }

    /// As [`compare`](Self::compare), giving up after `budget` steps of search.
    pub fn compare_within(&self, other: &Self, budget: usize) -> (Verdict, Diff) {
        judge([self, other], false, Some(budget), Some(Showing::default()))
    }

    /// As [`compare`](Self::compare), with a property's values in any order, as most RDF tools have them.
    ///
    /// ```
    /// let read = |text: &str| graphtrip::read(text.as_bytes(), &Default::default()).unwrap().graph;
    /// let (verdict, _) = read("<urn:a> <urn:p> 1, 2 .").compare_ignoring_order(&read("<urn:a> <urn:p> 2, 1 ."));
    /// assert_eq!(verdict, graphtrip::Verdict::Same);
    /// ```
    pub fn compare_ignoring_order(&self, other: &Self) -> (Verdict, Diff) {
        judge([self, other], true, None, Some(Showing::default()))
    }

    /// The verdict of [`compare`](Self::compare), without the cost of a diff.
    pub(crate) fn verdict(&self, other: &Self) -> Verdict {
        self.verdict_by(other, false)
    }

    pub(crate) fn verdict_by(&self, other: &Self, ignores_order: bool) -> Verdict {
        judge([self, other], ignores_order, None, None).0
    }
}

pub(crate) fn judge(
    graphs: [&Graph; 2],
    ignores_order: bool,
    budget: Option<usize>,
    showing: Option<Showing<'_>>,
) -> (Verdict, Diff) {
    let mut graphs = graphs.map(Cow::Borrowed);
    graphs.iter_mut().for_each(formats::upgrade);
    // One array of objects is records to pJSON and OGDL, and a list to plain JSON.
    if root::has_records(&graphs[0]) != root::has_records(&graphs[1]) {
        for graph in &mut graphs {
            if let Some(listed) = root::records_as_array(graph) {
                *graph = Cow::Owned(listed);
            }
        }
    }
    let sets = formats::set_properties();
    let order = if ignores_order {
        Order::Ignored
    } else {
        Order::CountsBut(&sets)
    };
    graphs[0].judge(&graphs[1], order, budget, showing)
}
