//! From a file's text to a layout.
//!
//! 1. `block` reads the nesting, and leaves each value as a slice of the text.
//! 2. `include` puts included files in their places.
//! 3. `entries` makes navigators, groups and screens of the blocks.
//! 4. `reader`, `action`, `item` and `style` read the values in them.

mod action;
mod block;
mod entries;
mod include;
mod item;
mod reader;
mod style;

use std::{collections::HashMap, path::Path, path::PathBuf, sync::Arc};

pub(crate) use reader::{Reader, Record};

pub(super) use include::includes;
pub(super) use reader::Fetched;

use super::{builder::Layout, error::LayoutError, index::LayoutIndex, source::Source};
use crate::router::syntax::{Body, Raw};
use block::Depth;

pub(super) fn layout(
    main: &Arc<Source>,
    files: &HashMap<PathBuf, Fetched>,
) -> Result<Layout, LayoutError> {
    let block = block::read(main, Depth::TOP)?;
    let mut reader = Reader { files: Some(files), ..Reader::new(main) };
    let layout = reader.through_includes(&block, Reader::navigator).unwrap_or_default();
    if !reader.is_incomplete {
        LayoutIndex::collecting(&layout, &mut reader.problems);
    }
    match reader.problems.into_result(()) {
        Ok(()) => Ok(layout),
        Err(mut error) => {
            error.partial = (!reader.is_incomplete).then(|| Arc::new(layout));
            Err(error)
        }
    }
}

/// Reads a file of the form `(key: value, ..)`, with the same errors as a layout file gets.
pub(crate) fn read_record<T>(
    file: &str,
    bytes: &[u8],
    keys: &[&str],
    read: impl FnOnce(&mut Reader<'_>, &Record<'_>) -> T,
) -> Result<T, LayoutError> {
    let source = Source::decode(Path::new(file), bytes)?;
    let record: Raw<'_> = source.parse()?;
    let mut reader = Reader::new(&source);
    let fields = reader.record(record, keys).unwrap_or_default();
    let value = read(&mut reader, &fields);
    reader.problems.into_result(value)
}

/// Reads a file of the form `{"key": "text", ..}`.
pub(crate) fn read_table(file: &str, bytes: &[u8]) -> Result<Vec<(String, String)>, LayoutError> {
    let source = Source::decode(Path::new(file), bytes)?;
    let table: Raw<'_> = source.parse()?;
    let mut reader = Reader::new(&source);
    let Body::Map(pairs) = table.body() else {
        reader.fault(table.text(), || "expected `{\"Original\": \"Translation\", ..}`".into());
        return reader.problems.into_result(Vec::new());
    };
    reader.check_repeats(pairs.iter().map(|(key, _)| key.text()));
    let read = |(key, text): (Raw<'_>, Raw<'_>)| reader.value(key).zip(reader.value(text));
    let entries = pairs.into_iter().filter_map(read).collect();
    reader.problems.into_result(entries)
}

/// One action, as a layout file has it.
#[cfg(any(feature = "testing", feature = "inspector"))]
pub(crate) fn read_action(text: &str) -> Result<crate::router::Action, LayoutError> {
    let source = Arc::new(Source { path: "action".into(), text: text.to_owned() });
    let mut reader = Reader::new(&source);
    let action = reader.action(source.parse()?);
    reader.problems.into_result(action.unwrap_or_default())
}
