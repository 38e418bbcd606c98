//! Works out each item's state, from flags and from the values that it shows.

use bevy::{prelude::*, ui::InteractionDisabled};

use super::{
    kind::{Built, ItemContext, ItemKind, with_item},
    state::ItemState,
};
use crate::{
    ecs::{Edit, Lookup, Set, is_kept_awake, mark, request_frame},
    layout::{ItemClass, Keys, ScreenItem, is_flag},
    menu::data::{
        pending::HeldChanges,
        store,
        watch::{Stale, Watched, refresh_all_soon},
    },
    router::FlagName,
    screen::{
        DormantScreen, NavigationState, Translator,
        data::{Reader, Scope, Source, Sources},
    },
};

/// The flags that were on at the last refresh.
#[derive(Resource, Default)]
pub(crate) struct KnownFlags(Vec<FlagName>);

/// Refreshes each item that anything may have changed for.
pub(crate) fn refresh_items(world: &mut World) {
    let flags = world.resource::<NavigationState>().all_flags_on().to_vec();
    let have_flags_changed = world.resource::<KnownFlags>().0 != flags;
    world.resource_mut::<KnownFlags>().0 = flags;
    world.resource_mut::<Watched>().bypass_change_detection().recheck_at = None;
    // A screen's `hold_changes` can be turned off while it holds some, which changes what shows.
    let may_have_let_go =
        world.is_resource_changed::<NavigationState>() && world.any::<HeldChanges>();
    let mut pass = Pass { have_flags_changed, visits_hidden: true, ..Pass::begin(world) };
    pass.stale.is_all |= may_have_let_go || world.is_resource_changed::<Translator>();
    pass.run(world);
}

/// Refreshes only the items on show whose values have changed, and those that are new.
pub(crate) fn refresh_values(world: &mut World) {
    let pass = Pass::begin(world);
    Pass { visits_hidden: pass.stale.is_all || !pass.stale.items.is_empty(), ..pass }.run(world);
}

/// One walk over all items, from the outside in. So a `For` has its rows before they are visited.
struct Pass {
    stale: Stale,
    changed: Vec<Source>,
    have_flags_changed: bool,
    /// Whether it visits hidden screens. Even then it does not look at their values.
    visits_hidden: bool,
    /// What the items on show read.
    sources: Sources,
}

/// What an item has from the screen and the items around it.
#[derive(Clone, Copy)]
struct Around {
    is_dormant: bool,
    is_behind: bool,
    /// Whether the item that holds it has been hidden, shown, disabled or enabled.
    has_holder_changed: bool,
}

impl Pass {
    fn begin(world: &mut World) -> Self {
        let stale =
            std::mem::take(&mut world.resource_mut::<Watched>().bypass_change_detection().stale);
        let changed = world.resource::<Watched>().sources.changed(world).cloned().collect();
        Self {
            stale,
            changed,
            have_flags_changed: false,
            visits_hidden: false,
            sources: Sources::begin(world),
        }
    }

    fn run(mut self, world: &mut World) {
        let is_outermost =
            |&item: &Entity| world.get::<Built>(item).is_some_and(|own| own.holder.is_none());
        for entity in world.each_with::<ScreenItem>().filter(is_outermost).collect::<Vec<_>>() {
            let screen = world.get::<Built>(entity).and_then(|own| own.scope.screen(world));
            let is_dormant = screen.is_some_and(|screen| world.has::<DormantScreen>(screen));
            let Some(mut built) = world.get_mut::<Built>(entity) else { continue };
            let is_behind = std::mem::replace(&mut built.is_behind, is_dormant);
            if self.visits_hidden || !is_dormant {
                self.visit(
                    world,
                    entity,
                    Around { is_dormant, is_behind, has_holder_changed: false },
                );
            }
        }
        world.resource_mut::<Watched>().bypass_change_detection().sources = self.sources;
    }

    fn visit(&mut self, world: &mut World, entity: Entity, mut around: Around) {
        let Some(built) = world.get::<Built>(entity) else { return };
        let has_changed = |source: &Source| around.is_behind || self.changed.contains(source);
        let is_stale = built.reads.as_ref().is_none_or(|reads| {
            self.stale.is_all
                || around.has_holder_changed
                || self.stale.items.contains(&entity)
                || self.have_flags_changed && reads_flags(&built.item)
                || !around.is_dormant
                    && (reads.is_unknown || is_kept_awake() || reads.differ(world, &has_changed))
        });
        around.has_holder_changed = false;
        if is_stale {
            with_item(world, entity, |kind, item| around.has_holder_changed = refresh(kind, item));
        }
        if let Some(reads) = world
            .get::<Built>(entity)
            .and_then(|own| own.reads.as_ref())
            .filter(|_| !around.is_dormant)
        {
            self.sources.add(world, reads);
        }
        for at in 0.. {
            let Some(&inner) = world.get::<Built>(entity).and_then(|own| own.nested.1.get(at))
            else {
                break;
            };
            self.visit(world, inner, around);
        }
    }
}

/// A long `For` leaves out the elements whose items are hidden, so it reads their flags too.
fn reads_flags(item: &ScreenItem) -> bool {
    item.class() == ItemClass::Template || item.flags().next().is_some()
}

/// Whether `item`, or one inside it, shows something of its element that has changed since.
pub(crate) fn is_element_outdated(world: &World, item: Entity) -> bool {
    world.get::<Built>(item).is_some_and(|own| {
        own.reads.as_ref().is_some_and(|reads| reads.differ_in_element(world))
            || own.nested.1.iter().any(|&inner| is_element_outdated(world, inner))
    })
}

impl ItemContext<'_> {
    /// Whether an item with these keys would show in `scope`. In a refresh, this item then follows
    /// the values that say so.
    pub(crate) fn would_show(&mut self, keys: &Keys, scope: &Scope) -> bool {
        let reader = &mut store::reader(self.world, self.entity, scope, &mut self.reads);
        judge_conditions(self.world, reader, keys).0
    }
}

/// Returns whether the item has been hidden, shown, disabled or enabled.
fn refresh(kind: &dyn ItemKind, context: &mut ItemContext<'_>) -> bool {
    let (entity, mut state) = (context.entity, common_state(context));
    kind.refresh(context, &mut state);
    let world = &mut *context.world;
    // Other items may have been refreshed already, with the old value.
    if context.has_changed_value {
        refresh_all_soon(world);
        request_frame(world);
    }
    let Some(mut built) = world.get_mut::<Built>(entity) else { return false };
    built.reads = Some(std::mem::take(&mut context.reads));
    let has_new_parts = built.has_new_parts;
    let Some(mut old) = world.get_mut::<ItemState>(entity) else { return false };
    if has_new_parts {
        old.set_changed();
    }
    let reaches_nested = (old.is_hidden, old.is_disabled) != (state.is_hidden, state.is_disabled);
    set_state(world, entity, state);
    reaches_nested
}

/// Whether an item's conditions let it show, and whether they let it act. An item whose condition
/// lacks a value does not show.
pub(crate) fn judge_conditions(
    world: &World,
    reader: &mut Reader<'_>,
    keys: &Keys,
) -> (bool, bool) {
    let mut are_all = |conditions: &[FlagName], wanted: bool| {
        conditions.iter().try_fold(true, |all, own| {
            let holds = if is_flag(own) {
                world.resource::<NavigationState>().flag(own)
            } else {
                reader.holds(own)?
            };
            Some(all && holds == wanted)
        })
    };
    let is_shown =
        are_all(&keys.when, true) == Some(true) && are_all(&keys.unless, false) == Some(true);
    let is_enabled = are_all(&keys.enabled, true);
    (is_shown && is_enabled.is_some(), is_enabled == Some(true))
}

/// The part of an item's state that does not depend on its kind.
fn common_state(context: &mut ItemContext<'_>) -> ItemState {
    let (item, value) = (context.item.clone(), context.value());
    let (keys, world, entity) = (item.keys(), &*context.world, context.entity);
    let reader = &mut store::reader(world, entity, &context.scope, &mut context.reads);
    let translator = world.resource::<Translator>();
    let holder = world.get::<Built>(entity).and_then(|own| world.get::<ItemState>(own.holder?));

    let (is_shown, is_enabled) = judge_conditions(world, reader, keys);
    let title = item.words().map_or_else(|| Some(default()), |text| reader.phrase(text));
    let picture = item.picture().map_or(Some(None), |(_, icon)| reader.picture(icon));
    let lacks_bound_value = keys.bind.is_some() && value.is_none();
    // A row that is bound straight to a resource stays on show without that, and is disabled.
    let is_of_resource =
        |path: &str| path.starts_with(char::is_uppercase) && !path.contains(['/', '{']);
    let lacks_value = title.is_none()
        || picture.is_none()
        || lacks_bound_value
            && !keys.bind.as_ref().is_some_and(|path| is_of_resource(path.as_str()))
        || keys.action.as_ref().is_some_and(|action| !reader.has_values_for(action));
    let is_disabled =
        !is_enabled || lacks_bound_value || holder.is_some_and(|holder| holder.is_disabled);

    let lines = [keys.why_disabled.as_deref().filter(|_| is_disabled), keys.description.as_deref()];
    let lines = lines.into_iter().flatten().filter_map(|text| reader.phrase(text));
    let description = lines.map(|own| translator.say(&own)).collect::<Vec<_>>().join("\n");
    let title = title.unwrap_or_default();
    ItemState {
        label: translator.say(&title),
        title,
        description,
        picture: picture.flatten().map(|own| own.load(world.get_resource())),
        is_hidden: !is_shown || lacks_value || holder.is_some_and(|holder| holder.is_hidden),
        is_disabled,
        value,
        ..state_from_input(world, entity)
    }
}

/// A state with only the fields that input sets, which a refresh carries over.
pub(crate) fn state_from_input(world: &World, entity: Entity) -> ItemState {
    let Some(ItemState { has_focus, is_pressed, note, .. }) = world.get(entity) else {
        return default();
    };
    ItemState { has_focus: *has_focus, is_pressed: *is_pressed, note: note.clone(), ..default() }
}

/// Replaces an item's state.
///
/// Other components are touched only where the state differs, so what the game has set stays.
pub(crate) fn set_state(world: &mut World, entity: Entity, new: ItemState) {
    let Some(mut state) = world.get_mut::<ItemState>(entity) else { return };
    let label = (new.label != state.label).then(|| new.label.clone());
    let (is_disabled, is_hidden) = (new.is_disabled, new.is_hidden);
    let Some(old) = state.replace_if_neq(new) else { return };
    if old.is_disabled != is_disabled {
        mark::<InteractionDisabled>(world, entity, is_disabled);
    }
    if old.is_hidden != is_hidden {
        set_hidden(world, entity, is_hidden);
    }
    if let Some(label) = label.filter(|_| !world.has::<Label>(entity)) {
        world.try_insert(entity, AccessibleLabel::new(label));
    }
}

/// Takes an item out of the layout, or gives it back the `display` that it had.
pub(super) fn set_hidden(world: &mut World, entity: Entity, is_hidden: bool) {
    let Some(display) = world.get::<Node>(entity).map(|node| node.display) else { return };
    let takes_room = |own: &Mut<'_, Built>| own.item.class() != ItemClass::Template;
    let Some(mut built) = world.get_mut::<Built>(entity).filter(takes_room) else { return };
    if display != Display::None {
        built.shown_as = display;
    }
    let wanted = if is_hidden { Display::None } else { built.shown_as };
    world.set_in_node(entity, |node| &mut node.display, wanted);
}

/// The label of an item inside a `For` or a `With`, with its values, unless the item has a `name`.
#[cfg(feature = "testing")]
pub(crate) fn label_in_template(world: &World, item: Entity) -> Option<&str> {
    let built = world.get::<Built>(item).filter(|own| own.scope.is_in_template)?;
    let label = built.item.keys().label.as_deref().filter(|_| built.item.keys().name.is_none())?;
    if label.contains('{') {
        world.get::<ItemState>(item).map(|own| &*own.label)
    } else {
        Some(label)
    }
}
