//! Tells a document's format from its content and its file name.

use std::borrow::Cow;

use crate::formats::{Likeness, Sniffer};
use crate::message::Message;
use crate::{Error, ErrorCode, Format, Options, Result, format, formats, text};

pub(crate) const EMPTY: &str = "the input is empty";

/// The format of `input`, or `None` when that cannot be told.
///
/// ```
/// assert_eq!(graphtrip::detect(b"@prefix ex: <urn:ex:> .", None).unwrap().id, "turtle");
/// assert!(graphtrip::detect(b"", None).is_none());
/// ```
pub fn detect(input: &[u8], file_name: Option<&str>) -> Option<&'static Format> {
    Ratings::new(input, &Options::default()).choose(file_name)
}

pub(crate) fn require(input: &[u8], options: &Options) -> Result<&'static Format> {
    let ratings = Ratings::of_readable(input, options);
    if let Some(format) = ratings.choose(options.file_name.as_deref()) {
        return Ok(format);
    }
    if let Some(other) = text::binary_lookalike(input) {
        return Err(Error::foreign(ErrorCode::Undetected, other));
    }
    let text = text::decode(input, options.encoding.as_deref())?;
    if text.trim().is_empty() {
        let hint = Message::naming(
            "to read it as an empty graph, name its format with ",
            "from",
            "",
        );
        return Err(Error::new(ErrorCode::Undetected, EMPTY).with_hint(hint));
    }
    let Some(other) = text::lookalike(&text) else {
        let message = Message::naming("cannot tell the input's format; name it with ", "from", "");
        return Err(Error::saying(ErrorCode::Undetected, message));
    };
    let hint = Message::naming("if it is something else, name its format with ", "from", "");
    Err(Error::foreign(ErrorCode::Undetected, other).with_hint(hint))
}

/// The format that the content points to, if it points there more than to `failed`.
pub(crate) fn better_than(
    failed: &Format,
    input: &[u8],
    options: &Options,
) -> Option<&'static Format> {
    let ratings = Ratings::of_readable(input, options);
    let own = ratings.all.iter().find(|rating| rating.0 == failed);
    let (leader, likeness) = ratings.leader("")?;
    if leader != failed && Some(likeness) <= own.map(|rating| rating.1) {
        return None;
    }
    ratings.choose(None).filter(|chosen| *chosen != failed)
}

impl Options {
    /// Whether only the input's content tells its format, and neither an option nor an extension of just one format.
    pub(crate) fn leave_format_open(&self) -> bool {
        let file_name = self
            .file_name
            .as_deref()
            .unwrap_or_default()
            .to_ascii_lowercase();
        let named = formats()
            .iter()
            .filter(|format| has_extension(format, &file_name));
        self.from.is_none() && named.count() != 1
    }
}

/// The detected format and a rival, if another reads the input too, and to another graph.
#[doc(hidden)]
#[cfg(feature = "cli")]
pub fn rival(input: &[u8], options: &Options) -> Option<[&'static Format; 2]> {
    /// Past this size, a second reading would cost more than a needless remark.
    const MOST_TRIED_BYTES: usize = 1 << 20;

    let ratings = Ratings::of_readable(input, options);
    let chosen = ratings
        .choose(options.file_name.as_deref())
        .filter(|_| options.leave_format_open())?;
    // A sniffer rates only what speaks for its format, and any JSON format may read any JSON.
    let is_json = |format: &Format| format.hooks.json.is_some_and(|json| !json.syntax.is_lines);
    let mut rivals = ratings.all.iter().filter(|(format, likeness)| {
        let is_alike = is_json(format) && is_json(chosen) && format.family == chosen.family;
        *format != chosen
            && (is_alike || *likeness >= Likeness::Possible && format.family != chosen.family)
    });
    if input.len() > MOST_TRIED_BYTES {
        return rivals.next().map(|rating| [chosen, rating.0]);
    }
    let graph_as = |format| {
        crate::read::read_from(format, input, options, crate::read::Keep::Nothing)
            .map(|read| read.graph)
    };
    let own = graph_as(chosen).ok()?;
    let differs = |rating: &&Rating| {
        graph_as(rating.0).is_ok_and(|graph| graph.verdict(&own) != crate::Verdict::Same)
    };
    rivals.find(differs).map(|rating| [chosen, rating.0])
}

type Rating = (&'static Format, Likeness);

struct Ratings<'a> {
    text: Cow<'a, str>,
    all: Vec<Rating>,
}

impl<'a> Ratings<'a> {
    fn new(input: &'a [u8], options: &Options) -> Self {
        // Text in an unknown encoding still shows its format, and then gets the error that names the cause.
        let text = text::decode(input, options.encoding.as_deref())
            .unwrap_or_else(|_| String::from_utf8_lossy(input));
        let has_no_text = text.trim_start().is_empty() || text::binary_lookalike(input).is_some();
        let sniff = |format: &Format| match format.sniffer {
            Sniffer::Binary(sniff) => sniff(input, options),
            _ if has_no_text => Likeness::No,
            Sniffer::Text(sniff) => sniff(&text),
        };
        let all = formats()
            .iter()
            .map(|format| (format, sniff(format)))
            .collect();
        Self { text, all }
    }

    /// With no schema at hand, JSON that merely resembles an instance of one is read as ordinary JSON.
    fn of_readable(input: &'a [u8], options: &Options) -> Self {
        let mut ratings = Self::new(input, options);
        ratings.all.retain(|(format, _)| {
            format.binary || !format.needs_schema || options.schema.is_some()
        });
        ratings
    }

    fn choose(&self, file_name: Option<&str>) -> Option<&'static Format> {
        let file_name = file_name.unwrap_or_default().to_ascii_lowercase();
        let mut named = self
            .all
            .iter()
            .filter(|rating| has_extension(rating.0, &file_name));
        if let (Some((only, likeness)), None) = (named.next(), named.next())
            && *likeness > Likeness::No
        {
            return Some(self.look_closer(only, true));
        }
        let (leader, likeness) = self.leader(&file_name)?;
        let is_foreign = likeness == Likeness::LastResort
            && !has_extension(leader, &file_name)
            && text::lookalike(&self.text).is_some();
        match likeness {
            _ if is_foreign => None,
            Likeness::No => Some(leader),
            _ => Some(self.look_closer(leader, false)),
        }
    }

    fn look_closer(&self, chosen: &'static Format, is_named: bool) -> &'static Format {
        let look = chosen.hooks.closer_look;
        let found = look.and_then(|look| look(&self.text, is_named));
        found.and_then(|id| format(id).ok()).unwrap_or(chosen)
    }

    /// The best rating, with the file's name to settle a tie.
    fn leader(&self, file_name: &str) -> Option<Rating> {
        let best_of = |is_candidate: &dyn Fn(&Rating) -> bool| {
            let candidates = self.all.iter().copied().filter(is_candidate);
            // The first of equals.
            candidates.rev().max_by_key(|rating| rating.1)
        };
        let best = best_of(&|_| true)?;
        let named = best_of(&|rating| has_extension(rating.0, file_name));
        let is_alone = self.all.iter().filter(|rating| rating.1 == best.1).count() == 1;
        match best.1 {
            // The name's format at least gives an error with a position.
            Likeness::No | Likeness::IfNamed => named,
            Likeness::UnlessNamedOtherwise => named.or(Some(best)),
            _ if is_alone => Some(best),
            likeness => named.filter(|named| named.1 == likeness),
        }
    }
}

fn has_extension(format: &Format, file_name: &str) -> bool {
    format
        .extensions
        .iter()
        .any(|extension| file_name.ends_with(extension))
}
