//! The text of a link, apart from any layout.

use std::fmt;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::error::LinkError;

/// Everything but RFC 3986's unreserved characters.
const QUERY: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// Everything but RFC 3986's `pchar`.
#[rustfmt::skip]
const SEGMENT: &AsciiSet = &QUERY
    .remove(b'!').remove(b'$').remove(b'&').remove(b'\'').remove(b'(').remove(b')').remove(b'*')
    .remove(b'+').remove(b',').remove(b';').remove(b'=').remove(b':').remove(b'@');

/// A link's parts, decoded.
pub(super) struct Address {
    pub(super) segments: Vec<String>,
    pub(super) query: Vec<(String, String)>,
}

impl Address {
    pub(super) fn parse(link: &str) -> Result<Self, LinkError> {
        let link = link.split_once('#').map_or(link, |(link, _)| link);
        let (path, query) = link.split_once('?').unwrap_or((link, ""));
        let segments = without_origin(path).split('/').filter(|segment| !segment.is_empty());
        let pairs = query.split('&').filter(|pair| !pair.is_empty()).map(|pair| {
            let pair = pair.replace('+', " ");
            let (key, value) = pair.split_once('=').unwrap_or((&pair, ""));
            Ok((decode(key)?, decode(value)?))
        });
        Ok(Self {
            segments: segments.map(decode).collect::<Result<_, _>>()?,
            query: pairs.collect::<Result<_, _>>()?,
        })
    }
}

/// Cuts off `https://host`, or only the scheme of `mygame://shop`, where `shop` is a segment.
fn without_origin(path: &str) -> &str {
    let Some((scheme, rest)) = split_scheme(path) else {
        return path;
    };
    if ["http", "https"].iter().any(|web| scheme.eq_ignore_ascii_case(web)) {
        return rest.split_once('/').map_or("", |(_, path)| path);
    }
    rest
}

pub(super) fn split_scheme(link: &str) -> Option<(&str, &str)> {
    link.split_once("://").filter(|(scheme, _)| !scheme.contains(['/', '?', '#']))
}

/// What follows `#`: the name of a control.
pub(crate) fn fragment(link: &str) -> Result<Option<String>, LinkError> {
    link.split_once('#')
        .map(|(_, name)| name)
        .filter(|name| !name.is_empty())
        .map(decode)
        .transpose()
}

fn decode(text: &str) -> Result<String, LinkError> {
    let decoded = percent_decode_str(text).decode_utf8();
    decoded.map(String::from).map_err(|_| LinkError::BadEncoding(text.to_owned()))
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // An empty last segment shows only before a query, as React Navigation formats it.
        let segments = match self.segments.split_last() {
            Some((last, rest)) if last.is_empty() && self.query.is_empty() => rest,
            _ => &self.segments,
        };
        if segments.is_empty() {
            f.write_str("/")?;
        }
        for segment in segments {
            write!(f, "/{}", utf8_percent_encode(segment, SEGMENT))?;
        }
        for (index, (key, value)) in self.query.iter().enumerate() {
            let (key, value) = (utf8_percent_encode(key, QUERY), utf8_percent_encode(value, QUERY));
            write!(f, "{}{key}={value}", if index == 0 { '?' } else { '&' })?;
        }
        Ok(())
    }
}
