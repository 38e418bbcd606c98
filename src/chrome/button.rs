//! The themed button.

use std::sync::Arc;

use bevy::{
    ecs::world::DeferredWorld,
    prelude::*,
    ui::{InteractionDisabled, Pressed, Selected},
    ui_widgets::{Activate, Button},
};

use super::{
    shape::Shaped,
    skin::{Dressed, SkinState, set_fill},
    text::{ThemedText, spawn_text},
    theme::Theme,
};
use crate::{
    ecs::{Later, Lookup, Moment, Observe, Set},
    focus::FocusedControl,
    input::ChromeButton,
    layout::ScreenItem,
    router::Action,
    screen::{ActionButton, Phrase, Translated},
};

/// Returns the bundle of a button in the theme's look.
///
/// `effect` is the [`Action`] that a press sends, or any bundle to put on the button, such as an
/// observer. The `label` is translated by the [`Translator`](crate::screen::Translator).
///
/// ```
/// # use bevy::{prelude::*, ui_widgets::{Activate, observe}};
/// # use bevy_screen_nav::prelude::*;
/// let buttons = children![
///     menu_button("Settings", Action::push("Settings")),
///     menu_button("Quit", observe(|_: On<Activate>, mut exit: MessageWriter<AppExit>| {
///         exit.write(AppExit::Success);
///     })),
/// ];
/// ```
pub fn menu_button<M, E: ButtonEffect<M>, L: Into<String>>(
    label: L,
    effect: E,
) -> impl Bundle + use<M, E, L> {
    let label: String = label.into();
    (
        button_frame(),
        effect.into_bundle(),
        children![(Text::new(&label), Translated::text(label), ThemedText::Body)],
    )
}

/// The look and the node of a [`menu_button`], for a button whose label is spawned apart.
pub(crate) fn button_frame() -> (impl Component, Node) {
    let node = Node {
        min_width: px(280),
        max_width: percent(100),
        min_height: px(52),
        flex_shrink: 0.0,
        padding: UiRect::axes(px(24), px(8)),
        justify_content: JustifyContent::Center,
        align_items: AlignItems::Center,
        border_radius: BorderRadius::all(px(10)),
        ..default()
    };
    (Look::Solid, node)
}

/// The effect of pressing a [`menu_button`]: an [`Action`] to send, or any bundle to put on the
/// button. The compiler always infers `Marker`.
pub trait ButtonEffect<Marker> {
    /// The components that are put on the button.
    type Bundle: Bundle;

    /// Turns the effect into the components that carry it out.
    fn into_bundle(self) -> Self::Bundle;
}

impl ButtonEffect<Action> for Action {
    type Bundle = ActionButton;
    fn into_bundle(self) -> ActionButton {
        ActionButton(self)
    }
}

impl<B: Bundle> ButtonEffect<()> for B {
    type Bundle = B;
    fn into_bundle(self) -> B {
        self
    }
}

#[derive(Component, Clone, Copy, PartialEq, Eq)]
#[require(Button, Node, ChromeButton, Shaped)]
pub(super) enum Look {
    Solid,
    /// No background until it is focused.
    Flat,
}

/// What a press on a node does. It is given the node.
#[derive(Component, Clone)]
pub(crate) struct OnPress(Arc<dyn Fn(&mut World, Entity) + Send + Sync>);

impl OnPress {
    pub(crate) fn new(run: impl Fn(&mut World, Entity) + Send + Sync + 'static) -> Self {
        Self(Arc::new(run))
    }
}

/// Makes presses run each [`OnPress`]. Every plugin that spawns one calls this, and it acts once.
pub(crate) fn run_presses(app: &mut App) {
    if app.world().component_id::<OnPress>().is_none() {
        app.world_mut().register_component::<OnPress>();
        app.on(run_pressed);
    }
}

fn run_pressed(press: On<Activate>, mut world: DeferredWorld) {
    let node = press.entity;
    if let Some(OnPress(run)) = world.get(node).cloned() {
        world.later(move |world| run(world, node));
    }
}

#[derive(Clone, Copy)]
pub(crate) struct MenuButton {
    pub(crate) button: Entity,
    pub(crate) label: Entity,
}

/// Spawns a button in the theme's look.
pub(crate) fn spawn_button(
    world: &mut World,
    parent: Entity,
    label: Phrase,
    on_press: OnPress,
) -> MenuButton {
    let button = world.spawn((button_frame(), on_press, ChildOf(parent))).id();
    let label = spawn_text(world, button, label, ThemedText::Body, default());
    MenuButton { button, label }
}

pub(super) fn add_observers(app: &mut App) {
    for moment in [Moment::Add, Moment::Remove] {
        app.on_component::<FocusedControl>(moment, restyle)
            .on_component::<Pressed>(moment, restyle)
            .on_component::<Selected>(moment, restyle)
            .on_component::<InteractionDisabled>(moment, restyle);
    }
}

fn restyle(world: &mut DeferredWorld<'_>, node: Entity) {
    if let Some(mut look) = world.get_mut::<Look>(node) {
        look.set_changed();
    }
}

pub(super) fn style_buttons(world: &mut World) {
    let stale = match world.is_resource_changed::<Theme>() {
        true => world.all_with::<Look>(),
        false => world.matching::<Changed<Look>>(),
    };
    if !stale.is_empty() {
        let theme = world.resource::<Theme>().clone();
        stale.into_iter().for_each(|button| style_button(world, button, &theme));
    }
}

fn style_button(world: &mut World, button: Entity, theme: &Theme) {
    let Some(&look) = world.get::<Look>(button) else { return };
    let (is_focused, is_pressed) =
        (world.has::<FocusedControl>(button), world.has::<Pressed>(button));
    let is_disabled = world.has::<InteractionDisabled>(button);
    let (fill, text) = match look {
        Look::Solid if is_disabled => (theme.control.with_alpha(0.4), ThemedText::Disabled),
        Look::Solid if is_pressed => (theme.accent.darker(0.15), ThemedText::OnAccent),
        Look::Solid if is_focused => (theme.accent, ThemedText::OnAccent),
        Look::Solid => (theme.control, ThemedText::Body),
        Look::Flat if is_focused || is_pressed => (theme.control, ThemedText::Body),
        Look::Flat if world.has::<Selected>(button) => (Color::NONE, ThemedText::Body),
        Look::Flat => (Color::NONE, ThemedText::Muted),
    };
    let has_own_picture = world.has::<ImageNode>(button) && !world.has::<Dressed>(button);
    if look == Look::Solid && !has_own_picture {
        theme.button.wear(SkinState::of(is_disabled, is_pressed, is_focused), fill, world, button);
    } else {
        set_fill(world, button, fill);
    }
    for label in world.get::<Children>(button).map(|all| all.to_vec()).unwrap_or_default() {
        // The items of a button's face keep their own roles, and take their colour as a style's.
        if !world.has::<ScreenItem>(label) {
            world.set(label, text);
        }
    }
}
