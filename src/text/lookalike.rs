//! Names text that is in none of our formats, which OGDL's block syntax would take all the same.

/// How many lines are looked at.
const SAMPLE: usize = 200;
/// Words that sentences have, and data seldom.
const SMALL_WORDS: [&str; 16] = [
    "the", "is", "are", "was", "were", "and", "of", "to", "in", "that", "this", "with", "has",
    "have", "for", "not",
];

/// What a file that is no text looks like, by its first bytes.
pub fn binary_lookalike(bytes: &[u8]) -> Option<&'static str> {
    Some(match bytes {
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => "a zip archive",
        [0x1F, 0x8B, ..] => "a gzip file",
        [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', ..] => "a bzip2 file",
        [0xFD, b'7', b'z', b'X', b'Z', ..] => "an xz file",
        [0x28, 0xB5, 0x2F, 0xFD, ..] => "a Zstandard file",
        [b'%', b'P', b'D', b'F', b'-', ..] => "PDF",
        [b'$', b'H', b'D', b'T', ..] => "HDT",
        _ if bytes.get(20..24) == Some(b"4500") && bytes[..5].iter().all(u8::is_ascii_digit) => {
            "MARC 21"
        }
        _ => return None,
    })
}

/// What the text looks like, as in "it looks like YAML".
pub fn lookalike(text: &str) -> Option<&'static str> {
    let lines = sample(text);
    let first = lines.first()?.trim();
    let share = |test: &dyn Fn(&str) -> bool| {
        100 * lines.iter().filter(|line| test(line.trim())).count() / lines.len()
    };
    let has_indentation = lines.iter().any(|line| line.starts_with([' ', '\t']));
    if first == "0 HEAD" {
        Some("GEDCOM")
    } else if is_dot(&lines) {
        Some("Graphviz's DOT")
    } else if first == "---"
        || first.starts_with("%YAML")
        || is_yaml(first) && share(&is_yaml) >= 50
    {
        Some("YAML")
    } else if share(&is_setting) >= 60 {
        Some("TOML or an INI file")
    } else if !has_indentation && is_table(&lines) {
        Some("CSV")
    } else if share(&is_sentence) >= if has_indentation { 66 } else { 33 } {
        Some("prose")
    } else {
        None
    }
}

/// The first lines that are neither blank nor comments, with what is in double quotes left out.
fn sample(text: &str) -> Vec<String> {
    const LONGEST: usize = 4000;
    let (mut lines, mut is_quoted) = (Vec::new(), false);
    for line in text.lines().take(SAMPLE) {
        let start = line.trim_start();
        if !is_quoted && (start.starts_with('#') || start.starts_with("//")) {
            continue;
        }
        let mut kept = String::new();
        let mut characters = line.chars().take(LONGEST);
        while let Some(character) = characters.next() {
            match character {
                '"' => is_quoted = !is_quoted,
                '\\' if is_quoted => drop(characters.next()),
                _ => {}
            }
            if !is_quoted {
                kept.push(character);
            }
        }
        // What follows is a block of free text.
        let opens_block = kept.ends_with(" \\") || kept.ends_with(": |") || kept.ends_with(": >");
        if !kept.trim().is_empty() {
            lines.push(kept);
        }
        if opens_block {
            break;
        }
    }
    lines
}

fn is_dot(lines: &[String]) -> bool {
    let head = lines[0].trim().trim_start_matches("strict ");
    let has_body = lines.iter().take(2).any(|line| line.contains('{'));
    let has_statements = lines
        .iter()
        .any(|line| line.contains("--") || line.contains(['=', ';']));
    match head.split([' ', '{']).next() {
        Some("digraph") => has_body,
        Some("graph") => has_body && has_statements,
        _ => false,
    }
}

fn is_yaml(line: &str) -> bool {
    let is_entry = line.split_once(':').is_some_and(|(key, value)| {
        !key.is_empty()
            && !key.ends_with(' ')
            && !key.contains(['(', '{'])
            && key.split(' ').count() <= 3
            && (value.is_empty() || value.starts_with(' '))
    });
    is_entry || line.starts_with("- ")
}

fn is_setting(line: &str) -> bool {
    let is_name = |name: &str| {
        !name.is_empty()
            && name
                .chars()
                .all(|c| c.is_alphanumeric() || "_-.".contains(c))
    };
    let section = line
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'));
    section.is_some_and(is_name)
        || line
            .split_once('=')
            .is_some_and(|(key, _)| is_name(key.trim_end()))
}

/// Whether all lines have the same number of fields. The sample may cut the last one short.
fn is_table(lines: &[String]) -> bool {
    let has_columns = |separator: char| {
        let count = |line: &String| line.matches(separator).count();
        let whole = &lines[1..lines.len().max(3) - 1];
        count(&lines[0]) > 0 && whole.iter().all(|line| count(line) == count(&lines[0]))
    };
    lines.len() > 1
        && !lines[0].contains(['{', '<'])
        && !lines[0].contains(" (")
        && !lines[0].starts_with('(')
        && !is_sentence(&lines[0])
        && [',', ';', '\t'].into_iter().any(has_columns)
}

fn is_sentence(line: &str) -> bool {
    let is_word = |token: &&str| {
        let letters = token.trim_matches(|c: char| ".,;:!?()'*".contains(c));
        !letters.is_empty()
            && letters
                .chars()
                .all(|c| c.is_alphabetic() || "'’-".contains(c))
    };
    let tokens: Vec<&str> = line.split(' ').collect();
    let words = tokens.iter().copied().filter(is_word).count();
    let has_small_word = tokens.iter().any(|token| SMALL_WORDS.contains(token));
    let is_punctuated = line.ends_with(['.', '!', '?']) && !line.ends_with(" .");
    2 * words > tokens.len()
        && (words > 8 || words >= 2 && is_punctuated || words >= 4 && has_small_word)
}
