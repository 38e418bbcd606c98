//! What lies behind one screen's content: its background, or its panel and scrim.

use bevy::prelude::*;

use super::{
    skin::{Skin, SkinState, wear_backdrop},
    theme::Theme,
};
use crate::{
    layout::{Presentation, ScreenOptions},
    screen::{LiveScreen, LoadingShown, Navigator, Screen, SplitView},
};

/// All that decides how a screen is painted beside the theme, so that it is painted again only when that changes.
#[derive(Component, Clone, Copy, PartialEq)]
pub(super) struct Paint {
    presentation: Presentation,
    is_bare: bool,
    scrim: Color,
}

/// On a sheet: the little bar that says that it can be dragged.
#[derive(Component)]
pub(super) struct Grip(Entity);

pub(super) fn may_differ(
    theme: Res<Theme>,
    edited: Query<
        (),
        Or<(Changed<LiveScreen>, Changed<ScreenOptions>, Changed<SplitView>, Added<LoadingShown>)>,
    >,
    mut ended_splits: RemovedComponents<SplitView>,
    mut ended_loads: RemovedComponents<LoadingShown>,
) -> bool {
    ended_splits.read().count() + ended_loads.read().count() > 0
        || theme.is_changed()
        || !edited.is_empty()
}

/// Paints each live screen. One that is leaving stays as it was.
pub(super) fn paint_cards(
    theme: Res<Theme>,
    screens: Query<(
        Entity,
        &Screen,
        Ref<LiveScreen>,
        Ref<ScreenOptions>,
        Option<&Paint>,
        Option<&Grip>,
    )>,
    loading: Query<(), With<LoadingShown>>,
    mut ended_loads: RemovedComponents<LoadingShown>,
    navigators: Query<(&Navigator, Has<SplitView>)>,
    mut nodes: Query<(&mut Node, &mut BackgroundColor, &mut BorderColor)>,
    mut commands: Commands,
) {
    for (navigator, is_split) in &navigators {
        if let Ok((_, mut empty_pane, _)) = nodes.get_mut(navigator.outlet) {
            empty_pane.set_if_neq(BackgroundColor(if is_split {
                theme.surface
            } else {
                Color::NONE
            }));
        }
    }
    let is_all_stale = ended_loads.read().count() > 0 || theme.is_changed() || !loading.is_empty();
    for (entity, screen, live, options, worn, grip) in &screens {
        if !is_all_stale && !live.is_changed() && !options.is_changed() {
            continue;
        }
        // A card that holds a navigator leaves the background to the screens in it, and gameplay has one while it loads.
        let is_bare = options.is_see_through()
            && !(options.is_card() && !live.holds_navigator && loading.contains(entity))
            || options.is_card() && live.holds_navigator && options.transparent.is_none();
        let paint = Paint {
            presentation: options.presentation.unwrap_or_default(),
            is_bare,
            scrim: if options.is_dialog() {
                options.scrim.unwrap_or(theme.scrim)
            } else {
                Color::NONE
            },
        };
        let Ok([(mut card, mut fill, mut edge), (_, mut scrim, _)]) =
            nodes.get_many_mut([screen.card(), screen.frame()])
        else {
            continue;
        };
        if worn == Some(&paint) && !theme.is_changed() {
            continue;
        }
        (card.padding, card.border, card.border_radius) = match paint.presentation {
            Presentation::Modal if !is_bare => (
                theme.panel.clear_of_frame(Vec2::splat(28.0)),
                UiRect::all(px(1)),
                BorderRadius::all(px(theme.corner(18.0))),
            ),
            Presentation::Sheet if !is_bare => (
                UiRect { bottom: px(0), ..theme.panel.clear_of_frame(Vec2::new(0.0, 20.0)) },
                UiRect::top(px(1)),
                BorderRadius::top(px(theme.corner(18.0))),
            ),
            _ => (UiRect::ZERO, UiRect::ZERO, BorderRadius::ZERO),
        };
        let (plain, mut own) = (Skin::default(), commands.entity(screen.card()));
        let skin = if options.is_dialog() && !is_bare { &theme.panel } else { &plain };
        let colour = if options.is_dialog() { theme.surface } else { theme.background };
        fill.0 = skin.wear(SkinState::Rest, if is_bare { Color::NONE } else { colour }, &mut own);
        if let Some(image) =
            theme.background_image.as_ref().filter(|_| !options.is_dialog() && !is_bare)
        {
            wear_backdrop(image, &mut own);
        }
        (*edge, scrim.0) = (BorderColor::all(skin.unless_worn(theme.control)), paint.scrim);
        commands.entity(entity).try_insert(paint).try_remove::<Grip>();
        if let Some(Grip(old)) = grip {
            commands.entity(*old).try_despawn();
        }
        if paint.presentation == Presentation::Sheet && !is_bare {
            let bar = Node {
                position_type: PositionType::Absolute,
                top: px(8),
                width: px(44),
                height: px(5),
                align_self: AlignSelf::Center,
                border_radius: BorderRadius::MAX,
                ..default()
            };
            let bar = commands
                .spawn((
                    bar,
                    BackgroundColor(theme.muted),
                    Pickable::IGNORE,
                    ChildOf(screen.card()),
                ))
                .id();
            commands.entity(entity).try_insert(Grip(bar));
        }
    }
}
