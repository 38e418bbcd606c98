//! What surrounds one screen's content: its background or dialog panel, and its header.

use bevy::{prelude::*, ui_widgets::Activate};

use super::{
    TOUCH_TARGET, Theme, ThemedText,
    button::Look,
    insets::{KeepsClear, Piece},
    prompt_bar::Clearance,
};
use crate::{
    layout::{InputMode, Presentation, ScreenOptions},
    router::{Action, NavigatorKind},
    screen::{
        ActionButton, DisplaySettings, Navigate, NavigationExt, NavigationState, Navigator, Screen,
        ScreenOf,
    },
};

/// All that decides how a screen is dressed, so that it is dressed again only when that changes.
#[derive(Component, Clone, PartialEq)]
pub(super) struct Dress {
    presentation: Presentation,
    is_see_through: bool,
    /// The room to leave for the prompt bar.
    clearance: f32,
    header: Option<Header>,
}

#[derive(Clone, PartialEq)]
struct Header {
    title: String,
    button: Option<HeaderButton>,
}

#[derive(Component, Clone, Copy, PartialEq)]
enum HeaderButton {
    Back,
    Drawer,
}

#[derive(Component)]
pub(super) struct HeaderNode(Entity);

pub(super) fn plugin(app: &mut App) {
    app.add_observer(
        |press: On<Activate>, buttons: Query<&HeaderButton>, mut commands: Commands| {
            if buttons.get(press.entity) == Ok(&HeaderButton::Back) {
                commands.entity(press.entity).navigation().press_back();
            }
        },
    );
}

pub(super) fn decorate(
    theme: Res<Theme>,
    display: Res<DisplaySettings>,
    state: Res<NavigationState>,
    clearances: Query<Ref<Clearance>>,
    screens: Query<(
        Entity,
        &Screen,
        &ScreenOf,
        &ScreenOptions,
        Option<&Dress>,
        Option<&HeaderNode>,
    )>,
    navigators: Query<&Navigator>,
    mut nodes: Query<&mut Node>,
    mut commands: Commands,
) {
    if !theme.is_changed()
        && !state.is_changed()
        && !clearances.iter().any(|room| room.is_changed())
    {
        return;
    }
    for (entity, screen, of, options, worn, header) in &screens {
        // A screen that is leaving stays as it was.
        let Some(tree) = state.tree_of(screen.root()) else { continue };
        let (Some(live), Ok(navigator)) =
            (tree.screen(screen.key()), navigators.get(screen.navigator()))
        else {
            continue;
        };
        let presentation = options.presentation.unwrap_or_default();
        let is_menu = options.input.unwrap_or_default() == InputMode::Menu;
        let has_header = options.header.unwrap_or(match presentation {
            Presentation::Card => {
                is_menu && matches!(navigator.kind, NavigatorKind::Stack | NavigatorKind::Drawer)
            }
            Presentation::Modal => options.title.is_some(),
            _ => false,
        });
        let siblings = match screens.get(of.holder()) {
            Ok((_, holder, ..)) => tree.screen(holder.key()).and_then(|holder| holder.navigator()),
            Err(_) => tree.root(),
        };
        let is_pushed =
            siblings.is_some_and(|stack| stack.screens().first() != Some(&screen.key()));
        let button = match navigator.kind {
            NavigatorKind::Drawer => Some(HeaderButton::Drawer),
            NavigatorKind::Stack if is_pushed && presentation == Presentation::Card => {
                Some(HeaderButton::Back)
            }
            _ => None,
        };
        let dress = Dress {
            presentation,
            // A card that holds a navigator leaves the background to the screens in it.
            is_see_through: options.is_see_through()
                || options.is_card() && live.navigator().is_some() && options.transparent.is_none(),
            clearance: clearances
                .get(screen.root())
                .ok()
                .filter(|_| is_menu && options.is_card() && live.navigator().is_none())
                .map_or(0.0, |room| room.0),
            header: has_header.then(|| Header {
                title: options.title.clone().unwrap_or_else(|| screen.name().to_string()),
                button,
            }),
        };
        if worn == Some(&dress) && !theme.is_changed() {
            continue;
        }

        if let Ok(mut card) = nodes.get_mut(screen.card()) {
            paint(&theme, &dress, screen, &mut card, &mut commands);
        }
        if worn.map(|worn| &worn.header) != Some(&dress.header) || theme.is_changed() {
            if let Some(HeaderNode(old)) = header {
                commands.entity(*old).try_despawn();
            }
            if let Some(header) = &dress.header {
                let node = spawn_header(
                    &theme,
                    &display,
                    entity,
                    &dress,
                    header,
                    commands.spawn(ChildOf(screen.card())),
                );
                commands.entity(entity).try_insert(HeaderNode(node));
            }
        }
        commands.entity(entity).try_insert(dress);
    }
}

fn paint(
    theme: &Theme,
    dress: &Dress,
    screen: &Screen,
    card: &mut Node,
    commands: &mut Commands<'_, '_>,
) {
    let is_dialog = dress.presentation == Presentation::Modal;
    let has_panel = is_dialog && !dress.is_see_through;
    card.padding =
        if has_panel { UiRect::all(px(28)) } else { UiRect::bottom(px(dress.clearance)) };
    card.border = UiRect::all(px(if has_panel { 1 } else { 0 }));
    card.border_radius = BorderRadius::all(px(if has_panel { 18 } else { 0 }));
    let fill = match (dress.is_see_through, is_dialog) {
        (true, _) => Color::NONE,
        (_, true) => theme.surface,
        _ => theme.background,
    };
    commands
        .entity(screen.card())
        .try_insert((BackgroundColor(fill), BorderColor::all(theme.control)));
    commands.entity(screen.frame()).try_insert(BackgroundColor(if is_dialog {
        theme.scrim
    } else {
        Color::NONE
    }));
}

fn spawn_header(
    theme: &Theme,
    display: &DisplaySettings,
    screen: Entity,
    dress: &Dress,
    header: &Header,
    mut bar: EntityCommands<'_>,
) -> Entity {
    let row = Node {
        flex_shrink: 0.0,
        align_items: AlignItems::Center,
        column_gap: px(12),
        ..super::row(display)
    };
    if dress.presentation == Presentation::Modal {
        bar.insert(Node {
            justify_content: JustifyContent::Center,
            margin: UiRect::bottom(px(20)),
            ..row
        });
    } else {
        bar.insert((
            Node { min_height: px(TOUCH_TARGET), box_sizing: BoxSizing::ContentBox, ..row },
            KeepsClear { padding: Vec2::new(16.0, 10.0), piece: Piece::Bar(screen) },
            BackgroundColor(theme.surface),
        ));
    }
    bar.with_children(|bar| {
        if let Some(button) = header.button {
            spawn_button(theme, display, button, bar);
        }
        bar.spawn((Text::new(&header.title), ThemedText::Heading, Label));
    });
    bar.id()
}

/// The icons are made of nodes, since the default font has no arrows.
fn spawn_button(
    theme: &Theme,
    display: &DisplaySettings,
    kind: HeaderButton,
    bar: &mut ChildSpawnerCommands<'_>,
) {
    let square = Node {
        width: px(TOUCH_TARGET),
        height: px(TOUCH_TARGET),
        flex_shrink: 0.0,
        flex_direction: FlexDirection::Column,
        justify_content: JustifyContent::Center,
        align_items: AlignItems::Center,
        row_gap: px(4),
        border_radius: BorderRadius::all(px(10)),
        ..default()
    };
    let mut button = bar.spawn((kind, Look::Flat, square));
    match kind {
        HeaderButton::Back => {
            let corner = UiRect { left: px(3), bottom: px(3), ..default() };
            button.insert(AccessibleLabel::new("Back")).with_child((
                Node {
                    width: px(14),
                    height: px(14),
                    left: px(3.0 * display.forward()),
                    border: corner,
                    ..default()
                },
                BorderColor::all(theme.text),
                UiTransform::from_rotation(Rot2::degrees(if display.right_to_left {
                    225.0
                } else {
                    45.0
                })),
                Pickable::IGNORE,
            ));
        }
        HeaderButton::Drawer => {
            button.insert((AccessibleLabel::new("Menu"), ActionButton(Action::open_drawer())));
            for _ in 0..3 {
                button.with_child((
                    Node { width: px(20), height: px(2), ..default() },
                    BackgroundColor(theme.text),
                    Pickable::IGNORE,
                ));
            }
        }
    }
}
