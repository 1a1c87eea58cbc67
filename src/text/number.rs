//! JSON's numbers.

use lexical_parse_float::FromLexical;

use super::scan::past_digits;

/// The end of the JSON number that starts at `at`, and whether it is an integer.
#[inline(always)]
pub fn scan_json_number(bytes: &[u8], at: usize) -> Option<(usize, bool)> {
    let digits = |from: usize| Some(past_digits(bytes, from)).filter(|end| *end > from);
    let start = at + usize::from(bytes.get(at) == Some(&b'-'));
    let whole = digits(start)?;
    if bytes[start] == b'0' && whole > start + 1 {
        return None;
    }
    let mut end = whole;
    if bytes.get(end) == Some(&b'.') {
        end = digits(end + 1)?;
    }
    if matches!(bytes.get(end), Some(b'e' | b'E')) {
        end = digits(end + 1 + usize::from(matches!(bytes.get(end + 1), Some(b'+' | b'-'))))?;
    }
    Some((end, end == whole))
}

/// `Some(is_integer)` when the whole text is a JSON number that our reader would take.
pub fn json_number_kind(text: &str) -> Option<bool> {
    let (end, is_integer) = scan_json_number(text.as_bytes(), 0)?;
    (end == text.len() && end <= crate::limits::MAX_NUMBER_LENGTH).then_some(is_integer)
}

/// XML Schema's numbers, like `+01.` and `.5`, as JSON spells them.
pub fn to_json_number(text: &str) -> Option<String> {
    let (sign, rest) = match text.strip_prefix('-') {
        Some(rest) => ("-", rest),
        None => ("", text.strip_prefix('+').unwrap_or(text)),
    };
    let (mantissa, exponent) = rest.split_at(rest.find(['e', 'E']).unwrap_or(rest.len()));
    let (whole, fraction) = mantissa.split_at(mantissa.find('.').unwrap_or(mantissa.len()));
    if !mantissa.starts_with(|c: char| c.is_ascii_digit() || c == '.') || mantissa == "." {
        return None;
    }
    let whole = Some(whole.trim_start_matches('0')).filter(|digits| !digits.is_empty());
    let fraction = if fraction == "." { ".0" } else { fraction };
    let number = [sign, whole.unwrap_or("0"), fraction, exponent].concat();
    json_number_kind(&number)
        .filter(|_| !whole.is_some_and(|digits| digits.starts_with('-')))
        .map(|_| number)
}

/// As `str::parse`, whose table of powers would be a hundredth of the WebAssembly download.
pub fn parse_float<F: FromLexical>(text: &str) -> Option<F> {
    F::from_lexical(text.as_bytes()).ok()
}

/// The digits that JavaScript writes for the double that is nearest to a number.
pub fn shortest_digits(number: &str) -> Option<String> {
    let double = parse_float::<f64>(number).filter(|double| double.is_finite())?;
    Some(ryu_js::Buffer::new().format(double).into())
}

/// A number of JSON or of XML Schema in a spelling that all of its value share.
pub fn value_of(number: &str) -> Option<String> {
    to_json_number(number).map(|digits| Decimal::parse(&digits).scientific())
}

/// A JSON number taken apart, with no rounding.
pub struct Decimal {
    sign: &'static str,
    /// With no zero at either end, and so none at all for zero.
    digits: String,
    /// The power of ten of the first digit.
    exponent: i64,
}

impl Decimal {
    /// `text` must be a JSON number.
    pub fn parse(text: &str) -> Self {
        let (sign, text) = text
            .strip_prefix('-')
            .map_or(("", text), |rest| ("-", rest));
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        // Far beyond any double, where it is infinity or zero either way.
        let extreme = if exponent.starts_with('-') {
            i32::MIN
        } else {
            i32::MAX
        };
        let exponent = i64::from(exponent.parse().unwrap_or(extreme));
        let all = [whole, fraction].concat();
        let significant = all.trim_start_matches('0');
        let leading_zeros = all.len() - significant.len();
        Self {
            sign,
            digits: significant.trim_end_matches('0').into(),
            exponent: exponent + whole.len() as i64 - 1 - leading_zeros as i64,
        }
    }

    /// The plain digits, if it is a whole number of at most this many.
    pub fn as_integer(&self, most_digits: i64) -> Option<String> {
        if self.digits.is_empty() {
            return Some("0".into());
        }
        let zeros = usize::try_from(self.exponent + 1 - self.digits.len() as i64).ok()?;
        (self.exponent < most_digits)
            .then(|| [self.sign, &self.digits, &"0".repeat(zeros)].concat())
    }

    /// As XML Schema's canonical doubles are written, like `1.5E3`.
    pub fn scientific(&self) -> String {
        match self.digits.split_at_checked(1) {
            None => format!("{}0.0E0", self.sign),
            Some((first, "")) => format!("{}{first}.0E{}", self.sign, self.exponent),
            Some((first, rest)) => format!("{}{first}.{rest}E{}", self.sign, self.exponent),
        }
    }
}
