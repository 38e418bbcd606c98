//! What lies behind one screen's content: its background, or its panel and scrim.

use bevy::prelude::*;

use super::theme::Theme;
use crate::{
    layout::{Presentation, ScreenOptions},
    screen::{LiveScreen, Navigator, Screen, SplitView},
};

/// All that decides how a screen is painted, so that it is painted again only when that changes.
#[derive(Component, Clone, Copy, PartialEq)]
pub(super) struct Paint {
    presentation: Presentation,
    fill: Color,
    edge: Color,
    scrim: Color,
}

/// On a sheet: the little bar that says that it can be dragged.
#[derive(Component)]
pub(super) struct Grip(Entity);

pub(super) fn may_differ(
    theme: Res<Theme>,
    edited: Query<(), Or<(Changed<LiveScreen>, Changed<ScreenOptions>, Changed<SplitView>)>>,
    mut ended_splits: RemovedComponents<SplitView>,
) -> bool {
    ended_splits.read().count() > 0 || theme.is_changed() || !edited.is_empty()
}

/// Paints each live screen. One that is leaving stays as it was.
pub(super) fn paint_cards(
    theme: Res<Theme>,
    screens: Query<(Entity, &Screen, &LiveScreen, &ScreenOptions, Option<&Paint>, Option<&Grip>)>,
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
    for (entity, screen, live, options, worn, grip) in &screens {
        // A card that holds a navigator leaves the background to the screens in it.
        let is_bare = options.is_see_through()
            || options.is_card() && live.holds_navigator && options.transparent.is_none();
        let paint = Paint {
            presentation: options.presentation.unwrap_or_default(),
            fill: [if options.is_dialog() { theme.surface } else { theme.background }, Color::NONE]
                [usize::from(is_bare)],
            edge: theme.control,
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
        if worn == Some(&paint) {
            continue;
        }
        (card.padding, card.border, card.border_radius) = match paint.presentation {
            Presentation::Modal if !is_bare => {
                (UiRect::all(px(28)), UiRect::all(px(1)), BorderRadius::all(px(18)))
            }
            Presentation::Sheet if !is_bare => {
                (UiRect::top(px(20)), UiRect::top(px(1)), BorderRadius::top(px(18)))
            }
            _ => (UiRect::ZERO, UiRect::ZERO, BorderRadius::ZERO),
        };
        (fill.0, *edge, scrim.0) = (paint.fill, BorderColor::all(paint.edge), paint.scrim);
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
