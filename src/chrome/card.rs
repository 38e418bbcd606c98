//! What lies behind one screen's content: its background, or its panel and scrim.

use bevy::prelude::*;

use super::{
    components::{DIALOG_PADDING, EditedScreen},
    skin::{Backing, Skin, SkinState, set_backing},
    style::parts::{KeepsBackground, Part},
    theme::Theme,
};
use crate::{
    ecs::{Edit, Lookup, Removals, Set, Watch, spawn_filled},
    layout::{Icon, Presentation, ScreenOptions, StylePart, Styled},
    screen::{LiveScreen, LoadingShown, Navigator, Screen, SplitView},
};

/// All that decides how a screen is painted beside the theme, so that it is painted again only when
/// that changes.
#[derive(Component, Clone, PartialEq)]
pub(super) struct Paint {
    presentation: Presentation,
    is_dialog: bool,
    is_bare: bool,
    scrim: Color,
    image: Option<Icon>,
    style: Option<Styled>,
}

/// On a sheet: the little bar that says that it can be dragged.
#[derive(Component)]
pub(super) struct Grip(Entity);

pub(super) fn watch(app: &mut App) -> Watch {
    Watch::new()
        .resource::<Theme>()
        .matching::<EditedScreen>(app)
        .changed::<SplitView>()
        .removed::<SplitView>()
        .added::<LoadingShown>()
        .removed::<LoadingShown>()
}

/// Paints each live screen. One that is leaving stays as it was.
pub(super) fn paint_cards(world: &mut World, removals: &mut Removals) {
    let theme = world.resource::<Theme>().clone();
    for entity in world.all_with::<Navigator>() {
        let Some(&Navigator { outlet, .. }) = world.get(entity) else { continue };
        let empty_pane = if world.has::<SplitView>(entity) { theme.surface } else { Color::NONE };
        world.set(outlet, BackgroundColor(empty_pane));
    }
    let is_restyled = world.is_resource_changed::<Theme>();
    let is_loading = !removals.of::<LoadingShown>(world).is_empty() || world.any::<LoadingShown>();
    let stale = match is_restyled || is_loading {
        true => world.all_with::<LiveScreen>(),
        false => world.matching::<EditedScreen>(),
    };
    for screen in stale {
        if let Some(paint) = Paint::of(world, screen, &theme)
            && (is_restyled || world.get(screen) != Some(&paint))
        {
            paint_card(world, screen, paint, &theme);
        }
    }
}

impl Paint {
    fn of(world: &World, screen: Entity, theme: &Theme) -> Option<Self> {
        let (live, options) =
            (world.get::<LiveScreen>(screen)?, world.get::<ScreenOptions>(screen)?);
        // Gameplay is see-through, but has a background while it loads.
        let is_loading_card =
            options.is_card() && !live.holds_navigator && world.has::<LoadingShown>(screen);
        // A card that holds a navigator leaves the background to the screens in it.
        let is_holder = options.is_card() && live.holds_navigator && options.transparent.is_none();
        let is_dialog = options.is_dialog();
        Some(Self {
            presentation: options.presentation.unwrap_or_default(),
            is_dialog,
            is_bare: options.is_see_through() && !is_loading_card || is_holder,
            scrim: if is_dialog { options.scrim.unwrap_or(theme.scrim) } else { Color::NONE },
            image: options.background_image.clone(),
            style: options.style.clone(),
        })
    }
}

fn paint_card(world: &mut World, screen: Entity, paint: Paint, theme: &Theme) {
    let Paint { presentation, is_dialog, is_bare, scrim, .. } = paint;
    let Some((card, frame)) = world.get::<Screen>(screen).map(|own| (own.card(), own.frame()))
    else {
        return;
    };
    let Some(mut node) = world.get_mut::<Node>(card) else { return };
    (node.padding, node.border, node.border_radius) = match presentation {
        Presentation::Modal if !is_bare => (
            theme.panel.clear_of_frame(Vec2::splat(DIALOG_PADDING)),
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
    let plain = Skin::default();
    let skin = if is_dialog && !is_bare { &theme.panel } else { &plain };
    let colour = if is_dialog { theme.surface } else { theme.background };
    let colour = if is_bare { Color::NONE } else { colour };
    let own_image = paint.image.as_ref().map(|own| own.load(world.get_resource()));
    match own_image.or(theme.background_image.clone().filter(|_| !is_dialog && !is_bare)) {
        Some(image) => set_backing(world, card, Backing::backdrop(colour, image)),
        None => skin.wear(SkinState::Rest, colour, world, card),
    }
    let had_style = world.get::<Paint>(screen).is_some_and(|old| old.style.is_some());
    offer_to_styles(world, card, &paint, had_style);
    world.set(card, BorderColor::all(skin.unless_worn(theme.control)));
    world.set(frame, BackgroundColor(scrim));
    world.try_insert(screen, paint);

    if let Some(&Grip(old)) = world.get(screen) {
        world.try_remove::<Grip>(screen);
        let _ = world.try_despawn(old);
    }
    if presentation == Presentation::Sheet && !is_bare {
        let bar = Node {
            position_type: PositionType::Absolute,
            top: px(8),
            width: px(44),
            height: px(5),
            align_self: AlignSelf::Center,
            border_radius: BorderRadius::MAX,
            ..default()
        };
        let bar = spawn_filled(world, card, bar, theme.muted);
        world.try_insert(screen, Grip(bar));
    }
}

fn offer_to_styles(world: &mut World, card: Entity, paint: &Paint, had_style: bool) {
    let is_panel = paint.is_dialog && !paint.is_bare;
    world.try_insert(card, Part(if is_panel { StylePart::Dialog } else { StylePart::Screen }));
    match &paint.style {
        Some(style) => world.try_insert(card, style.clone()),
        None if had_style => world.try_remove::<Styled>(card),
        // Any `Styled` that the card has is the game's own.
        None => {}
    }
    match paint {
        Paint { image: Some(_), .. } => world.try_insert(card, KeepsBackground::Always),
        Paint { is_bare: true, .. } => world.try_insert(card, KeepsBackground::FromTheme),
        _ => world.try_remove::<KeepsBackground>(card),
    }
}
