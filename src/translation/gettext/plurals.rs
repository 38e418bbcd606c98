//! The `Plural-Forms` header: a C expression that gives the index of the form for a number `n`.

use crate::{
    layout::{Format, Piece, path_and_format, pieces},
    screen::Locale,
};

/// Arabic has six, and no language has more.
pub(super) const MOST_FORMS: usize = 10;

/// The limit bounds how deep the evaluation can recurse. Breton's rule has about 350 characters.
const LONGEST_RULE: usize = 600;

/// The operators between two numbers, from the loosest to the tightest. One that starts with
/// another comes before that.
const LEVELS: [&[&str]; 6] =
    [&["||"], &["&&"], &["==", "!="], &["<=", ">=", "<", ">"], &["+", "-"], &["*", "/", "%"]];

pub(super) struct PluralRule {
    pub(super) count: usize,
    /// It has no white space.
    expression: String,
}

impl PluralRule {
    pub(super) fn parse(header: &str) -> Result<Self, &'static str> {
        const EXPECTED: &str = "expected a rule such as `nplurals=2; plural=(n != 1);`";
        let header = header.replace(char::is_whitespace, "");
        let value = |key: &str| header.split(';').find_map(|own| own.strip_prefix(key));
        let count = value("nplurals=").and_then(|own| own.parse().ok()).ok_or(EXPECTED)?;
        let expression =
            value("plural=").filter(|own| own.len() <= LONGEST_RULE).ok_or(EXPECTED)?;
        let rule = Self { count, expression: expression.to_owned() };
        for n in (0..200).chain([1_000_000]) {
            if rule.evaluate(n).ok_or(EXPECTED)? >= count as u64 {
                return Err("the rule picks a form that `nplurals` does not allow");
            }
        }
        Ok(rule)
    }

    pub(super) fn form_for(&self, n: u64) -> usize {
        self.evaluate(n).and_then(|own| own.try_into().ok()).unwrap_or(0)
    }

    fn evaluate(&self, n: u64) -> Option<u64> {
        let mut reader = Evaluation { rest: &self.expression, n };
        reader.choice().filter(|_| reader.rest.is_empty())
    }
}

struct Evaluation<'a> {
    rest: &'a str,
    n: u64,
}

impl Evaluation<'_> {
    fn take(&mut self, token: &str) -> bool {
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    /// Reads `a ? b : c`, or anything tighter.
    fn choice(&mut self) -> Option<u64> {
        let condition = self.binary(0)?;
        if !self.take("?") {
            return Some(condition);
        }
        let first = self.choice().filter(|_| self.take(":"))?;
        let second = self.choice()?;
        Some(if condition != 0 { first } else { second })
    }

    fn binary(&mut self, level: usize) -> Option<u64> {
        let Some(operators) = LEVELS.get(level) else { return self.single() };
        let mut left = self.binary(level + 1)?;
        while let Some(&operator) = operators.iter().find(|own| self.take(own)) {
            left = apply(operator, left, self.binary(level + 1)?);
        }
        Some(left)
    }

    fn single(&mut self) -> Option<u64> {
        if self.take("!") {
            return self.single().map(|own| u64::from(own == 0));
        } else if self.take("(") {
            return self.choice().filter(|_| self.take(")"));
        } else if self.take("n") {
            return Some(self.n);
        }
        let end = self.rest.find(|own: char| !own.is_ascii_digit()).unwrap_or(self.rest.len());
        let digits;
        (digits, self.rest) = self.rest.split_at(end);
        digits.parse().ok()
    }
}

fn apply(operator: &str, left: u64, right: u64) -> u64 {
    match operator {
        "||" => u64::from(left != 0 || right != 0),
        "&&" => u64::from(left != 0 && right != 0),
        "==" => u64::from(left == right),
        "!=" => u64::from(left != right),
        "<=" => u64::from(left <= right),
        ">=" => u64::from(left >= right),
        "<" => u64::from(left < right),
        ">" => u64::from(left > right),
        "+" => left.wrapping_add(right),
        "-" => left.wrapping_sub(right),
        "*" => left.wrapping_mul(right),
        "/" => left.checked_div(right).unwrap_or(0),
        _ => left.checked_rem(right).unwrap_or(0),
    }
}

/// The header for a new file in this language. For any other, the translator's tool supplies it.
pub(super) fn usual_header(locale: &Locale) -> Option<String> {
    const FEW: &str = "n%10>=2 && n%10<=4 && (n%100<12 || n%100>14) ? 1 : 2";
    let (count, rule) = match locale.language() {
        "pt" if locale.tag == "pt-PT" => (2, "n != 1".to_owned()),
        "id" | "ja" | "ko" | "ms" | "th" | "vi" | "zh" => (1, "0".to_owned()),
        "bg" | "ca" | "da" | "de" | "el" | "en" | "es" | "et" | "fi" | "he" | "hu" | "it"
        | "nb" | "nl" | "no" | "sv" | "tr" => (2, "n != 1".to_owned()),
        "fa" | "fr" | "hi" | "pt" => (2, "n > 1".to_owned()),
        "be" | "hr" | "ru" | "sr" | "uk" => (3, format!("n%10==1 && n%100!=11 ? 0 : {FEW}")),
        "pl" => (3, format!("n==1 ? 0 : {FEW}")),
        "cs" | "sk" => (3, "n==1 ? 0 : n>=2 && n<=4 ? 1 : 2".to_owned()),
        "lt" => {
            (3, "n%10==1 && n%100!=11 ? 0 : n%10>=2 && (n%100<10 || n%100>=20) ? 1 : 2".to_owned())
        }
        "ro" => (3, "n==1 ? 0 : n==0 || (n%100>0 && n%100<20) ? 1 : 2".to_owned()),
        "ar" => {
            let large = "n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5";
            (6, format!("n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : {large}"))
        }
        _ => return None,
    };
    Some(format!("nplurals={count}; plural=({rule});"))
}

/// The placeholders of `text` that may count something, from last to first. They are those with a
/// word right after them.
pub(super) fn counters(text: &str) -> Vec<&str> {
    let counts = |pair: &[Piece<'_>]| match *pair {
        [Piece::Value(key), Piece::Text(after)] => {
            let is_amount = matches!(
                path_and_format(key).1,
                Format::Plain | Format::Thousands(_) | Format::Decimals(_)
            );
            is_amount && after.trim_start().starts_with(char::is_alphabetic)
        }
        _ => false,
    };
    let all = pieces(text).unwrap_or_default();
    let keys = all.windows(2).rev().filter(|pair| counts(pair)).filter_map(|pair| match pair[0] {
        Piece::Value(key) => Some(key),
        Piece::Text(_) => None,
    });
    keys.collect()
}
