//! What the screens and controls around the player can do with a press.

use bevy::{
    ecs::{system::SystemParam, world::DeferredWorld},
    prelude::*,
    ui_widgets::{Activate, SetSliderValue, Slider, SliderRange, SliderValue, SliderValueChange},
};

use crate::{
    ecs::{Edit, Lookup},
    focus::{FocusDirection, KeepsDirections},
    layout::{DrawerStyle, ScreenOptions},
    router::{Action, NavigatorKind, ScreenName},
    screen::{InputScope, NavigationChanged, Navigator, ScreenLoading, upward_in},
};

/// On tabs that have not moved since a bumper asked for another. The game may have prevented it, so
/// the same bumper goes on from there.
#[derive(Component)]
pub(super) struct AskedTab {
    pub(super) from: Option<ScreenName>,
    pub(super) tab: ScreenName,
    pub(super) backward: bool,
}

pub(super) fn forget_asked_tabs(_: On<NavigationChanged>, mut world: DeferredWorld) {
    for tabs in world.all_with::<AskedTab>() {
        let both = world.get::<Navigator>(tabs).zip(world.get::<AskedTab>(tabs));
        if both.is_some_and(|(tabs, asked)| tabs.active != asked.from) {
            world.commands().try_remove::<AskedTab>(tabs);
        }
    }
}

/// What the player presses inside the tabs may be what unlocks one.
pub(super) fn forget_asked_tab_on_press(press: On<Activate>, mut world: DeferredWorld) {
    for tabs in world.all_with::<AskedTab>() {
        if upward_in(&world, press.entity).any(|node| node == tabs) {
            world.commands().try_remove::<AskedTab>(tabs);
        }
    }
}

/// What the screens and navigators around the player offer.
#[derive(SystemParam)]
pub(super) struct Surroundings<'w, 's> {
    scope: InputScope<'w, 's>,
    options: Query<'w, 's, &'static ScreenOptions>,
    navigators: Query<'w, 's, &'static Navigator>,
    asked_tabs: Query<'w, 's, &'static AskedTab>,
}

impl Surroundings<'_, '_> {
    /// Where a press starts: at an overlay that holds the focused control, and otherwise at `home`.
    pub(super) fn start(&self, home: Entity, control: Option<Entity>) -> Entity {
        let mut around = control
            .into_iter()
            .flat_map(|control| self.scope.upward(control))
            .filter_map(|node| self.scope.screen(node));
        let is_in_overlay =
            around.any(|screen| self.options.get(screen).is_ok_and(ScreenOptions::passes_input));
        control
            .filter(|_| is_in_overlay)
            .and_then(|control| self.scope.screen(control))
            .unwrap_or(home)
    }

    /// `home` and the nodes around it, as far as any screen that must be answered.
    fn within_reach(&self, home: Entity) -> impl Iterator<Item = Entity> {
        let is_last = |node: Entity| self.options.get(node).is_ok_and(ScreenOptions::needs_answer);
        self.scope.upward(home).scan(false, move |has_ended, node| {
            (!std::mem::replace(has_ended, is_last(node))).then_some(node)
        })
    }

    /// The nearest `on_menu`, with the screen that has it.
    pub(super) fn on_menu(&self, home: Entity) -> Option<(Entity, &Action)> {
        self.within_reach(home)
            .filter(|&screen| !self.scope.markers.has::<ScreenLoading>(screen))
            .find_map(|screen| Some((screen, self.options.get(screen).ok()?.on_menu.as_ref()?)))
    }

    /// The nearest drawer that opens and closes.
    pub(super) fn drawer(&self, home: Entity) -> Option<Entity> {
        let moves = |drawer: &Navigator| {
            drawer.kind == NavigatorKind::Drawer
                && drawer.options.drawer != Some(DrawerStyle::Permanent)
        };
        self.within_reach(home).find(|&node| self.navigators.get(node).is_ok_and(moves))
    }

    /// The nearest tabs that have another to go to, and the tab on one side, round the end.
    pub(super) fn next_tab(&self, home: Entity, backward: bool) -> Option<(Entity, AskedTab)> {
        self.within_reach(home).skip(1).find_map(|entity| {
            let tabs = self
                .navigators
                .get(entity)
                .ok()
                .filter(|navigator| navigator.kind == NavigatorKind::Tabs)?;
            let at = tabs.items.iter().position(|item| Some(&item.name) == tabs.active.as_ref())?;
            let others = tabs.items[at + 1..].iter().chain(&tabs.items[..at]);
            let mut others: Vec<&ScreenName> =
                others.filter(|item| item.is_open_to_player()).map(|item| &item.name).collect();
            if backward {
                others.reverse();
            }
            let last = self.asked_tabs.get(entity).ok().filter(|last| last.backward == backward);
            let passed = last.and_then(|last| others.iter().position(|&name| *name == last.tab));
            let tab = passed.and_then(|passed| others.get(passed + 1)).or(others.first())?;
            Some((entity, AskedTab { from: tabs.active.clone(), tab: (*tab).clone(), backward }))
        })
    }
}

#[derive(SystemParam)]
pub(crate) struct Sliders<'w, 's>(
    Query<
        'w,
        's,
        (
            &'static Slider,
            &'static SliderValue,
            &'static SliderRange,
            &'static ComputedNode,
            &'static UiGlobalTransform,
        ),
    >,
    Query<'w, 's, &'static KeepsDirections>,
);

impl Sliders<'_, '_> {
    /// The way on screen in which a slider's value rises.
    fn rise(&self, entity: Entity) -> Option<FocusDirection> {
        let (slider, .., node, place) = self.0.get(entity).ok()?;
        let own = if slider.orientation.is_vertical(node) { Vec2::NEG_Y } else { Vec2::X };
        Some(match place.transform_vector2(own) {
            Vec2 { x, y } if y.abs() > x.abs() && y < 0.0 => FocusDirection::Up,
            Vec2 { x, y } if y.abs() > x.abs() => FocusDirection::Down,
            Vec2 { x, .. } if x < 0.0 => FocusDirection::Left,
            _ => FocusDirection::Right,
        })
    }

    pub(super) fn lies_along(&self, entity: Entity, is_vertical: bool) -> bool {
        self.rise(entity).is_some_and(|rise| rise.is_vertical() == is_vertical)
    }

    /// Whether a control has asked for this direction with `KeepsDirections`.
    pub(super) fn is_picker(&self, entity: Entity, direction: FocusDirection) -> bool {
        self.1.get(entity).is_ok_and(|kept| kept.keeps(direction))
    }

    /// Whether this direction changes the control, and so moves no focus.
    #[cfg(any(feature = "testing", feature = "inspector"))]
    pub(crate) fn keeps(&self, entity: Entity, direction: FocusDirection) -> bool {
        self.lies_along(entity, direction.is_vertical()) || self.is_picker(entity, direction)
    }

    /// Steps a slider that lies along `direction`, and returns whether it had room to.
    pub(super) fn slide(
        &self,
        entity: Entity,
        direction: FocusDirection,
        commands: &mut Commands<'_, '_>,
    ) -> Option<bool> {
        let (_, value, range, ..) =
            self.0.get(entity).ok().filter(|_| self.lies_along(entity, direction.is_vertical()))?;
        let rises = self.rise(entity) == Some(direction);
        let has_room = if rises { value.0 < range.end() } else { value.0 > range.start() };
        if has_room {
            commands.trigger(SetSliderValue {
                entity,
                change: SliderValueChange::RelativeStep(if rises { 1.0 } else { -1.0 }),
            });
        }
        Some(has_room)
    }
}
