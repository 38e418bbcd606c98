//! Finds the faults in a layout's paths from the game's types alone, so that lists may be empty.

mod sorts;

use bevy::prelude::*;

use super::{
    actions::{fitted, own_text, with_texts_replaced},
    elements::scope_inside,
    path::{ResolvedPath, Step},
    reader::{Fault, Reader},
    reads::Reads,
    scope::Scope,
    source::Source,
};
use crate::{
    layout::{
        Format, Icon, ItemOptions, Key, Keys, Operand, Problems, ScreenItem, Spot, ValueCondition,
        first_names, forgotten_braces, is_flag, is_path, lone_path, path_and_format, pieces,
        values_in, words_of_flag,
    },
    router::{Action, ActionKind, Value, did_you_mean, is_slip, nearest},
};
use sorts::Sort;

/// The params that a screen is known to be given.
#[derive(Default)]
pub(crate) struct KnownParams {
    pub(crate) names: Vec<String>,
    /// Whether it can have no others, as a screen with a route type cannot.
    pub(crate) is_complete: bool,
}

pub(crate) struct Check<'a> {
    pub(crate) world: &'a World,
    pub(crate) scope: Scope,
    /// Lists the screen's params. It is `None` where there is no screen, as for the condition of
    /// one.
    pub(crate) params: Option<&'a dyn Fn() -> KnownParams>,
    /// Whether the game has named a flag, which is then no path that lacks its braces.
    pub(crate) is_known_flag: &'a dyn Fn(&str) -> bool,
    pub(crate) problems: &'a mut Problems,
}

impl Check<'_> {
    /// This check, for as long as it is lent.
    pub(crate) fn lend(&mut self) -> Check<'_> {
        Check { scope: self.scope.clone(), problems: self.problems, ..*self }
    }

    fn with_reader<T>(&self, work: impl FnOnce(&mut Reader<'_>) -> T) -> T {
        let mut reads = Reads::default();
        work(&mut Reader { is_checking: true, ..Reader::new(self.world, &self.scope, &mut reads) })
    }

    pub(crate) fn fault(&mut self, at: &Spot, message: String) {
        self.problems.add(at, || message);
    }

    /// Where `path` leads, unless it has a fault.
    pub(crate) fn path(&mut self, path: &str, at: &Spot) -> Option<ResolvedPath> {
        let located = self.with_reader(|reader| match reader.try_locate(path) {
            Ok(own) => {
                let inner = reader.reads.all.iter().map(|read| &read.path);
                inner
                    .chain([&own])
                    .find_map(|own| self.screen_fault(own))
                    .map_or(Ok(own.clone()), |own| Err(Some(own)))
            }
            // An item that the game spawns may go by a name that has no element yet.
            Err(Fault::Missing) => Err(None),
            Err(fault) => Err(Some(reader.explain(fault))),
        });
        located.map_err(|cause| cause.map(|cause| self.fault(at, cause))).ok()
    }

    /// What is wrong with a path that starts at `params` or at `player`.
    fn screen_fault(&self, path: &ResolvedPath) -> Option<String> {
        match (&path.source, self.params, path.steps.first()) {
            (Source::Params(_), None, _) => {
                Some("a screen's own condition cannot read `params`".into())
            }
            (Source::Params(_), _, None) => {
                Some("`params` needs the name of one, as in `params.id`".into())
            }
            (Source::Params(_), Some(known), Some(Step::Field(name))) => {
                let known = known();
                let near = nearest(name, known.names.iter().map(String::as_str));
                let is_wrong = known.is_complete || near.is_some_and(|near| is_slip(name, near));
                let is_known = known.names.iter().any(|own| **own == **name);
                (is_wrong && !is_known)
                    .then(|| format!("this screen has no param `{name}`{}", did_you_mean(near)))
            }
            _ => None,
        }
    }

    /// Where `path` leads, if a value can be written there.
    pub(crate) fn writable_path(&mut self, path: &str, at: &Spot) -> Option<ResolvedPath> {
        let own = self.path(path, at)?;
        own.check_writable()
            .map_err(|cause| self.fault(at, format!("`{path}` is only read: {cause}")))
            .ok()?;
        Some(own)
    }

    fn expect(&mut self, path: &str, at: &Spot, needed: &str, fits: fn(Sort) -> bool) {
        if let Some(field) =
            self.path(path, at).and_then(|own| own.field).filter(|&own| !fits(Sort::of(own)))
        {
            self.fault(at, format!("{needed}, and `{path}` is a `{}`", field.type_name()));
        }
    }

    /// Checks each value in a text whose braces are known to be well formed.
    fn text(&mut self, text: &str, at: &Spot) {
        for (path, format) in values_in(text).map(path_and_format) {
            match format {
                Format::Plain => _ = self.path(path, at),
                Format::Translate => {
                    self.expect(path, at, "`:translate` needs a text", Sort::is_words)
                }
                Format::FromOne
                | Format::Decimals(_)
                | Format::Clock(_)
                | Format::Thousands(_)
                | Format::Percent(_) => {
                    self.expect(path, at, "this format needs a number", Sort::is_numeric);
                }
            }
        }
    }

    /// Checks a text whose braces may be plain text, as those in a title may.
    pub(crate) fn loose_text(&mut self, text: &str, at: &Spot) {
        let shows_values =
            text.contains('{') && self.with_reader(|reader| reader.shows_values(text));
        self.text_or_slip(text, shows_values, at);
    }

    fn text_or_slip(&mut self, text: &str, shows_values: bool, at: &Spot) {
        if shows_values {
            return match pieces(text) {
                Ok(_) => self.text(text, at),
                Err(cause) => self.fault(at, cause),
            };
        }
        // A path that would be sound but for one slip in its first name was meant as one.
        for path in
            values_in(text).map(|own| path_and_format(own).0).filter(|own| own.contains('.'))
        {
            let slip = self.with_reader(|reader| {
                let name = first_names(path).next()?;
                let (message, near) = reader.explain_unknown(name);
                let near =
                    near.filter(|near| is_slip(name, near) && !near.eq_ignore_ascii_case(name))?;
                reader.locate(&path.replacen(name, &near, 1)).map(|_| message)
            });
            match slip {
                Some(message) => self.fault(at, message),
                None if path.starts_with(char::is_uppercase) => self.warn_of_plain_braces(path, at),
                None => {}
            }
        }
    }

    /// It cannot be a fault, since an older layout may have such a text on purpose.
    fn warn_of_plain_braces(&self, path: &str, at: &Spot) {
        let name = first_names(path).next().unwrap_or_default();
        let (cause, mut doubts) =
            (self.with_reader(|own| own.explain_unknown(name).0), Problems::default());
        doubts.add(at, || format!("`{{{path}}}` is left as text: {cause}"));
        doubts.into_result(()).unwrap_or_else(|doubt| warn!("{doubt}"));
    }

    pub(crate) fn picture(&mut self, icon: &Icon, at: &Spot) {
        let Some(text) = icon.template() else { return };
        match lone_path(&text).filter(|_| self.with_reader(|reader| reader.shows_values(&text))) {
            Some(path) => self.expect(
                path,
                at,
                "a picture needs a text or a `Handle<Image>`",
                Sort::is_picture,
            ),
            None => self.loose_text(&text, at),
        }
    }

    /// Checks the text of a `when`, an `unless` or an `enabled`.
    pub(crate) fn condition(&mut self, text: &str, at: &Spot) {
        if is_flag(text) {
            return self.flag(text, at);
        }
        match ValueCondition::parse(text) {
            Ok(ValueCondition::IsOn(path)) => _ = self.path(path, at),
            Ok(ValueCondition::Compare(left, comparison, right)) => {
                let sides = [left, right].map(|side| match side {
                    Operand::Path(path) => (side, self.path(path, at).and_then(|own| own.field)),
                    Operand::Bare(_) | Operand::Quoted(_) => (side, None),
                });
                sorts::check_comparison(sides, comparison)
                    .unwrap_or_else(|cause| self.fault(at, cause));
            }
            // The layout's own check has reported it.
            Err(_) => {}
        }
    }

    fn flag(&mut self, flag: &str, at: &Spot) {
        let has_comparison = words_of_flag(flag).count() > 1;
        let is_value = |word: &&str| {
            let is_likely = is_path(word) && (has_comparison || word.contains(['.', '/']));
            is_likely
                && self
                    .with_reader(|own| own.locate(word))
                    .is_some_and(|own| own.field.is_some() && !own.is_in_element())
        };
        if let Some(path) =
            words_of_flag(flag).find(is_value).filter(|_| !(self.is_known_flag)(flag))
        {
            self.fault(at, forgotten_braces(flag, path));
        }
    }

    /// Checks the paths in one action. Returns it with a value of the right type for each, so that
    /// it can be checked as any other is. A param whose type is unknown is left out.
    pub(crate) fn action(&mut self, action: &Action, at: &Spot) -> Action {
        let mut sampled = action.clone();
        let mut sample = |text: &str| {
            let shows_values = self.with_reader(|reader| reader.reads_in(action, text));
            match lone_path(text).filter(|_| shows_values) {
                Some(path) => sorts::sample(self.world, self.path(path, at)?.field?),
                None => {
                    self.text_or_slip(text, shows_values, at);
                    Some(Value::from_text(text))
                }
            }
        };
        if let Some(text) = own_text(action) {
            sample(&format!("{text} "));
        }
        for params in sampled.all_params_mut() {
            for (key, value) in params.clone().iter().filter(|(_, value)| value.has_brace()) {
                match with_texts_replaced(value, &mut sample) {
                    Some(value) => params.insert(key, value),
                    None => _ = params.remove(key),
                }
            }
        }
        if let ActionKind::Set(path, _) = &action.kind
            && is_path(path)
            && let Some(field) = self.writable_path(path, at).and_then(|own| own.field)
            && let Some(Err(cause)) = sampled.value().map(|value| fitted(self.world, field, value))
        {
            let value = action.value().map(Value::to_string).unwrap_or_default();
            // The cause would quote the sample, which the layout does not have.
            let cause = if sampled == *action {
                cause
            } else {
                format!("that is no `{}`", field.type_name())
            };
            self.fault(at, format!("`{path}` cannot be set to {value}: {cause}"));
        }
        sampled
    }

    /// Checks the paths of each item, and shows it to `visit` while the names around it hold.
    pub(crate) fn items(
        &mut self,
        items: &[ScreenItem],
        visit: &mut dyn FnMut(&mut Self, &ScreenItem),
    ) {
        for item in items.iter().filter(|item| item.is_within_limits()) {
            let at = |key: Key| item.spots().of(key.name());
            item.texts().for_each(|(key, text)| self.text(text, at(key)));
            item.keys().unit.iter().for_each(|unit| self.loose_text(unit, at(Key::Unit)));
            if let Some(ItemOptions::Listed(all)) = &item.keys().options {
                all.iter().for_each(|(label, _)| self.loose_text(label, at(Key::Options)));
            }
            item.conditions().for_each(|(key, text)| self.condition(text, at(key)));
            item.picture().into_iter().for_each(|(key, icon)| self.picture(icon, at(key)));
            for (key, number) in [(Key::Amount, &item.keys().amount), (Key::Max, &item.keys().max)]
            {
                if let Some(path) =
                    lone_path(&number.as_ref().map(Value::to_text).unwrap_or_default())
                {
                    self.expect(path, at(key), "a `Meter` needs a number", Sort::is_numeric);
                }
            }
            visit(self, item);
            self.items(&item.keys().empty, visit);
            let inner = self.scope_inside(item);
            let outer = std::mem::replace(&mut self.scope, inner);
            self.items(&item.keys().items, visit);
            self.scope = outer;
        }
    }

    /// The scope of the items inside `item`. A name whose path has a fault leads to a stand-in, so
    /// that the fault is reported once.
    fn scope_inside(&mut self, item: &ScreenItem) -> Scope {
        let (keys @ Keys { each, subject, key, .. }, at) =
            (item.keys(), |key: Key| item.spots().of(key.name()));
        let unknown = || ResolvedPath::new(Source::StandIn("".into()), None);
        if let Some(path) = subject {
            let own = is_path(path.as_str())
                .then(|| self.path(path.as_str(), at(Key::Subject)))
                .flatten();
            return self.scope.with(keys.called.as_ref(), own.unwrap_or_else(unknown));
        }
        let Some(each) = each else { return self.scope.clone() };
        let mut list =
            is_path(each.as_str()).then(|| self.path(each.as_str(), at(Key::Each))).flatten();
        let is_no_list = |own: &mut ResolvedPath| {
            own.field.is_some_and(|own| own.element().is_none() && own.key_and_value().is_none())
        };
        if let Some(field) = list.take_if(is_no_list).and_then(|own| own.field) {
            let name = field.type_name();
            self.fault(
                at(Key::Each),
                format!("`For` needs a list, an array or a map, and `{each}` is a `{name}`"),
            );
        }
        let inner =
            scope_inside(&self.scope, keys, &list.unwrap_or_else(unknown), Step::Element(0));
        let outer = std::mem::replace(&mut self.scope, inner);
        key.iter()
            .filter(|own| is_path(own.as_str()))
            .for_each(|own| _ = self.path(own.as_str(), at(Key::Key)));
        std::mem::replace(&mut self.scope, outer)
    }

    /// Gives the scope each name that a `highlighted` among these items gives the whole screen.
    pub(crate) fn declare_highlights(&mut self, lists: &[&[ScreenItem]]) {
        let all = lists.iter().flat_map(|list| ScreenItem::walk(list));
        // One list may lie in the highlighted element of another that is written after it.
        for _ in all.filter(|item| item.keys().highlighted.is_some()).take(2) {
            let (mut scope, problems) = (self.scope.clone(), &mut Problems::default());
            let mut quiet = Check { scope: scope.clone(), problems, ..*self };
            for list in lists {
                quiet.items(list, &mut |check, item| {
                    if let Keys { highlighted: Some(name), called: Some(called), .. } = item.keys()
                        && let Some(element) = check.scope_inside(item).get(called)
                    {
                        scope = scope.with_screens_name(name, element.clone());
                    }
                });
            }
            self.scope = scope;
        }
    }
}
