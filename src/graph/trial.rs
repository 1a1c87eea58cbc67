//! For a writer that cannot tell from the graph alone whether its output will read back.

use super::{Graph, Verdict};
use crate::{ErrorCode, Result};

/// Judges what was `returned` from reading an attempt at writing `graph`.
///
/// An attempt may mean another graph, or pass a limit, and the writer then takes its safe way.
/// Output that does not read at all is the writer's bug: tests fail on it, and users still get the
/// safe way.
pub fn trial(graph: &Graph, returned: Result<Graph>) -> Verdict {
    match returned {
        Ok(returned) => graph.verdict(&returned),
        Err(error) => {
            debug_assert!(
                error.code() == ErrorCode::Limit,
                "a writer's output does not read back: {error}"
            );
            Verdict::Different
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Error, limits};

    #[test]
    fn an_attempt_past_a_limit_is_given_up() {
        let returned = Err(limits::exceeded("levels of nesting", 1));
        assert_eq!(trial(&Graph::new(), returned), Verdict::Different);
    }

    #[test]
    #[cfg(debug_assertions)]
    #[should_panic(expected = "does not read back")]
    fn unreadable_output_fails_a_test() {
        trial(&Graph::new(), Err(Error::syntax(0, "broken")));
    }
}
