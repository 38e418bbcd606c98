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

/// `text` as it can stand anywhere in a link, where it then means nothing but itself.
pub(crate) fn escaped(text: String) -> String {
    utf8_percent_encode(&text, QUERY).to_string()
}

/// A link's parts, decoded.
#[derive(Default)]
pub(crate) struct Address {
    pub(super) segments: Vec<String>,
    pub(super) query: Vec<(String, String)>,
    /// The keys whose values are not UTF-8, with those as they came. That matters only if the
    /// screen reads one.
    undecodable: Vec<(String, String)>,
    /// The first segment that is not UTF-8, as it came. Only a wildcard can take such a link.
    pub(super) bad_segment: Option<String>,
    /// What follows `#`: the name of a control.
    pub(crate) control: Option<String>,
}

impl Address {
    pub(super) fn new(segments: Vec<String>, query: Vec<(String, String)>) -> Self {
        Self { segments, query, ..Self::default() }
    }

    pub(crate) fn parse(link: &str) -> Self {
        let (link, fragment) = link.split_once('#').unwrap_or((link, ""));
        // A page that has no server to route for it keeps its route after `#/` or `#!/`.
        let (link, fragment) = match fragment.trim_start_matches('!') {
            route if route.starts_with('/') && route != "/" => {
                route.split_once('#').unwrap_or((route, ""))
            }
            _ => (link, fragment),
        };
        let (path, query) = link.split_once('?').unwrap_or((link, ""));
        let segments = without_origin(path).split('/').filter(|segment| !segment.is_empty());
        let mut address = Self {
            bad_segment: segments.clone().find(|own| decode(own).is_err()).map(str::to_owned),
            segments: segments
                .map(|own| percent_decode_str(own).decode_utf8_lossy().into())
                .collect(),
            control: decode(fragment).ok().filter(|name| !["", "/", "!/"].contains(&name.as_str())),
            ..Self::default()
        };
        for pair in query.split('&').filter(|pair| !pair.is_empty()) {
            let pair = pair.replace('+', " ");
            let (key, value) = pair.split_once('=').unwrap_or((&pair, ""));
            match (decode(key), decode(value)) {
                (Ok(key), Ok(value)) => address.query.push((key, value)),
                (Ok(key), Err(_)) => address.undecodable.push((key, value.to_owned())),
                (Err(_), _) => address.undecodable.push((key.to_owned(), key.to_owned())),
            }
        }
        address
    }

    /// The error for this link if no pattern fits it.
    pub(crate) fn unmatched(&self, link: &str) -> LinkError {
        self.bad_segment
            .clone()
            .map_or_else(|| LinkError::NoMatch(link.to_owned()), LinkError::BadEncoding)
    }

    /// Fails if a value that the screen reads could not be decoded. One without `fields` reads all
    /// but tracking keys.
    pub(crate) fn check_encoding(&self, fields: Option<&[&str]>) -> Result<(), LinkError> {
        let is_read = |key: &str| fields.map_or(!is_tracking(key), |fields| fields.contains(&key));
        let fault = self.undecodable.iter().find(|(key, _)| is_read(key));
        fault.map_or(Ok(()), |(_, value)| Err(LinkError::BadEncoding(value.clone())))
    }
}

/// Whether it is a key that advertisers and mailers add to links.
fn is_tracking(key: &str) -> bool {
    let key = key.to_ascii_lowercase();
    ["utm_", "mc_", "mtm_", "pk_", "_"].iter().any(|start| key.starts_with(start))
        || ["clid", "braid"].iter().any(|end| key.ends_with(end))
        || ["ref", "referrer", "snr", "si", "igshid", "gclsrc"].contains(&&*key)
}

/// `link` without the white space and the quotes that a launcher or a chat leaves around it.
pub(super) fn trimmed(mut link: &str) -> &str {
    const QUOTES: [(char, char); 5] =
        [('"', '"'), ('\'', '\''), ('<', '>'), ('“', '”'), ('‘', '’')];
    loop {
        link = link.trim_matches(|c: char| c.is_whitespace() || c == '\0' || c == '\u{FEFF}');
        match QUOTES.iter().find_map(|&(open, close)| link.strip_prefix(open)?.strip_suffix(close))
        {
            Some(inner) => link = inner,
            // Windows leaves the closing quote of an argument that ended in a backslash.
            None if link.matches('"').count() == 1 => return link.trim_matches('"'),
            None => return link,
        }
    }
}

/// The scheme and the rest of a link that has one slash or none between them.
pub(super) fn split_short_scheme(link: &str) -> Option<(&str, &str)> {
    let (scheme, rest) = link.split_once(':').filter(|(_, rest)| !rest.starts_with("//"))?;
    let is_scheme = scheme.starts_with(|c: char| c.is_ascii_alphabetic())
        && scheme.chars().all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c));
    is_scheme.then(|| (scheme, rest.strip_prefix('/').unwrap_or(rest)))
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
