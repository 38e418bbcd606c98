//! Finds the nodes whose style may differ from what they show.

use bevy::{
    asset::UntypedAssetLoadFailedEvent,
    ecs::entity::EntityHashSet,
    prelude::*,
    ui::{Checked, InteractionDisabled, Pressed, Selected},
};

use super::{
    parts::{DrawnArrow, Fullness, KeepsBackground, LeastHeight, Part, Restyle},
    worn::Worn,
};
use crate::{
    chrome::{button::Look, text::ThemedText, theme::Theme},
    ecs::{Lookup, Removals, Watch, is_kept_awake},
    focus::FocusedControl,
    input::UnderPointer,
    layout::Styled,
    screen::{FrameOf, NavigationRoot, ShownScreen, upward_in},
};

/// Matches a node that is new or has moved, or whose own style, role or plain look has changed. A
/// screen's frame moves whenever it is covered, which changes nothing in it.
type Edited = (
    With<Node>,
    Without<FrameOf>,
    Or<(
        Changed<ChildOf>,
        Changed<Styled>,
        Changed<Part>,
        Changed<Look>,
        Changed<ThemedText>,
        Changed<KeepsBackground>,
        Changed<DrawnArrow>,
        Changed<Restyle>,
        Changed<Fullness>,
        Changed<LeastHeight>,
        (
            With<Worn>,
            Or<(Changed<Node>, Changed<BorderColor>, Changed<TextLayout>, Added<ShownScreen>)>,
        ),
    )>,
);

/// Whether any node has a style, could get one from the theme, or has one to lose.
pub(super) fn are_styles_in_use(world: &World) -> bool {
    let theme = world.resource::<Theme>();
    !theme.parts.parts().is_empty()
        || theme.unit() != 1.0
        || world.any::<Styled>()
        || world.any::<LeastHeight>()
        || world.any::<Worn>()
}

/// Holds when a style's asset has failed, or may have been mended.
pub(in crate::chrome) fn asset_watch() -> Watch {
    Watch::new().message::<UntypedAssetLoadFailedEvent>().message::<AssetEvent<Font>>()
}

/// Adds all that [`stale_nodes`] reads to `watch`. A game with no styles pays for none of it.
pub(in crate::chrome) fn watch(watch: Watch, app: &mut App) -> Watch {
    fn state<C: Component>(watch: Watch) -> Watch {
        watch.added::<C>().removed::<C>()
    }
    let states = [
        state::<FocusedControl>,
        state::<Pressed>,
        state::<UnderPointer>,
        state::<Selected>,
        state::<Checked>,
        state::<InteractionDisabled>,
    ];
    let edits = asset_watch().removed::<Styled>().matching::<Edited>(app);
    let mut edits = states.into_iter().fold(edits, |watch, state| state(watch));
    watch.since(move |world, since, now| are_styles_in_use(world) && edits.holds(world, since, now))
}

/// The nodes that input focus was on or inside, when styles were last put on.
#[derive(Resource, Default)]
pub(in crate::chrome) struct AroundFocus(pub(super) Vec<Entity>);

/// Each stale node that lies inside no other.
pub(super) fn stale_nodes(world: &mut World, removals: &mut Removals, is_all: bool) -> Vec<Entity> {
    fn toggled<C: Component>(world: &World, removals: &mut Removals, into: &mut Vec<Entity>) {
        into.extend(world.each_with::<C>().filter(|&node| world.is_added::<C>(node)));
        into.extend(removals.of::<C>(world));
    }
    let mut stale = world.matching::<Edited>();
    stale.extend(removals.of::<Styled>(world));
    stale.extend(removals.of::<KeepsBackground>(world));
    toggled::<FocusedControl>(world, removals, &mut stale);
    toggled::<Pressed>(world, removals, &mut stale);
    toggled::<UnderPointer>(world, removals, &mut stale);
    toggled::<Selected>(world, removals, &mut stale);
    toggled::<Checked>(world, removals, &mut stale);
    toggled::<InteractionDisabled>(world, removals, &mut stale);

    let focused = world.each_with::<FocusedControl>();
    let now: Vec<Entity> = focused.flat_map(|control| upward_in(world, control)).collect();
    let before = &world.resource::<AroundFocus>().0;
    let has_states = |node: &Entity| world.get::<Worn>(*node).is_some_and(|own| own.has_states);
    let has_moved = |node: &Entity| now.contains(node) != before.contains(node);
    stale.extend(now.iter().chain(before).copied().filter(has_moved).filter(has_states));
    world.resource_mut::<AroundFocus>().0 = now;

    if is_all || is_kept_awake() {
        stale.extend(world.each_with::<NavigationRoot>().chain(world.each_with::<FrameOf>()));
        stale.extend(world.each_with::<Styled>().chain(world.each_with::<Worn>()));
        stale.extend(world.each_with::<Part>().chain(world.each_with::<Look>()));
    }
    let all = EntityHashSet::from_iter(stale.iter().copied());
    let mut seen = EntityHashSet::default();
    stale.retain(|&node| {
        !upward_in(world, node).skip(1).any(|above| all.contains(&above)) && seen.insert(node)
    });
    stale
}
