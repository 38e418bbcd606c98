//! Path patterns such as `items/:id(\d+)`.

use std::{collections::HashMap, fmt, sync::Arc};

use regex::Regex;

use crate::router::RouteId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Count {
    One,
    Optional,
    OneOrMore,
    Any,
}

#[derive(Debug)]
enum Segment {
    Text(String),
    Param { key: String, regex: Option<Regex>, count: Count },
    Wildcard,
}

impl Segment {
    fn count(&self) -> Count {
        match self {
            Self::Text(_) => Count::One,
            Self::Param { count, .. } => *count,
            Self::Wildcard => Count::Any,
        }
    }

    fn accepts(&self, text: &str) -> bool {
        match self {
            Self::Text(own) => own == text,
            Self::Param { regex: Some(regex), .. } => regex.is_match(text),
            _ => true,
        }
    }
}

#[derive(Clone, Debug)]
struct Part {
    segment: Arc<Segment>,
    source: Arc<str>,
    /// The screen that gets this segment's param.
    owner: RouteId,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Pattern(Vec<Part>);

pub(super) struct Capture<'a> {
    pub(super) owner: RouteId,
    pub(super) key: &'a str,
    pub(super) text: String,
}

/// How a segment ranks against others in its place. The first wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    Text,
    Regex,
    Param,
    OneOrMore,
    End,
    Any,
    Wildcard,
}

/// Parses patterns, compiling each distinct segment once.
#[derive(Default)]
pub(crate) struct PatternCompiler(HashMap<Arc<str>, Arc<Segment>>);

impl PatternCompiler {
    /// `base`, followed by the segments of `path`, whose params go to `owner`.
    pub(crate) fn extend(
        &mut self,
        base: &Pattern,
        path: &str,
        owner: RouteId,
    ) -> Result<Pattern, String> {
        let mut pattern = base.clone();
        for source in split(path) {
            let source: Arc<str> =
                braced(source).map_or(source.into(), |key| format!(":{key}").into());
            let segment = match self.0.get(&source) {
                Some(known) => Arc::clone(known),
                None => Arc::new(parse(&source)?),
            };
            self.0.insert(source.clone(), Arc::clone(&segment));
            if let Segment::Param { key, .. } = &*segment
                && pattern.keys(owner).any(|taken| taken == key)
            {
                return Err(format!("the param `{key}` appears twice"));
            }
            pattern.0.push(Part { segment, source, owner });
        }
        Ok(pattern)
    }
}

/// Splits at slashes, except those inside a regular expression.
fn split(path: &str) -> Vec<&str> {
    let (mut depth, mut escaped) = (0_usize, false);
    let is_separator = |c: char| {
        match c {
            _ if std::mem::take(&mut escaped) => {}
            '\\' => escaped = true,
            '(' => depth += 1,
            ')' => depth = depth.saturating_sub(1),
            '/' => return depth == 0,
            _ => {}
        }
        false
    };
    path.split(is_separator).filter(|segment| !segment.is_empty()).collect()
}

/// The name in a segment such as `{id}`, which is how many other routers write `:id`.
pub(crate) fn braced(segment: &str) -> Option<&str> {
    segment.strip_prefix('{')?.strip_suffix('}').filter(|key| is_param_name(key))
}

fn is_param_name(key: &str) -> bool {
    !key.is_empty() && key.chars().all(|c| c.is_alphanumeric() || c == '_')
}

fn parse(source: &str) -> Result<Segment, String> {
    let Some(param) = source.strip_prefix(':') else {
        return match source {
            "*" => Ok(Segment::Wildcard),
            _ if source.contains(['?', '#', '*']) => {
                let hint = if source.contains('{') {
                    "; write a param as `:id`, `:id?` or `:rest*`"
                } else {
                    ""
                };
                Err(format!("`{source}` cannot hold `?`, `#` or `*`{hint}"))
            }
            _ => Ok(Segment::Text(source.to_owned())),
        };
    };
    let (param, count) = [('?', Count::Optional), ('+', Count::OneOrMore), ('*', Count::Any)]
        .into_iter()
        .find_map(|(suffix, count)| Some((param.strip_suffix(suffix)?, count)))
        .unwrap_or((param, Count::One));
    let (key, regex) = match param.split_once('(') {
        Some((key, rest)) => {
            let body = rest
                .strip_suffix(')')
                .ok_or_else(|| format!("`{source}` lacks its closing `)`"))?;
            let regex = Regex::new(&format!("^(?:{body})$"))
                .map_err(|error| format!("`{body}` is not a regular expression: {error}"))?;
            (key, Some(regex))
        }
        None => (param, None),
    };
    if !is_param_name(key) {
        return Err(format!("`{source}` needs a param name of letters, digits and `_`"));
    }
    Ok(Segment::Param { key: key.to_owned(), regex, count })
}

impl Pattern {
    /// The names of the params that go to `owner`.
    pub(crate) fn keys(&self, owner: RouteId) -> impl Iterator<Item = &str> {
        self.0.iter().filter_map(move |part| match &*part.segment {
            Segment::Param { key, .. } if part.owner == owner => Some(key.as_str()),
            _ => None,
        })
    }

    pub(crate) fn has_wildcard(&self) -> bool {
        self.0.iter().any(|part| matches!(*part.segment, Segment::Wildcard))
    }

    pub(super) fn starts_with_text(&self, text: &str) -> bool {
        self.0
            .first()
            .is_some_and(|part| matches!(&*part.segment, Segment::Text(own) if own == text))
    }

    pub(super) fn specificity(&self) -> Vec<Rank> {
        let rank = |part: &Part| match &*part.segment {
            Segment::Text(_) => Rank::Text,
            Segment::Param { count: Count::OneOrMore, .. } => Rank::OneOrMore,
            Segment::Param { count: Count::Any, .. } => Rank::Any,
            Segment::Param { regex: Some(_), .. } => Rank::Regex,
            Segment::Param { .. } => Rank::Param,
            Segment::Wildcard => Rank::Wildcard,
        };
        self.0.iter().map(rank).chain([Rank::End]).collect()
    }

    /// The params in `segments`, if the pattern matches them.
    pub(super) fn captures(&self, segments: &[String]) -> Option<Vec<Capture<'_>>> {
        // The bare link asks for the app itself, and is no miss for `*` to catch.
        if segments.is_empty() && self.has_wildcard() {
            return None;
        }

        // Most patterns fail on their leading text, and need no table.
        let fixed = self.0.iter().take_while(|part| part.segment.count() == Count::One);
        for (at, part) in fixed.enumerate() {
            segments.get(at).filter(|text| part.segment.accepts(text))?;
        }

        // `fits[p][s]`: the parts from `p` on match the segments from `s` on. Backtracking instead
        // would be exponential in the number of repeating parts.
        let end = segments.len();
        let mut fits = vec![vec![false; end + 1]; self.0.len() + 1];
        fits[self.0.len()][end] = true;
        for (p, Part { segment, .. }) in self.0.iter().enumerate().rev() {
            let count = segment.count();
            for s in (0..=end).rev() {
                let repeats = matches!(count, Count::OneOrMore | Count::Any);
                let takes = s < end
                    && (fits[p + 1][s + 1] || repeats && fits[p][s + 1])
                    && segment.accepts(&segments[s]);
                fits[p][s] =
                    takes || matches!(count, Count::Optional | Count::Any) && fits[p + 1][s];
            }
        }

        let mut captures = Vec::new();
        let mut from = 0;
        fits[0][0].then_some(())?;
        for (p, Part { segment, owner, .. }) in self.0.iter().enumerate() {
            let most =
                if matches!(segment.count(), Count::One | Count::Optional) { 1 } else { end };
            let run =
                segments[from..].iter().take(most).take_while(|text| segment.accepts(text)).count();
            let to = (from..=from + run).rfind(|&to| fits[p + 1][to])?;
            if let Segment::Param { key, count, .. } = &**segment
                && (to > from || *count == Count::Any)
            {
                captures.push(Capture { owner: *owner, key, text: segments[from..to].join("/") });
            }
            from = to;
        }
        Some(captures)
    }

    /// The segments of a link, with params from `text_of`, and the params of `target` that they
    /// hold. The error is a param that does not fit. An optional param that is left off the end
    /// leaves an empty segment.
    pub(super) fn fill(
        &self,
        text_of: impl Fn(RouteId, &str) -> Option<String>,
        target: RouteId,
    ) -> Result<(Vec<String>, Vec<&str>), String> {
        let (segments, placed) = self.fill_in_order(&text_of, target, false)?;
        let whole: Vec<String> = segments.iter().filter(|text| !text.is_empty()).cloned().collect();
        let is_misread = |capture: &Capture<'_>| {
            text_of(capture.owner, capture.key).unwrap_or_default() != capture.text
        };
        match self.captures(&whole).is_some_and(|captures| captures.iter().any(is_misread)) {
            true => self.fill_in_order(&text_of, target, true),
            false => Ok((segments, placed)),
        }
    }

    fn fill_in_order(
        &self,
        text_of: &impl Fn(RouteId, &str) -> Option<String>,
        target: RouteId,
        avoids_gaps: bool,
    ) -> Result<(Vec<String>, Vec<&str>), String> {
        let (mut segments, mut placed, mut has_gap) = (Vec::new(), Vec::new(), false);
        for (at, Part { segment, owner, .. }) in self.0.iter().enumerate() {
            match &**segment {
                Segment::Text(text) => segments.push(text.clone()),
                Segment::Wildcard => segments.push("*".to_owned()),
                Segment::Param { key, count, .. } => {
                    // After an optional param that was left out, another's text would be taken for
                    // that one's.
                    let is_for_query = has_gap && *count == Count::Optional && *owner == target;
                    let text = text_of(*owner, key).filter(|_| !is_for_query).unwrap_or_default();
                    let mut pieces: Vec<&str> = match count {
                        Count::One | Count::Optional => vec![&text],
                        Count::OneOrMore | Count::Any => text.split('/').collect(),
                    };
                    // A doubled or outer slash would be lost, unless the whole is one encoded
                    // segment.
                    if pieces.contains(&"") {
                        pieces = vec![&text];
                    }
                    pieces.retain(|piece| !piece.is_empty());
                    let is_missing =
                        pieces.is_empty() && matches!(count, Count::One | Count::OneOrMore);
                    if is_missing || !pieces.iter().all(|piece| segment.accepts(piece)) {
                        return Err(key.clone());
                    }
                    // An empty text is not the same as none, and only the query can hold one.
                    let is_left_off = pieces.is_empty() && *count == Count::Optional;
                    has_gap |= is_left_off && avoids_gaps;
                    placed.extend((*owner == target && !is_left_off).then_some(key.as_str()));
                    if is_left_off && at + 1 == self.0.len() {
                        pieces.push("");
                    }
                    segments.extend(pieces.into_iter().map(String::from));
                }
            }
        }
        Ok((segments, placed))
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sources: Vec<&str> = self.0.iter().map(|part| &*part.source).collect();
        write!(f, "/{}", sources.join("/"))
    }
}
