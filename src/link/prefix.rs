//! The schemes and hosts that a game accepts links from.

use regex::Regex;

use super::{address::split_scheme, error::LinkError};

#[derive(Clone, Debug, Default)]
pub(crate) struct Prefixes(Vec<Regex>);

impl Prefixes {
    /// `*` stands for part of a host's name.
    pub(crate) fn add(&mut self, prefix: &str) -> Result<(), regex::Error> {
        let pattern = regex::escape(prefix).replace(r"\*", "[a-z0-9.-]+");
        // Without this, `https://example.com` would let in `https://example.com.evil.net`.
        let pattern = match prefix.ends_with("://") {
            true => format!("(?is)^{pattern}(.*)$"),
            false => format!("(?is)^{}([/?#].*|)$", pattern.trim_end_matches('/')),
        };
        Regex::new(&pattern).map(|prefix| self.0.push(prefix))
    }

    /// `link` less the longest prefix that it starts with. A bare path needs none.
    pub(crate) fn strip<'a>(&self, link: &'a str) -> Result<&'a str, LinkError> {
        if self.0.is_empty() || split_scheme(link).is_none() {
            return Ok(link);
        }
        let rests =
            self.0.iter().filter_map(|prefix| Some(prefix.captures(link)?.get(1)?.as_str()));
        rests.min_by_key(|rest| rest.len()).ok_or_else(|| LinkError::UnknownPrefix(link.to_owned()))
    }
}
