//! Reads a TOML file, and gets what it can from one that is damaged.

use toml::{Table, Value};

use crate::layout::decode_utf16;

/// The most lines that one value is expected to take.
const LONGEST_VALUE: usize = 200;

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

/// Reads each header and each key by itself. Of two values for one key, the first stands.
fn salvage(text: &str) -> Table {
    // A power cut can leave zeros in a file, and an old editor lone carriage returns.
    let text = text.replace("\r\n", "\n").replace(['\r', '\0'], "\n");
    let (lines, mut whole) = (text.lines().collect::<Vec<_>>(), Table::new());
    // This is `None` after a header that cannot be used, whose keys must not join another section.
    let mut section = Some(Vec::new());
    let mut at = 0;
    while at < lines.len() {
        if let Some(header) = header_in(lines[at]) {
            section = header.parse().ok().and_then(|header| open_section(&mut whole, header));
            at += 1;
            continue;
        }
        let (count, keys) = read_statement(&lines[at..]).unwrap_or((1, Table::new()));
        if let Some(table) = section.as_ref().and_then(|path| table_at(&mut whole, path)) {
            add_new_keys(table, keys);
        }
        at += count;
    }
    whole
}

/// The header that a line is, or was meant to be if it has a slip in its brackets.
fn header_in(line: &str) -> Option<String> {
    let line = line.trim();
    if line.starts_with('[') && line.parse::<Table>().is_ok() {
        return Some(line.to_owned());
    }
    let (before, rest) = line.split_once('[').unwrap_or(("", line));
    let name = rest.trim_start_matches('[').trim_end_matches([']', '=', ' ']);
    let is_header = line.contains(['[', ']'])
        && !before.contains(['=', '#', '"'])
        && name.starts_with(char::is_alphabetic)
        && !name.contains(" = ");
    let is_list = rest.starts_with('[') || line.ends_with("]]");
    is_header.then(|| if is_list { format!("[[{name}]]") } else { format!("[{name}]") })
}

/// Makes the table that a parsed header names, and returns the keys that lead to it.
fn open_section(whole: &mut Table, mut header: Table) -> Option<Vec<String>> {
    let mut path = Vec::new();
    while let Some((key, value)) = header.into_iter().next() {
        header = value.as_table().cloned().unwrap_or_default();
        if value.is_array() {
            let list = table_at(whole, &path)?.entry(&key).or_insert(Value::Array(Vec::new()));
            list.as_array_mut()?.push(Table::new().into());
        }
        path.push(key);
    }
    table_at(whole, &path).is_some().then_some(path)
}

/// The table at `path`, which is made if need be. A list of tables stands for its last one.
fn table_at<'a>(whole: &'a mut Table, path: &[String]) -> Option<&'a mut Table> {
    path.iter().try_fold(whole, |table, key| {
        match table.entry(key).or_insert(Table::new().into()) {
            Value::Array(all) => all.last_mut()?.as_table_mut(),
            other => other.as_table_mut(),
        }
    })
}

fn add_new_keys(table: &mut Table, keys: Table) {
    for (key, value) in keys {
        match (table.get_mut(&key), value) {
            (Some(Value::Table(known)), Value::Table(more)) => add_new_keys(known, more),
            (None, value) => _ = table.insert(key, value),
            _ => {}
        }
    }
}

/// The key and value that `lines` start with, and how many lines they take.
fn read_statement(lines: &[&str]) -> Option<(usize, Table)> {
    let parse = |lines: &[&str]| lines.join("\n").parse::<Table>().ok();
    let may_go_on = lines[0].contains('=') && lines[0].contains(['[', '{', '"', '\'']);
    let lines = &lines[..if may_go_on { LONGEST_VALUE.min(lines.len()) } else { 1 }];
    (1..=lines.len()).find_map(|count| Some((count, parse(&lines[..count])?))).or_else(|| {
        // A list with an entry to a line keeps its sound entries.
        let end = lines
            .iter()
            .position(|line| line.trim() == "]")
            .filter(|_| lines[0].trim_end().ends_with('['))?;
        let entries = lines[1..end]
            .iter()
            .map(|line| line.trim_end().trim_end_matches(',').to_owned() + "\n,");
        let sound: Vec<String> =
            entries.filter(|entry| parse(&["entry = [", entry, "]"]).is_some()).collect();
        Some((end + 1, parse(&[lines[0], &sound.join("\n"), "]"])?))
    })
}
