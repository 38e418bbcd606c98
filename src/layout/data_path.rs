//! The name of one of the game's values, as in `Prefs.audio.volume` or `Player/Health.now`.

use std::{fmt, sync::Arc};

/// How many paths may lie inside each other, as two do in `Saves.slots.{Saves.chosen}`.
const MAX_NESTING: usize = 4;

/// The name that stands for a screen's params.
pub(crate) const PARAMS: &str = "params";

/// The name that stands for the number of a root's player.
pub(crate) const PLAYER: &str = "player";

/// Before a slash, this says that a resource is the plugin's own. The rows of ready-made settings
/// are bound so, since the game may have a resource of the same name.
pub(crate) const OWN_RESOURCES: &str = "ScreenNav";

/// A first name and then fields, with dots between them.
///
/// Any text makes one, so that a builder cannot fail. [`Self::check`] says whether it is well
/// formed.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct DataPath(Arc<str>);

impl DataPath {
    pub(crate) fn as_str(&self) -> &str {
        &self.0
    }

    pub(crate) fn check(&self) -> Result<(), String> {
        match index_advice(&self.0) {
            Some(advice) => Err(advice),
            None if is_path(&self.0) => Ok(()),
            None => match in_braces(&self.0).filter(|inside| is_path(inside)) {
                Some(inside) => Err(format!("this path takes no braces: write `{inside}`")),
                None => Err(format!(
                    "`{self}` is no binding; write a resource's name and then fields, as in `Prefs.audio.volume`"
                )),
            },
        }
    }
}

/// What follows one dot in a path.
#[derive(Clone, Copy)]
pub(crate) enum Segment<'a> {
    /// A field, an index or a map's key.
    Name(&'a str),
    /// Another path, whose value is the index or the key.
    Path(&'a str),
}

/// The first name of `path`, and what follows each of its dots.
pub(crate) fn split_path(path: &str) -> (&str, impl Iterator<Item = Segment<'_>>) {
    let mut depth = 0_usize;
    let mut parts = path.split(move |letter: char| {
        depth = (depth + usize::from(letter == '{')).saturating_sub(usize::from(letter == '}'));
        letter == '.' && depth == 0
    });
    let first = parts.next().unwrap_or_default();
    (first, parts.map(|part| in_braces(part).map_or(Segment::Name(part), Segment::Path)))
}

/// The first name of `path`, and of each path inside it.
pub(crate) fn first_names(path: &str) -> impl Iterator<Item = &str> {
    path.split('{').map(|part| part.split(['.', '}', ':']).next().unwrap_or_default())
}

fn in_braces(text: &str) -> Option<&str> {
    text.strip_prefix('{')?.strip_suffix('}')
}

pub(super) fn is_name(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|letter| letter.is_alphanumeric() || letter == '_')
}

/// Whether `text` has the form `Resource.field.0`, or `Marker/Component.{other.path}`.
pub(crate) fn is_path(text: &str) -> bool {
    is_path_within(text, MAX_NESTING)
}

fn is_path_within(text: &str, levels: usize) -> bool {
    let (first, mut rest) = split_path(text);
    let is_sound = |segment: Segment<'_>| match segment {
        Segment::Name(name) => is_name(name),
        Segment::Path(inner) => levels > 1 && is_path_within(inner, levels - 1),
    };
    first.splitn(2, '/').all(is_name) && rest.all(is_sound)
}

/// How to correct `text`, if it is a path with a Rust index such as `[0]`.
pub(super) fn index_advice(text: &str) -> Option<String> {
    let dotted = text.contains('[').then(|| text.replace('[', ".").replace(']', ""))?;
    is_path(&dotted).then(|| format!("an index follows a dot: write `{dotted}`"))
}

impl From<&str> for DataPath {
    fn from(text: &str) -> Self {
        Self(text.into())
    }
}

impl From<String> for DataPath {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

impl fmt::Display for DataPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl fmt::Debug for DataPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.0, f)
    }
}
