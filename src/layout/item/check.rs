//! The faults of an item that show without the game.

use std::time::Duration;

use super::{
    data::{ItemOptions, Keys, ScreenItem},
    keys::{Key, KeyField, key_table},
    kinds::{ItemClass, ItemTag},
};
use crate::{
    layout::{
        condition::{ValueCondition, is_flag},
        data_path::{DataPath, PARAMS, PLAYER, is_name, split_path},
        error::Problems,
        interpolation::{lone_path, pieces},
        limits::{MAX_COLUMNS, MAX_ITEM_DEPTH, MAX_ITEMS, MAX_OPTIONS, MAX_SLOTS},
    },
    router::{FlagName, Params, Value},
};

/// Checks a screen's items, and those nested in them.
pub(crate) fn check_items(items: &[ScreenItem], problems: &mut Problems) {
    // How many of the items around the current one, from the outermost in, let it be pinned.
    let mut pinnable_depth = 0;
    for (count, (depth, item)) in ScreenItem::walk_with_depth(items).enumerate() {
        let at = &item.spots().whole;
        if count == MAX_ITEMS {
            return problems.add(at, || format!("a screen has at most {MAX_ITEMS} items"));
        }
        if depth == MAX_ITEM_DEPTH {
            return problems.add(at, || format!("items nest at most {MAX_ITEM_DEPTH} deep"));
        }
        check_item(item, problems);
        pinnable_depth = pinnable_depth.min(depth);
        check_nesting(item, depth == pinnable_depth, problems);
        if depth == pinnable_depth
            && item.class() == ItemClass::Template
            && item.keys().at.is_none()
        {
            pinnable_depth += 1;
        }
    }
}

impl ScreenItem {
    /// Whether the item and those inside it are few and shallow enough to be built.
    pub(crate) fn is_within_limits(&self) -> bool {
        let mut all = Self::walk_with_depth(std::slice::from_ref(self)).enumerate();
        all.all(|(count, (depth, _))| count < MAX_ITEMS && depth < MAX_ITEM_DEPTH)
    }
}

fn check_item(item: &ScreenItem, problems: &mut Problems) {
    let (tag, keys) = (item.written_tag(), item.written_keys());
    let takes = |key: Key| tag.rules().keys().any(|own| own == key);
    let mut fault = |key: Key, cause: String| problems.add(item.spots().of(key.name()), || cause);
    check_given_keys(keys, &mut |key, verdict| match verdict {
        _ if !takes(key) => fault(key, format!("`{tag:?}` has no `{}`", key.name())),
        Ok(()) => {}
        Err(cause) => fault(key, cause),
    });
    for (key, text) in item.texts() {
        if let Err(cause) = pieces(text) {
            fault(key, cause);
        }
    }
    if let Some(cause) = item.unstorable_value() {
        fault(Key::Value, format!("a value of `{}` cannot be stored: {cause}", item.title()));
    }
    if let Some(setting) =
        keys.setting.filter(|_| keys.step.is_some() && item.tag() != ItemTag::Slider)
    {
        fault(Key::Step, format!("`{setting:?}` is no slider, and has no `step`"));
    }
    if takes(Key::Presets) && keys.presets.is_empty() {
        fault(Key::Presets, "a `Presets` needs at least one of its `options`".to_owned());
    }
    if takes(Key::Options) && keys.options.is_none() && keys.bind.is_none() {
        fault(Key::Options, format!("a `{tag:?}` needs `options`, or a `bind` to an enum"));
    }
}

fn check_nesting(item: &ScreenItem, can_be_pinned: bool, problems: &mut Problems) {
    if !can_be_pinned && item.keys().at.is_some() {
        problems.add(item.spots().of(Key::At.name()), || {
            "`at` pins one of a screen's own items; put it on the item around this one".into()
        });
    }
    let face = if item.tag() == ItemTag::Button { &item.keys().items[..] } else { &[] };
    for inner in ScreenItem::walk(face).take(MAX_ITEMS) {
        if matches!(inner.class(), ItemClass::Button | ItemClass::Setting) {
            problems.add(&inner.spots().whole, || {
                let (tag, button) = (inner.tag(), item.title());
                format!("a `{tag:?}` cannot be in the face of the button `{button}`; put the two side by side in a `Row`")
            });
        }
    }
}

type Verdict = Result<(), String>;

/// Runs the `check(..)` in a line of the table, if it has one.
macro_rules! verdict {
    ($given:ident $keys:ident) => { { _ = $given; Ok(()) } };
    ($given:ident $keys:ident check($rule:ident) $($rest:tt)*) => { $rule($given, $keys) };
    ($given:ident $keys:ident $other:ident $of:tt $($rest:tt)*) => { verdict!($given $keys $($rest)*) };
}

macro_rules! define_checks {
    ($($(#[$doc:meta])* $key:ident $name:ident: $field:ty = $form:ident $(, $more:ident $of:tt)*;)*) => {
        /// Reports each key that is given, with whether its value is sound.
        fn check_given_keys(keys: &Keys, report: &mut dyn FnMut(Key, Verdict)) {
            $(if let Some(given) = keys.$name.given() {
                report(Key::$key, verdict!(given keys $($more $of)*));
            })*
        }
    };
}
key_table!(define_checks);

fn expect(is_sound: bool, expected: &str) -> Verdict {
    if is_sound { Ok(()) } else { Err(format!("expected {expected}")) }
}

fn storable(params: &Params, _: &Keys) -> Verdict {
    params.fault().map_or(Ok(()), |cause| Err(format!("bad `params`: {cause}")))
}

fn well_formed(path: &DataPath, _: &Keys) -> Verdict {
    path.check()
}

fn a_free_name(name: &String, keys: &Keys) -> Verdict {
    let given = [&keys.called, &keys.index, &keys.highlighted].into_iter().flatten();
    if [PARAMS, PLAYER].contains(&name.as_str()) || given.filter(|own| *own == name).count() > 1 {
        return Err(format!("the name `{name}` is taken; choose another"));
    }
    let is_sound =
        is_name(name) && !name.starts_with(|own: char| own.is_uppercase() || own.is_numeric());
    expect(is_sound, "a name such as `slot`: one word that starts with a small letter")
}

fn in_element(key: &DataPath, keys: &Keys) -> Verdict {
    key.check()?;
    let called = keys.called.as_deref().unwrap_or_default();
    let is_sound = split_path(key.as_str()).0 == called && !key.as_str().contains('{');
    expect(is_sound || called.is_empty(), &format!("a `key` in the element, such as `{called}.id`"))
}

fn a_number(value: &Value, _: &Keys) -> Verdict {
    let is_sound =
        value.to::<f64>().is_ok_and(f64::is_finite) || lone_path(&value.to_text()).is_some();
    expect(is_sound, "a number, or one value in braces such as \"{Player/Health.now}\"")
}

pub(in crate::layout) fn sound_conditions(all: &[FlagName], _: &Keys) -> Verdict {
    let mut on_values = all.iter().filter(|text| !is_flag(text));
    on_values.try_for_each(|text| ValueCondition::parse(text).map(drop))
}

fn not_bound(_: &Value, keys: &Keys) -> Verdict {
    if keys.bind.as_ref().is_some_and(|path| path.check().is_ok()) {
        return Err("a bound row shows its resource's value, and has no `value` of its own".into());
    }
    Ok(())
}

fn rising(&(least, most): &(f64, f64), _: &Keys) -> Verdict {
    let is_sound = least <= most && (most - least).is_finite();
    expect(is_sound, "a `range` of two finite numbers, the lower first")
}

fn above_zero(&step: &f64, _: &Keys) -> Verdict {
    expect(step.is_finite() && step > 0.0, "a `step` that is finite and above 0")
}

fn few_enough(options: &ItemOptions, _: &Keys) -> Verdict {
    let ItemOptions::Listed(all) = options else { return Ok(()) };
    expect((1..=MAX_OPTIONS).contains(&all.len()), &format!("from 1 to {MAX_OPTIONS} `options`"))
}

fn valid_presets(all: &[(String, Params)], _: &Keys) -> Verdict {
    expect(all.len() <= MAX_OPTIONS, &format!("at most {MAX_OPTIONS} `options`"))?;
    all.iter().try_for_each(|(label, values)| {
        let is_alone = all.iter().filter(|(own, _)| own == label).count() == 1;
        expect(is_alone, &format!("only one option called {label:?}"))?;
        expect(!values.is_empty(), &format!("at least one path with its value in {label:?}"))?;
        values.fault().map_or(Ok(()), |cause| {
            Err(format!("a value of {label:?} cannot be stored: {cause}"))
        })?;
        values.iter().try_for_each(|(path, _)| DataPath::from(path).check())
    })
}

fn of_a_resource(&is_on: &bool, keys: &Keys) -> Verdict {
    let is_fixed = |path: &str| path.starts_with(char::is_uppercase) && !path.contains(['/', '{']);
    let is_on_resource =
        keys.written_paths().next().is_some() && keys.written_paths().all(is_fixed);
    expect(
        is_on_resource || !is_on,
        "a row with `undo_after_crash` to be bound to a resource, as in `Prefs.shadows`",
    )
}

fn few_slots(&count: &u8, keys: &Keys) -> Verdict {
    expect(count <= MAX_SLOTS, &format!("from 0 to {MAX_SLOTS} slots"))?;
    expect(
        [keys.keyboard_slots, keys.gamepad_slots] != [Some(0); 2],
        "a slot for at least one device",
    )
}

fn a_length(length: &f32, _: &Keys) -> Verdict {
    expect((0.0..=100_000.0).contains(length), "a length from 0 to 100000")
}

fn few_columns(columns: &u16, _: &Keys) -> Verdict {
    expect((1..=MAX_COLUMNS).contains(columns), &format!("from 1 to {MAX_COLUMNS} `columns`"))
}

fn at_least_one(&length: &usize, _: &Keys) -> Verdict {
    expect(length > 0, "a `max_length` of at least 1")
}

fn a_second(time: &Duration, _: &Keys) -> Verdict {
    expect(time.as_secs() > 0, "a `revert_after` of at least 1 second")
}
