//! Checks items against the game's types, and against what it registered.

use bevy::prelude::*;

use super::{
    binding::{Bound, Kind},
    registry::Registry,
};
use crate::{
    layout::{ItemKind, ItemOptions, Problems, ScreenItem, placeholders},
    router::{Action, did_you_mean, nearest},
    screen::Placeholders,
};

pub(super) fn check_items(items: &[ScreenItem], world: &World, problems: &mut Problems) {
    let is_reset = items
        .iter()
        .flat_map(|item| &item.action)
        .flat_map(Action::parts)
        .any(|action| action == Action::reset_items());
    let is_strict = !world.contains_resource::<Placeholders>();
    for item in items {
        let mut fault = |key: &str, message: String| problems.add(item.spots.of(key), || message);
        if is_strict {
            check_names(item, world, &mut fault);
        }
        let Some(path) = &item.bind else { continue };
        match Bound::resolve(world, path) {
            Ok(bound) if is_reset && bound.default(world).is_none() => {
                fault(
                    "bind",
                    format!(
                        "`ResetItems` needs a default for `{path}`: add `#[reflect(Default)]` to its resource"
                    ),
                );
            }
            Ok(bound) => check_type(item, &bound, world, &mut fault),
            Err(cause) if is_strict => fault("bind", cause),
            Err(_) => {}
        }
    }
}

fn check_names(item: &ScreenItem, world: &World, fault: &mut impl FnMut(&str, String)) {
    let registry = world.resource::<Registry>();
    for (key, text) in item.texts() {
        for cause in placeholders(text).filter_map(|path| Bound::resolve(world, path).err()) {
            fault(key, cause);
        }
    }
    let mut expect = |key: &str, name: &str, known: Vec<&String>, lack: &str| {
        if known.iter().all(|other| *other != name) {
            fault(
                key,
                format!(
                    "`{name}` {lack}{}",
                    did_you_mean(nearest(name, known.into_iter().map(String::as_str)))
                ),
            );
        }
    };
    match (item.kind, &item.options) {
        (ItemKind::Custom, _) => expect(
            "row",
            &item.label,
            registry.rows.keys().collect(),
            "is not registered with `add_custom_item`",
        ),
        (ItemKind::Bindings, _) => {
            expect(
                "actions",
                &item.label,
                registry.actions.keys().collect(),
                "is not registered with `add_bindings`",
            );
            let Some(actions) = registry.actions.get(&item.label) else { return };
            for locked in &item.locked {
                expect(
                    "locked",
                    locked,
                    actions.defaults.iter().map(|line| &line.action).collect(),
                    &format!("is no action of `{}`", item.label),
                );
            }
        }
        (_, Some(ItemOptions::Supplied(name))) => expect(
            "options",
            name,
            registry.options.keys().collect(),
            "is not registered with `add_item_options`",
        ),
        _ => {}
    }
}

fn check_type(
    item: &ScreenItem,
    bound: &Bound,
    world: &World,
    fault: &mut impl FnMut(&str, String),
) {
    let name = bound.type_name();
    let needs = match (item.kind, bound.kind(), &item.options) {
        (ItemKind::Toggle, Kind::Bool, _)
        | (ItemKind::Field, Kind::Text, _)
        | (ItemKind::Slider, Kind::Fraction, _) => return,
        (ItemKind::Slider, Kind::Whole(least, most), _) => {
            let fits = |number: f64| number.fract() == 0.0 && (least..=most).contains(&number);
            if item.range.is_some_and(|(from, to)| !fits(from) || !fits(to)) {
                fault(
                    "range",
                    format!(
                        "expected a `range` of whole numbers from {least} to {most}, which a `{name}` holds"
                    ),
                );
            }
            if item.step.is_some_and(|step| step.fract() != 0.0) {
                fault("step", format!("expected a whole `step` for a `{name}`"));
            }
            return;
        }
        (_, kind, Some(ItemOptions::Listed(all))) => {
            for (value, cause) in all
                .iter()
                .filter_map(|(_, value)| Some((value, bound.normalised(world, value).err()?)))
            {
                let meant = if let Kind::Enum(variants) = &kind {
                    nearest(&value.to_text(), variants.iter().copied())
                } else {
                    None
                };
                fault("options", cause + &did_you_mean(meant));
            }
            return;
        }
        (_, _, Some(ItemOptions::Supplied(_))) => return,
        (ItemKind::Choice | ItemKind::Dropdown, Kind::Enum(variants), _)
            if !variants.is_empty() =>
        {
            return;
        }
        (ItemKind::Toggle, ..) => "a `bool`",
        (ItemKind::Slider, ..) => "a number",
        (ItemKind::Field, ..) => "a `String`",
        _ => "`options`, or an enum",
    };
    fault(
        "bind",
        format!(
            "a `{:?}` needs {needs}, and `{}` is a `{name}`",
            item.kind,
            item.bind.as_deref().unwrap_or_default()
        ),
    );
}
