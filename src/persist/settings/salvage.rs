//! Reads a TOML file, and gets what it can from one that is damaged.

use toml::Table;

use crate::layout::decode_utf16;

/// The most lines that one value is expected to take.
const LONGEST_VALUE: usize = 200;

/// The most repeated keys and sections that are dropped, as each takes another parse of the file.
const MOST_REPEATS: usize = 100;

/// What the file holds, and what is wrong with it if anything is.
pub(super) fn read(bytes: &[u8]) -> (Table, Option<String>) {
    let text = decode_utf16(bytes).map_or_else(|| String::from_utf8(bytes.to_vec()), Ok);
    let is_text = text.is_ok();
    let text = text.unwrap_or_else(|_| String::from_utf8_lossy(bytes).into_owned());
    let text = text.trim_start_matches('\u{FEFF}');
    match text.parse::<Table>() {
        Ok(table) => (table, (!is_text).then(|| "it is not all UTF-8".to_owned())),
        Err(error) => {
            let before = text.get(..error.span().map_or(0, |span| span.start)).unwrap_or_default();
            let line = before.matches('\n').count() + 1;
            (salvage(text), Some(format!("line {line}: {}", error.message())))
        }
    }
}

fn salvage(text: &str) -> Table {
    // A power cut can leave zeros in a file, and an old editor lone carriage returns.
    let text = text.replace("\r\n", "\n").replace(['\r', '\0'], "\n");
    let mut statements = sound_statements(&text.lines().collect::<Vec<_>>());
    // Each statement is sound by itself, so what can still be wrong is a repeated name.
    for _ in 0..MOST_REPEATS {
        let error = match statements.concat().parse::<Table>() {
            Ok(table) => return table,
            Err(error) => error,
        };
        let (place, mut end) = (error.span().map_or(0, |span| span.start), 0);
        let Some(at) = statements.iter().position(|own| {
            end += own.len();
            place < end
        }) else {
            break;
        };
        let is_header = statements[at].trim_start().starts_with('[');
        statements[at] = if is_header { stray_header(at) } else { String::new() };
    }
    Table::new()
}

/// Each key with its value, and each header, that can be read by itself.
fn sound_statements(lines: &[&str]) -> Vec<String> {
    let is_sound = |text: &String| text.parse::<Table>().is_ok();
    let (mut all, mut at) = (Vec::new(), 0);
    while at < lines.len() {
        let may_go_on = lines[at].contains('=') && lines[at].contains(['[', '{', '"', '\'']);
        let most = if may_go_on { LONGEST_VALUE.min(lines.len() - at) } else { 1 };
        let mut tries = (1..=most).map(|count| (count, lines[at..at + count].join("\n") + "\n"));
        let (count, statement) = tries.find(|(_, text)| is_sound(text)).unwrap_or_else(|| {
            let header = mended_header(lines[at]);
            (
                1,
                header
                    .map(|own| Some(own).filter(is_sound).unwrap_or(stray_header(at)))
                    .unwrap_or_default(),
            )
        });
        all.push(statement);
        at += count;
    }
    all
}

/// The header that a line was meant to be, if it looks like one with a slip in its brackets.
fn mended_header(line: &str) -> Option<String> {
    let line = line.trim();
    let name = line.trim_start_matches('[').split(']').next()?.trim();
    let is_header = (line.starts_with('[') || line.ends_with(']'))
        && name.starts_with(char::is_alphabetic)
        && !line.contains(['=', ',']);
    let is_list = line.starts_with("[[") || line.ends_with("]]");
    is_header.then(|| if is_list { format!("[[{name}]]\n") } else { format!("[{name}]\n") })
}

/// Stands in for a header that cannot be used, so that its keys do not join the section before it.
fn stray_header(at: usize) -> String {
    format!("[[unreadable_{at}]]\n")
}
