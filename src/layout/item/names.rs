//! Checks that items use the names of `For` and `With` only where those are given.
//!
//! The game's types start with a capital letter and these names do not, so this needs no game.

use super::{
    data::{Keys, ScreenItem},
    keys::Key,
};
use crate::{
    layout::{
        condition::{ValueCondition, forgotten_braces, is_flag, words_of_flag},
        data_path::{PARAMS, PLAYER, first_names, split_path},
        error::Problems,
        interpolation::{lone_path, values_in},
    },
    router::{did_you_mean, nearest},
};

/// Checks all the items of one screen.
pub(in crate::layout) fn check_names(lists: &[&[ScreenItem]], problems: &mut Problems) {
    let all = || lists.iter().flat_map(|list| ScreenItem::walk(list));
    // An older layout has no such names, and its game may have a type in small letters.
    if all().any(|item| item.keys().called.is_some()) {
        let known = &mut all().filter_map(|item| item.keys().highlighted.as_deref()).collect();
        lists.iter().for_each(|list| check_list(list, known, problems));
    }
}

fn check_list<'a>(items: &'a [ScreenItem], known: &mut Vec<&'a str>, problems: &mut Problems) {
    for item in items {
        check_item(item, known, problems);
        check_key_is_not_bound(item, problems);
        let (Keys { called, index, items, empty, .. }, outer) = (item.keys(), known.len());
        check_list(empty, known, problems);
        known.extend([called, index].into_iter().flatten().map(String::as_str));
        check_list(items, known, problems);
        known.truncate(outer);
    }
}

/// Each change of a key would make its element another one, in the middle of the player's edit.
fn check_key_is_not_bound(list: &ScreenItem, problems: &mut Problems) {
    let Some(key) = &list.keys().key else { return };
    for row in
        ScreenItem::walk(&list.keys().items).filter(|own| own.keys().bind.as_ref() == Some(key))
    {
        problems.add(row.spots().of(Key::Bind.name()), || {
            format!("`{key}` is the `key` of its `For`, so no row may change it; choose another key, or none")
        });
    }
}

fn check_item(item: &ScreenItem, known: &[&str], problems: &mut Problems) {
    let all_known = || known.iter().copied().chain([PARAMS, PLAYER]);
    let mut check_path = |key: Key, path: &str| {
        let is_unknown = |name: &&str| {
            name.starts_with(char::is_lowercase) && all_known().all(|own| own != *name)
        };
        for name in first_names(path).filter(is_unknown) {
            problems.add(item.spots().of(key.name()), || {
                let hint = did_you_mean(nearest(name, all_known()));
                format!("no `For` or `With` around this item gives the name `{name}`{hint}")
            });
        }
    };
    let Keys { bind, each, subject, amount, max, .. } = item.keys();
    for (key, path) in [(Key::Bind, bind), (Key::Each, each), (Key::Subject, subject)] {
        path.iter().for_each(|path| check_path(key, path.as_str()));
    }
    for (key, number) in [(Key::Amount, amount), (Key::Max, max)] {
        let text = number.as_ref().map(|own| own.to_text()).unwrap_or_default();
        lone_path(&text).into_iter().for_each(|path| check_path(key, path));
    }
    for (key, text) in item.texts() {
        values_in(text).for_each(|value| check_path(key, value));
    }
    for (key, text) in item.conditions() {
        let paths = ValueCondition::parse(text).into_iter().flat_map(ValueCondition::paths);
        paths.for_each(|path| check_path(key, path));
    }
    for (key, flag) in item.conditions().filter(|(_, text)| is_flag(text)) {
        let is_path = |word: &&str| {
            let first = split_path(word).0;
            known.contains(&first) || first == PARAMS && *word != PARAMS
        };
        if let Some(path) = words_of_flag(flag).find(is_path) {
            problems.add(item.spots().of(key.name()), || forgotten_braces(flag, path));
        }
    }
}
