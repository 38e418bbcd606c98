//! The bounds that keep content and loops from exhausting memory or the stack.

/// The most screens that one navigator holds, and the most entries that one history keeps.
pub(crate) const MAX_ENTRIES: usize = 1024;

/// How deep navigators may nest.
pub(crate) const MAX_DEPTH: usize = 16;
