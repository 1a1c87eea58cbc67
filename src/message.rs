//! The words of an error or a notice, with the option that they name kept apart.

/// The place where a message names an option, so that a command line can put its flag there and a
/// page its control.
///
/// ```
/// let error = graphtrip::read(b"\xE9", &Default::default()).unwrap_err();
/// let option = error.option().unwrap();
/// assert_eq!(option.name, "encoding");
/// assert!(option.worded("--encoding").contains("name it with --encoding"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NamedOption {
    /// The field of [`Options`](crate::Options), like `base`.
    pub name: &'static str,
    /// The message up to the words for the option.
    pub before: String,
    /// The message after them.
    pub after: String,
}

impl NamedOption {
    /// The message, with `words` for the option.
    pub fn worded(&self, words: &str) -> String {
        format!("{}{words}{}", self.before, self.after)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Message {
    pub text: String,
    pub option: Option<NamedOption>,
}

impl Message {
    pub fn naming(before: &str, name: &'static str, after: &str) -> Self {
        let option = NamedOption {
            name,
            before: before.into(),
            after: after.into(),
        };
        Self {
            text: option.worded(&format!("the option `{name}`")),
            option: Some(option),
        }
    }

    /// This message, a `joint`, and the `next`. Of two options, the first is the one that is named.
    pub fn then(&self, joint: &str, next: &Self) -> Self {
        match (&self.option, &next.option) {
            (Some(own), _) => Self::naming(
                &own.before,
                own.name,
                &format!("{}{joint}{}", own.after, next.text),
            ),
            (None, Some(its)) => Self::naming(
                &format!("{}{joint}{}", self.text, its.before),
                its.name,
                &its.after,
            ),
            (None, None) => format!("{}{joint}{}", self.text, next.text).into(),
        }
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self { text, option: None }
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        String::from(text).into()
    }
}
