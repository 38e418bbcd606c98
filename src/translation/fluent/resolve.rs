//! Works out the words of a Fluent message, from its syntax tree and its values.

use std::collections::HashMap;

use fluent_syntax::{
    ast::{
        CallArguments, Entry, Expression, InlineExpression, Pattern, PatternElement, Resource,
        VariantKey,
    },
    unicode::unescape_unicode_to_string,
};
use icu_decimal::input::Decimal;
use icu_plurals::{PluralCategory, PluralRuleType, PluralRules};

use crate::screen::Locale;

/// The limit ends messages that refer to each other, and bounds how deep the work can recurse.
const MOST_STEPS: usize = 150;

/// What a variable or an expression stands for.
#[derive(Clone)]
pub(super) struct Value {
    words: String,
    number: Option<Decimal>,
    counting: PluralRuleType,
}

impl Value {
    /// `amount` is the number that the words show, if they show one.
    pub(super) fn new(words: String, amount: Option<&str>) -> Self {
        let number = amount.and_then(|own| own.parse().ok());
        Self { words, number, counting: PluralRuleType::Cardinal }
    }
}

pub(super) type Variables = [(String, Value)];

/// All that a file has.
pub(super) struct Messages {
    /// Each is under the name that refers to it: `message`, `-term` or `message.attribute`.
    patterns: HashMap<String, Pattern<String>>,
    locale: Locale,
}

impl Messages {
    pub(super) fn new(resource: Resource<String>, language: &str) -> Self {
        let mut patterns = HashMap::new();
        for entry in resource.body {
            let (name, value, attributes) = match entry {
                Entry::Message(own) => (own.id.name, own.value, own.attributes),
                Entry::Term(own) => (format!("-{}", own.id.name), Some(own.value), own.attributes),
                _ => continue,
            };
            patterns.extend(
                attributes.into_iter().map(|own| (format!("{name}.{}", own.id.name), own.value)),
            );
            patterns.extend(value.map(|own| (name, own)));
        }
        Self { patterns, locale: Locale::new(language) }
    }

    pub(super) fn has(&self, id: &str) -> bool {
        self.patterns.contains_key(id)
    }

    /// The words of the message `id`, or why it has none. The name of all that it takes words from
    /// is added to `used`.
    pub(super) fn resolve(
        &self,
        id: &str,
        values: &Variables,
        used: &mut Vec<String>,
    ) -> Result<String, String> {
        Resolver { messages: self, steps: 0, used }.named(id, values)
    }
}

struct Resolver<'a> {
    messages: &'a Messages,
    steps: usize,
    used: &'a mut Vec<String>,
}

impl Resolver<'_> {
    fn named(&mut self, name: &str, values: &Variables) -> Result<String, String> {
        let pattern = self.messages.patterns.get(name);
        self.used.push(name.to_owned());
        self.pattern(pattern.ok_or_else(|| format!("the file has no `{name}`"))?, values)
    }

    fn pattern(&mut self, pattern: &Pattern<String>, values: &Variables) -> Result<String, String> {
        let words = |element: &PatternElement<String>| match element {
            PatternElement::TextElement { value } => Ok(value.clone()),
            PatternElement::Placeable { expression } => {
                Ok(self.expression(expression, values)?.words)
            }
        };
        pattern.elements.iter().map(words).collect()
    }

    fn expression(
        &mut self,
        expression: &Expression<String>,
        values: &Variables,
    ) -> Result<Value, String> {
        self.steps += 1;
        let (selector, variants) = match expression {
            _ if self.steps > MOST_STEPS => {
                return Err("it refers to itself, or to too much".to_owned());
            }
            Expression::Inline(inline) => return self.inline(inline, values),
            Expression::Select { selector, variants } => (selector, variants),
        };
        // A term is often used with none of the values that it could choose by.
        let value = self.inline(selector, values).ok();
        let category = value.as_ref().and_then(|own| {
            let number = own.number.as_ref()?;
            let rules =
                PluralRules::try_new((&self.messages.locale.id).into(), own.counting.into());
            Some(rules.ok()?.category_for(number))
        });
        let fits = |key: &VariantKey<String>, value: &Value| match (key, &value.number) {
            (VariantKey::NumberLiteral { value: key }, Some(number)) => {
                key.parse().is_ok_and(|own: Decimal| own == *number)
            }
            (VariantKey::NumberLiteral { .. }, None) => false,
            (VariantKey::Identifier { name }, None) => *name == value.words,
            (VariantKey::Identifier { name }, Some(_)) => {
                PluralCategory::get_for_cldr_string(name).is_some_and(|own| Some(own) == category)
            }
        };
        let chosen =
            variants.iter().find(|own| value.as_ref().is_some_and(|it| fits(&own.key, it)));
        let variant =
            chosen.or(variants.iter().find(|own| own.default)).ok_or("it has no default")?;
        Ok(Value::new(self.pattern(&variant.value, values)?, None))
    }

    fn inline(
        &mut self,
        inline: &InlineExpression<String>,
        values: &Variables,
    ) -> Result<Value, String> {
        let words = match inline {
            InlineExpression::StringLiteral { value } => {
                unescape_unicode_to_string(value).into_owned()
            }
            InlineExpression::NumberLiteral { value } => {
                return Ok(Value::new(value.clone(), Some(value)));
            }
            InlineExpression::Placeable { expression } => {
                return self.expression(expression, values);
            }
            InlineExpression::VariableReference { id } => {
                let found = values.iter().find(|own| own.0 == id.name).map(|own| own.1.clone());
                return found.ok_or_else(|| format!("the original has no value `${}`", id.name));
            }
            InlineExpression::FunctionReference { id, arguments } => {
                let number = arguments.positional.first().filter(|_| id.name == "NUMBER");
                let number = number.ok_or_else(|| {
                    format!("`{}` is not a call of `NUMBER` with a value", id.name)
                })?;
                let mut value = self.inline(number, values)?;
                if self
                    .given(arguments)?
                    .iter()
                    .any(|(name, own)| name == "type" && own.words == "ordinal")
                {
                    value.counting = PluralRuleType::Ordinal;
                }
                return Ok(value);
            }
            InlineExpression::MessageReference { id, attribute } => {
                let attribute: String =
                    attribute.iter().map(|own| format!(".{}", own.name)).collect();
                self.named(&format!("{}{attribute}", id.name), values)?
            }
            InlineExpression::TermReference { id, attribute, arguments } => {
                let attribute: String =
                    attribute.iter().map(|own| format!(".{}", own.name)).collect();
                let given = arguments.as_ref().map(|own| self.given(own)).transpose()?;
                self.named(&format!("-{}{attribute}", id.name), &given.unwrap_or_default())?
            }
        };
        Ok(Value::new(words, None))
    }

    /// A call's named arguments. The syntax allows only literals there.
    fn given(&mut self, call: &CallArguments<String>) -> Result<Vec<(String, Value)>, String> {
        call.named
            .iter()
            .map(|own| Ok((own.name.name.clone(), self.inline(&own.value, &[])?)))
            .collect()
    }
}
