//! A screen's header: its title, its way back, its search field and the game's own items.

use bevy::{
    ecs::entity::EntityIndexSet,
    prelude::*,
    text::{EditableText, TextCursorStyle},
    ui_widgets::Activate,
};

use super::{
    button::Look,
    components::{self, KeepsClear, Measured, TOUCH_TARGET},
    skin::SkinState,
    slots::{Slot, Slots, Socket},
    text::{ThemedText, Tint},
    theme::Theme,
};
use crate::{
    compat::{Found, TextInput},
    ecs::{Later, emit, is_kept_awake},
    input::{Editing, PromptLabels},
    layout::{DrawerStyle, Edge, InputMode, ScreenOptions},
    router::{Action, NavigatorKind},
    screen::{
        ActionButton, DisplaySettings, LiveScreen, Navigate, NavigationExt, Navigator, Screen,
        Screens, Translated, relabel,
    },
};

/// On a screen that has a header: its height in the last layout, in logical pixels.
#[derive(Component, Reflect, Clone, Copy, Debug, Default, PartialEq)]
#[reflect(Component)]
pub struct HeaderHeight(pub f32);

/// The text in a header's search field changed, or the player finished typing it.
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct SearchChanged {
    /// The screen.
    pub entity: Entity,
    /// The whole text.
    pub text: String,
    /// Whether editing has ended.
    pub is_final: bool,
}

/// All that decides how a header is built, so that it is built again only when that changes. A new
/// title is written in place, or it would take focus from the back button and the search field.
#[derive(Clone, PartialEq)]
struct Plan {
    /// With its label.
    button: Option<(HeaderButton, String)>,
    background: Option<Color>,
    tint: Option<Color>,
    search: Option<String>,
    is_dialog: bool,
    is_transparent: bool,
    is_replaced: bool,
}

#[derive(Component)]
pub(super) struct Header {
    plan: Plan,
    node: Entity,
}

#[derive(Component, Clone, Copy, PartialEq)]
pub(crate) enum HeaderButton {
    Back,
    Drawer,
}

#[derive(Component)]
pub(super) struct HeaderOf(Entity);

#[derive(Component)]
pub(super) struct TitleOf(Entity);

/// On a screen: its search text, which outlasts a rebuild of the header.
#[derive(Component, Default)]
pub(super) struct Search {
    pub(super) text: String,
    is_editing: bool,
}

#[derive(Component)]
pub(super) struct SearchField {
    pub(super) screen: Entity,
    hint: Entity,
}

pub(super) fn go_back(press: On<Activate>, buttons: Query<&HeaderButton>, mut commands: Commands) {
    if buttons.get(press.entity) == Ok(&HeaderButton::Back) {
        commands.entity(press.entity).navigation().by_player().press_back();
    }
}

pub(super) fn may_differ(
    (theme, labels): (Res<Theme>, Option<Res<PromptLabels>>),
    edited: Query<(), Or<(Changed<LiveScreen>, Changed<ScreenOptions>)>>,
    mut slots: Slots,
) -> bool {
    slots.have_changed()
        || theme.is_changed()
        || labels.is_some_and(|labels| labels.is_changed())
        || !edited.is_empty()
}

/// Gives each live screen the header that it should have. One that is leaving stays as it was.
pub(super) fn build_headers(
    (theme, display, labels): (Res<Theme>, Res<DisplaySettings>, Option<Res<PromptLabels>>),
    screens: Query<(
        Entity,
        &Screen,
        &LiveScreen,
        &ScreenOptions,
        Option<&Header>,
        Option<&Search>,
    )>,
    edited: Query<Entity, Or<(Changed<LiveScreen>, Changed<ScreenOptions>)>>,
    inside: Query<&Screens>,
    navigators: Query<&Navigator>,
    titles: Query<(Entity, &TitleOf)>,
    mut slots: Slots,
    mut commands: Commands,
) {
    let is_all_stale = slots.have_changed()
        || theme.is_changed()
        || labels.as_ref().is_some_and(Res::is_changed)
        || is_kept_awake();
    let stale: EntityIndexSet = match is_all_stale {
        true => screens.iter().map(|(entity, ..)| entity).collect(),
        false => edited
            .iter()
            .flat_map(|screen| std::iter::once(screen).chain(inside.iter_descendants(screen)))
            .collect(),
    };
    let labels = labels.as_deref().cloned().unwrap_or_default();
    // A game may empty a prompt's label, to show its glyph alone.
    let spoken = |label: &str, usual: &str| if label.is_empty() { usual } else { label }.to_owned();
    let has_header = |entity: Entity, options: &ScreenOptions, navigator: &Navigator| {
        let is_page = options.is_card() && options.input.unwrap_or_default() == InputMode::Menu;
        options.header.unwrap_or(
            slots.is_filled(Slot::Header.of(entity))
                || options.is_dialog() && options.title.is_some()
                || is_page
                    && matches!(navigator.kind, NavigatorKind::Stack | NavigatorKind::Drawer),
        )
    };
    // The first screen of a stack goes back for the screen that holds it, unless that has a button of its own.
    let leads_back = |own: Entity| {
        let mut at = own;
        while let Ok((_, screen, live, options, ..)) = screens.get(at)
            && let Ok(stack) = navigators.get(screen.navigator())
            && stack.kind == NavigatorKind::Stack
            && options.header_back != Some(false)
            && (at == own || !options.is_card() || !has_header(at, options, stack))
        {
            if live.has_beneath {
                return true;
            }
            at = stack.holder;
        }
        false
    };
    for (entity, screen, _, options, built, search) in screens.iter_many(stale).found() {
        let Ok(navigator) = navigators.get(screen.navigator()) else { continue };
        let is_replaced = slots.is_filled(Slot::Header.of(entity));
        let plan = has_header(entity, options, navigator).then(|| Plan {
            button: match navigator.kind {
                NavigatorKind::Drawer if options.drawer != Some(DrawerStyle::Permanent) => {
                    Some((HeaderButton::Drawer, spoken(&labels.drawer, "Menu")))
                }
                _ if options.is_card() && leads_back(entity) => {
                    Some((HeaderButton::Back, spoken(&labels.back, "Back")))
                }
                _ => None,
            },
            background: options.header_background,
            tint: options.header_tint,
            search: options.search.clone(),
            is_dialog: options.is_dialog(),
            is_transparent: options.header_transparent == Some(true),
            is_replaced,
        });
        let title = options.title.as_deref().unwrap_or(screen.name());
        if built.map(|built| &built.plan) == plan.as_ref() && !theme.is_changed() {
            for (node, _) in titles.iter().filter(|(_, of)| of.0 == entity) {
                let title = title.into();
                commands.later(move |world| relabel(world, node, title));
            }
            continue;
        }
        if let Some(old) = built {
            slots.rescue(old.node, &mut commands);
            commands.entity(old.node).try_despawn();
            commands.entity(entity).try_remove::<Header>().try_remove::<HeaderHeight>();
        }
        let Some(plan) = plan else { continue };
        let drawing =
            Drawing { theme: &theme, display: &display, screen: entity, title, plan: &plan };
        let node = drawing
            .bar(commands.spawn(ChildOf(screen.card())), search.map_or("", |search| &search.text));
        commands
            .entity(entity)
            .try_insert((Header { plan, node }, HeaderHeight(0.0)))
            .try_insert_if_new(Search::default());
    }
}

struct Drawing<'a> {
    theme: &'a Theme,
    display: &'a DisplaySettings,
    screen: Entity,
    title: &'a str,
    plan: &'a Plan,
}

impl Drawing<'_> {
    fn bar(&self, mut bar: EntityCommands<'_>, search: &str) -> Entity {
        let Self { theme, plan, screen, .. } = *self;
        let row = Node {
            flex_shrink: 0.0,
            align_items: AlignItems::Center,
            column_gap: px(12),
            ..components::row(self.display)
        };
        let mut node = row.clone();
        if plan.is_dialog {
            (node.justify_content, node.margin) = (JustifyContent::Center, UiRect::bottom(px(20)));
        } else {
            let padding = if plan.is_replaced { Vec2::ZERO } else { Vec2::new(16.0, 10.0) };
            bar.insert(KeepsClear {
                owner: screen,
                edge: Edge::Top,
                takes_room: !plan.is_transparent,
                padding,
            });
            if plan.is_transparent {
                (node.position_type, node.top, node.left, node.right) =
                    (PositionType::Absolute, px(0), px(0), px(0));
                bar.insert(Pickable::IGNORE);
            } else {
                let fill = plan
                    .background
                    .unwrap_or_else(|| theme.bar.wear(SkinState::Rest, theme.surface, &mut bar));
                bar.insert(BackgroundColor(fill));
            }
        }
        bar.insert((node, Measured, HeaderOf(screen)));
        if plan.is_replaced {
            return bar.insert(Socket(Slot::Header.of(screen))).id();
        }
        let socket = |slot: Slot| {
            (
                Socket(slot.of(screen)),
                Node {
                    min_height: px(if plan.is_dialog { 0.0 } else { TOUCH_TARGET }),
                    ..row.clone()
                },
            )
        };
        bar.with_children(|bar| {
            if let Some((button, label)) = &plan.button {
                self.button(*button, label, bar);
            }
            bar.spawn(socket(Slot::HeaderStart))
                .entry::<Node>()
                .and_modify(|mut node| node.margin = UiRect::horizontal(px(-6)));
            let room = Node {
                flex_grow: f32::from(!plan.is_dialog),
                min_width: px(0),
                overflow: Overflow::clip_x(),
                ..components::row(self.display)
            };
            bar.spawn((room, Pickable::IGNORE)).with_child((
                TitleOf(screen),
                Text::new(self.title),
                Translated::text(self.title),
                Tint(self.tint()),
                ThemedText::Heading,
                if plan.is_dialog {
                    TextLayout::justify(Justify::Center)
                } else {
                    TextLayout::no_wrap()
                },
                Label,
            ));
            if let Some(hint) = &plan.search {
                self.search(hint, search, bar);
            }
            bar.spawn(socket(Slot::HeaderEnd))
                .entry::<Node>()
                .and_modify(|mut node| node.margin = UiRect::horizontal(px(-6)));
        });
        bar.id()
    }

    fn tint(&self) -> Color {
        self.plan.tint.unwrap_or(self.theme.text)
    }

    fn search(&self, hint: &str, text: &str, bar: &mut ChildSpawnerCommands<'_>) {
        let (theme, screen) = (self.theme, self.screen);
        let well = Node {
            width: px(240),
            min_width: px(110),
            max_width: percent(42),
            align_items: AlignItems::Center,
            ..default()
        };
        bar.spawn(well).with_children(|well| {
            let field = Node {
                width: percent(100),
                // Not `min_height`, to which Bevy adds a text field's padding.
                padding: UiRect::axes(
                    px(10),
                    px(((TOUCH_TARGET - theme.line_height()) / 2.0).max(6.0)),
                ),
                border_radius: BorderRadius::all(px(theme.corner(10.0))),
                ..default()
            };
            let look = (
                theme.text_font(&theme.body, 1.0),
                TextColor(theme.text),
                TextCursorStyle { color: theme.text, ..default() },
                BackgroundColor(theme.control),
            );
            let field = well
                .spawn((field, EditableText::new(text), TextInput, Translated::label(hint), look))
                .id();
            let place = Node { position_type: PositionType::Absolute, left: px(14), ..default() };
            let hint = well
                .spawn((Translated::text(hint), ThemedText::Muted, TextLayout::no_wrap(), place))
                .id();
            well.commands().entity(field).insert(SearchField { screen, hint });
        });
    }

    /// The icons are made of nodes, since the default font has no arrows.
    fn button(&self, kind: HeaderButton, label: &str, bar: &mut ChildSpawnerCommands<'_>) {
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
        let mut button = bar.spawn((kind, Look::Flat, square, Translated::label(label)));
        match kind {
            HeaderButton::Back => {
                let corner = UiRect { left: px(3), bottom: px(3), ..default() };
                button.with_child((
                    Node {
                        width: px(14),
                        height: px(14),
                        left: px(3.0 * self.display.forward()),
                        border: corner,
                        ..default()
                    },
                    BorderColor::all(self.tint()),
                    UiTransform::from_rotation(Rot2::degrees(if self.display.right_to_left {
                        225.0
                    } else {
                        45.0
                    })),
                    Pickable::IGNORE,
                ));
            }
            HeaderButton::Drawer => {
                button.insert(ActionButton(Action::open_drawer()));
                for _ in 0..3 {
                    button.with_child((
                        Node { width: px(20), height: px(2), ..default() },
                        BackgroundColor(self.tint()),
                        Pickable::IGNORE,
                    ));
                }
            }
        }
    }
}

/// Tells the game each header's height, and what is typed in its search field.
pub(super) fn report_headers(
    mut heights: Query<&mut HeaderHeight>,
    bars: Query<(&HeaderOf, &ComputedNode), Changed<ComputedNode>>,
    fields: Query<(&SearchField, &EditableText, Has<Editing>)>,
    mut searches: Query<&mut Search>,
    mut hints: Query<&mut Visibility>,
    mut commands: Commands,
) {
    for (&HeaderOf(screen), node) in &bars {
        if let Ok(mut height) = heights.get_mut(screen) {
            height.set_if_neq(HeaderHeight(node.size.y * node.inverse_scale_factor));
        }
    }
    for (field, editor, is_editing) in &fields {
        let Ok(mut search) = searches.get_mut(field.screen) else { continue };
        let is_final = search.is_editing && !is_editing;
        if is_final || editor.value() != search.text.as_str() {
            search.text = editor.value().to_string();
            let changed =
                SearchChanged { entity: field.screen, text: search.text.clone(), is_final };
            commands.queue(move |world: &mut World| emit(world, changed));
        }
        search.bypass_change_detection().is_editing = is_editing;
        if let Ok(mut hint) = hints.get_mut(field.hint) {
            hint.set_if_neq(if search.text.is_empty() && !is_editing {
                Visibility::Inherited
            } else {
                Visibility::Hidden
            });
        }
    }
}
