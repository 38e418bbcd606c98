//! The themed button.

use bevy::{
    prelude::*,
    ui::{InteractionDisabled, Pressed, Selected},
    ui_widgets::Button,
};

use super::{
    shape::Shaped,
    skin::{Dressed, SkinState},
    text::ThemedText,
    theme::Theme,
};
use crate::{
    compat::{Found, OnAdd, OnRemove},
    focus::FocusedControl,
    input::ChromeButton,
    router::Action,
    screen::{ActionButton, Translated},
};

/// A button in the theme's look. `effect` is an [`Action`], or any bundle, such as an observer.
/// Its label passes through the [`Translator`](crate::screen::Translator).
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

/// What a [`menu_button`] does: an [`Action`], or any bundle. `Marker` is always inferred.
pub trait ButtonEffect<Marker> {
    /// What goes on the button.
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

type States = (FocusedControl, Pressed, Selected, InteractionDisabled);

pub(super) fn plugin(app: &mut App) {
    fn touch(node: Entity, mut looks: Query<&mut Look>) {
        if let Ok(mut look) = looks.get_mut(node) {
            look.set_changed();
        }
    }
    app.add_observer(|added: OnAdd<States>, looks: Query<&mut Look>| touch(added.entity, looks))
        .add_observer(|gone: OnRemove<States>, looks: Query<&mut Look>| touch(gone.entity, looks));
}

pub(super) fn style_buttons(
    theme: Res<Theme>,
    all: Query<Entity, With<Look>>,
    changed: Query<Entity, Changed<Look>>,
    states: Query<(
        &Look,
        Has<FocusedControl>,
        Has<Pressed>,
        Has<Selected>,
        Has<InteractionDisabled>,
        Option<&Children>,
    )>,
    mut colours: Query<&mut BackgroundColor>,
    mut labels: Query<&mut ThemedText>,
    own_pictures: Query<(), (With<ImageNode>, Without<Dressed>)>,
    mut commands: Commands,
) {
    for button in
        changed.iter().chain(all.iter().take(if theme.is_changed() { usize::MAX } else { 0 }))
    {
        let (
            Ok((look, is_focused, is_pressed, is_selected, is_disabled, children)),
            Ok(mut background),
        ) = (states.get(button), colours.get_mut(button))
        else {
            continue;
        };
        let (fill, text) = match look {
            Look::Solid if is_disabled => (theme.control.with_alpha(0.4), ThemedText::Muted),
            Look::Solid if is_pressed => (theme.accent.darker(0.15), ThemedText::OnAccent),
            Look::Solid if is_focused => (theme.accent, ThemedText::OnAccent),
            Look::Solid => (theme.control, ThemedText::Body),
            Look::Flat if is_focused || is_pressed => (theme.control, ThemedText::Body),
            Look::Flat if is_selected => (Color::NONE, ThemedText::Body),
            Look::Flat => (Color::NONE, ThemedText::Muted),
        };
        let fill = match look {
            Look::Solid if !own_pictures.contains(button) => theme.button.wear(
                SkinState::of(is_disabled, is_pressed, is_focused),
                fill,
                &mut commands.entity(button),
            ),
            _ => fill,
        };
        background.set_if_neq(BackgroundColor(fill));

        let mut labels = labels.iter_many_mut(children.into_iter().flatten()).found();
        while let Some(mut label) = labels.fetch_next() {
            label.set_if_neq(text);
        }
    }
}
