//! A screen's header: its title, its way back, its search field and the game's own items.

use bevy::{
    ecs::{entity::EntityIndexSet, world::DeferredWorld},
    prelude::*,
    text::EditableText,
    ui_widgets::Activate,
};

use super::{
    button::Look,
    components::{self, EditedScreen, KeepsClear, Measured, ResizedPiece, TOUCH_TARGET},
    large_title::LargeTitle,
    skin::SkinState,
    slots::{self, InChrome, Slot, Socket},
    style::parts::{KeepsBackground, Part},
    text::{KeepsWordsWhole, ThemedText, Tint, editor_look, spawn_editor, spawn_text},
    theme::Theme,
};
use crate::{
    ecs::{Edit, Lookup, Removals, Set, Watch, emit, is_kept_awake, spawn_box, spawn_filled},
    input::{Editing, PromptLabels},
    layout::{DrawerStyle, Edge, InputMode, ScreenOptions, StylePart, TextOption},
    router::{Action, NavigatorKind},
    screen::{
        ActionButton, DisplaySettings, LiveScreen, Navigate, NavigationExt, Navigator, Phrase,
        Screen, Screens, Translated, relabel,
    },
};

/// The height of a screen's header in logical pixels, as of the last UI layout.
///
/// The plugin keeps this component on each screen that has a header. The height is 0 until the
/// header has been laid out.
#[derive(Component, Reflect, Clone, Copy, Debug, Default, PartialEq)]
#[reflect(Component)]
pub struct HeaderHeight(pub f32);

/// An event that is sent when the text in a header's search field changes, and when the player
/// finishes typing. Observe it on the screen, or read it as a message.
///
/// A screen's header has a search field if the screen has the `search` option.
#[derive(EntityEvent, Message, Clone, Debug)]
#[non_exhaustive]
pub struct SearchChanged {
    /// The screen whose header has the field.
    pub entity: Entity,
    /// The whole text in the field.
    pub text: String,
    /// Whether editing has ended.
    pub is_final: bool,
}

/// All that decides how a header is built, so that it is built again only when that changes. A new
/// title is written in place, or it would take focus from the back button and the search field.
#[derive(Clone, PartialEq)]
struct Plan {
    /// The button at its start, with the label that a screen reader speaks for that.
    button: Option<(HeaderButton, String)>,
    background: Option<Color>,
    tint: Option<Color>,
    search: Option<Phrase>,
    is_dialog: bool,
    is_transparent: bool,
    is_replaced: bool,
    has_end_items: bool,
    has_large_title: bool,
}

#[derive(Component)]
pub(super) struct Header {
    plan: Plan,
    node: Entity,
    titles: Vec<Entity>,
}

#[derive(Component, Clone, Copy, PartialEq)]
pub(crate) enum HeaderButton {
    Back,
    Drawer,
}

#[derive(Component)]
pub(super) struct HeaderOf(Entity);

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

pub(super) fn go_back(press: On<Activate>, mut world: DeferredWorld) {
    if world.get(press.entity) == Some(&HeaderButton::Back) && !world.is_disabled(press.entity) {
        world.commands().entity(press.entity).navigation().by_player().press_back();
    }
}

pub(super) fn watch(app: &mut App) -> Watch {
    Watch::new()
        .resource::<Theme>()
        .resource::<PromptLabels>()
        .changed::<InChrome>()
        .removed::<InChrome>()
        .matching::<EditedScreen>(app)
}

/// Gives each live screen the header that it should have. One that is leaving stays as it was.
pub(super) fn build_headers(world: &mut World, removals: &mut Removals) {
    let is_restyled = world.is_resource_changed::<Theme>();
    let is_all_stale = slots::have_changed(world, removals)
        || is_restyled
        || world.is_resource_changed::<PromptLabels>()
        || is_kept_awake();
    let stale = if is_all_stale { world.all_with::<LiveScreen>() } else { edited_screens(world) };
    for entity in stale {
        let (Some(screen), Some(options)) =
            (world.get::<Screen>(entity), world.get::<ScreenOptions>(entity))
        else {
            continue;
        };
        if !world.has::<LiveScreen>(entity) || !world.has::<Navigator>(screen.navigator()) {
            continue;
        }
        let title = options.title_or(screen.name());
        let (card, plan, built) =
            (screen.card(), Plan::of(world, entity), world.get::<Header>(entity));
        if built.map(|built| &built.plan) == plan.as_ref() && !is_restyled {
            for node in built.map(|built| built.titles.clone()).unwrap_or_default() {
                relabel(world, node, title.clone());
            }
            continue;
        }
        // A search field moves to the new header, so that the player can go on typing.
        let has_search = plan.as_ref().is_some_and(|own| own.search.is_some() && !own.is_replaced);
        let field = world.find(|own: &SearchField| own.screen == entity).filter(|_| has_search);
        if let Some(old) = built.map(|built| built.node) {
            field.into_iter().for_each(|field| world.try_remove::<ChildOf>(field));
            slots::rescue(world, old);
            let _ = world.try_despawn(old);
            world.try_remove::<Header>(entity);
            world.try_remove::<HeaderHeight>(entity);
        }
        let Some(plan) = plan else { continue };
        let (theme, display) =
            (world.resource::<Theme>().clone(), world.resource::<DisplaySettings>().clone());
        let drawing = Drawing { theme: &theme, display, screen: entity, plan: &plan, field };
        let (node, titles) = drawing.bar(world, card, title);
        world.try_insert(entity, (Header { plan, node, titles }, HeaderHeight(0.0)));
        world.insert_if_new(entity, Search::default());
    }
}

/// Each edited screen, followed by those inside it, whose way back may depend on it.
fn edited_screens(world: &mut World) -> Vec<Entity> {
    let (mut all, mut next) = (EntityIndexSet::from_iter(world.matching::<EditedScreen>()), 0);
    while let Some(&screen) = all.get_index(next) {
        all.extend(world.get::<Screens>(screen).into_iter().flat_map(Screens::iter));
        next += 1;
    }
    all.into_iter().collect()
}

impl Plan {
    /// The plan for a screen's header, or `None` if it should have none.
    fn of(world: &World, screen: Entity) -> Option<Self> {
        let (options, navigator) = options_and_navigator(world, screen)?;
        if !has_header(world, screen, options, navigator) {
            return None;
        }
        let labels = world.get_resource::<PromptLabels>();
        // A game may empty a prompt's label, to show its glyph alone.
        let spoken = |label: Option<&String>, usual: &str| {
            label.filter(|label| !label.is_empty()).map_or(usual, |label| label).to_owned()
        };
        let button = match navigator.kind {
            _ if world.get::<LiveScreen>(screen).is_some_and(|own| own.needs_answer) => None,
            NavigatorKind::Drawer if options.drawer != Some(DrawerStyle::Permanent) => {
                Some((HeaderButton::Drawer, spoken(labels.map(|all| &all.drawer), "Menu")))
            }
            _ if options.is_card() && leads_back(world, screen) => {
                Some((HeaderButton::Back, spoken(labels.map(|all| &all.back), "Back")))
            }
            _ => None,
        };
        Some(Self {
            button,
            background: options.header_background,
            tint: options.header_tint,
            search: options.phrase(TextOption::Search),
            is_dialog: options.is_dialog(),
            is_transparent: options.header_transparent == Some(true),
            is_replaced: slots::is_filled(world, Slot::Header.of(screen)),
            has_end_items: !options.header_items()[1].is_empty(),
            has_large_title: options.header_large_title == Some(true) && !options.is_dialog(),
        })
    }
}

fn options_and_navigator(world: &World, screen: Entity) -> Option<(&ScreenOptions, &Navigator)> {
    Some((world.get(screen)?, world.get(world.get::<Screen>(screen)?.navigator())?))
}

fn has_header(
    world: &World,
    screen: Entity,
    options: &ScreenOptions,
    navigator: &Navigator,
) -> bool {
    let is_page = options.is_card() && options.input.unwrap_or_default() == InputMode::Menu;
    options.header.unwrap_or(
        slots::is_filled(world, Slot::Header.of(screen))
            || options.search_items == Some(true)
            || options.header_items().iter().any(|items| !items.is_empty())
            || options.is_dialog() && options.title.is_some()
            || is_page && matches!(navigator.kind, NavigatorKind::Stack | NavigatorKind::Drawer),
    )
}

/// Whether a screen's header needs a back button. The first screen of a stack goes back on behalf
/// of the screen that holds that stack, unless the holder has a header of its own.
fn leads_back(world: &World, own: Entity) -> bool {
    let mut at = own;
    while let Some(live) = world.get::<LiveScreen>(at)
        && let Some((options, stack)) = options_and_navigator(world, at)
        && stack.kind == NavigatorKind::Stack
        && options.header_back != Some(false)
        && !live.needs_answer
        && (at == own || !options.is_card() || !has_header(world, at, options, stack))
    {
        if live.has_beneath {
            return true;
        }
        at = stack.holder;
    }
    false
}

struct Drawing<'a> {
    theme: &'a Theme,
    display: DisplaySettings,
    screen: Entity,
    plan: &'a Plan,
    /// The search field of the header before this one.
    field: Option<Entity>,
}

impl Drawing<'_> {
    /// Spawns the header in `card`. Returns its node, and those of its titles.
    fn bar(&self, world: &mut World, card: Entity, title: Phrase) -> (Entity, Vec<Entity>) {
        let Self { theme, plan, screen, .. } = *self;
        let mut node = self.row();
        if plan.is_dialog {
            (node.justify_content, node.margin) = (JustifyContent::Center, UiRect::bottom(px(20)));
        } else if plan.is_transparent {
            (node.position_type, node.top, node.left, node.right) =
                (PositionType::Absolute, px(0), px(0), px(0));
        }
        let bar = world.spawn((node, Measured, HeaderOf(screen), ChildOf(card))).id();
        if !plan.is_dialog {
            let padding = if plan.is_replaced { Vec2::ZERO } else { Vec2::new(16.0, 10.0) };
            let takes_room = !plan.is_transparent;
            world.try_insert(
                bar,
                KeepsClear { owner: screen, edge: Edge::Top, takes_room, padding },
            );
            world.try_insert(bar, Part(StylePart::Header));
            if plan.is_transparent || plan.background.is_some() {
                world.try_insert(bar, KeepsBackground::Always);
            }
            match plan.background {
                _ if plan.is_transparent => world.try_insert(bar, Pickable::IGNORE),
                Some(own) => world.set(bar, BackgroundColor(own)),
                None => theme.bar.wear(SkinState::Rest, theme.surface, world, bar),
            }
        }
        if plan.is_replaced {
            world.try_insert(bar, Socket(Slot::Header.of(screen)));
            return (bar, Vec::new());
        }
        let row = if plan.has_large_title { self.upper_row(world, bar) } else { bar };
        let start =
            if plan.has_end_items && !plan.is_dialog { self.first_line(world, row) } else { row };
        if let Some((button, label)) = &plan.button {
            self.button(world, start, *button, label);
        }
        self.socket(world, start, Slot::HeaderStart);
        let small = self.title(world, start, title.clone(), ThemedText::Heading);
        if let Some(hint) = &plan.search {
            self.search(world, start, hint);
        }
        self.socket(world, row, Slot::HeaderEnd);
        let large = plan.has_large_title.then(|| self.large_title(world, bar, title, small));
        (bar, std::iter::once(small).chain(large).collect())
    }

    /// Makes the header a column, and spawns the row that goes above a large title.
    fn upper_row(&self, world: &mut World, bar: Entity) -> Entity {
        if let Some(mut node) = world.get_mut::<Node>(bar) {
            (node.flex_direction, node.align_items) = (FlexDirection::Column, AlignItems::Stretch);
        }
        spawn_box(world, bar, self.row())
    }

    fn large_title(&self, world: &mut World, bar: Entity, title: Phrase, small: Entity) -> Entity {
        let clip = Node { overflow: Overflow::clip_y(), ..self.row() };
        let clip = spawn_box(world, bar, clip);
        let large = self.title(world, clip, title, ThemedText::Title);
        world.set_in_node(large, |node| &mut node.align_self, AlignSelf::FlexEnd);
        world.try_insert(large, LargeTitle::new(self.screen, small, !self.plan.is_transparent));
        world.set(small, Visibility::Hidden);
        large
    }

    /// Spawns the node for all but the items at the end. Those go under it where they would cut
    /// off the title.
    fn first_line(&self, world: &mut World, bar: Entity) -> Entity {
        if let Some(mut node) = world.get_mut::<Node>(bar) {
            (node.flex_wrap, node.justify_content) = (FlexWrap::Wrap, JustifyContent::FlexEnd);
        }
        spawn_box(
            world,
            bar,
            Node { flex_grow: 1.0, flex_shrink: 1.0, min_width: px(0), ..self.row() },
        )
    }

    fn row(&self) -> Node {
        Node {
            flex_shrink: 0.0,
            align_items: AlignItems::Center,
            column_gap: px(12),
            ..components::row(&self.display)
        }
    }

    fn tint(&self) -> Color {
        self.plan.tint.unwrap_or(self.theme.text)
    }

    fn socket(&self, world: &mut World, bar: Entity, slot: Slot) {
        let node = Node {
            min_height: px(if self.plan.is_dialog { 0.0 } else { TOUCH_TARGET }),
            margin: UiRect::horizontal(px(-6)),
            max_width: if self.plan.has_end_items { percent(100) } else { Val::Auto },
            ..self.row()
        };
        world.spawn((Socket(slot.of(self.screen)), node, ChildOf(bar)));
    }

    fn title(&self, world: &mut World, bar: Entity, title: Phrase, role: ThemedText) -> Entity {
        let room = Node {
            flex_grow: f32::from(!self.plan.is_dialog),
            min_width: px(0),
            overflow: Overflow::clip_x(),
            ..components::row(&self.display)
        };
        let room = spawn_box(world, bar, room);
        let justify = match (self.plan.is_dialog, self.display.right_to_left) {
            (true, _) => Justify::Center,
            (_, true) => Justify::Right,
            _ => Justify::Left,
        };
        let layout = TextLayout::new(justify, LineBreak::WordOrCharacter);
        let title = spawn_text(world, room, title, role, layout);
        world.try_insert(title, (Tint(self.tint()), Label, KeepsWordsWhole));
        title
    }

    fn search(&self, world: &mut World, bar: Entity, hint: &Phrase) {
        let (theme, screen) = (self.theme, self.screen);
        // The field and its hint share one cell, so a hint that wraps makes the field taller.
        let cell = Node {
            grid_row: GridPlacement::start(1),
            grid_column: GridPlacement::start(1),
            ..default()
        };
        let frame = Node {
            display: Display::Grid,
            grid_template_columns: vec![RepeatedGridTrack::flex(1, 1.0)],
            width: px(240),
            min_width: px(110),
            max_width: percent(42),
            ..default()
        };
        let frame = world.spawn((frame, ChildOf(bar))).id();
        let field = Node {
            width: percent(100),
            // This is not a `min_height`, since Bevy adds a text field's padding to that.
            padding: UiRect::axes(
                px(10),
                px(((TOUCH_TARGET - theme.line_height()) / 2.0).max(6.0)),
            ),
            border_radius: BorderRadius::all(px(theme.corner(10.0))),
            ..cell.clone()
        };
        let text = EditableText::new(world.get::<Search>(screen).map_or("", |search| &search.text));
        let field = match self.field {
            Some(old) => {
                world.try_insert(old, (field, editor_look(theme, theme.text), ChildOf(frame)));
                old
            }
            None => spawn_editor(world, frame, text, field, theme.text),
        };
        world.set(field, BackgroundColor(theme.control));
        world.try_insert(field, Translated::spoken(hint.clone()));
        let wrapping = TextLayout::linebreak(LineBreak::WordOrCharacter);
        let hint = spawn_text(world, frame, hint.clone(), ThemedText::Muted, wrapping);
        let margin = UiRect { left: px(14), right: px(4), ..default() };
        world.set(hint, Node { margin, align_self: AlignSelf::Center, ..cell });
        world.try_insert(field, SearchField { screen, hint });
    }

    /// Spawns the back or drawer button. Its icon is made of nodes, as the default font has no
    /// arrows.
    fn button(&self, world: &mut World, bar: Entity, kind: HeaderButton, label: &str) {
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
        let button =
            world.spawn((kind, Look::Flat, square, Translated::label(label), ChildOf(bar))).id();
        match kind {
            HeaderButton::Back => {
                let corner = Node {
                    width: px(14),
                    height: px(14),
                    left: px(3.0 * self.display.forward()),
                    border: UiRect { left: px(3), bottom: px(3), ..default() },
                    ..default()
                };
                let arrow = spawn_box(world, button, corner);
                let turn = Rot2::degrees(if self.display.right_to_left { 225.0 } else { 45.0 });
                world.set(arrow, BorderColor::all(self.tint()));
                world.set(arrow, UiTransform::from_rotation(turn));
            }
            HeaderButton::Drawer => {
                world.try_insert(button, ActionButton(Action::open_drawer()));
                for _ in 0..3 {
                    let line = Node { width: px(20), height: px(2), ..default() };
                    spawn_filled(world, button, line, self.tint());
                }
            }
        }
    }
}

/// Whether a search field is being typed in, or has text that has not been reported.
///
/// This compares the text, because Bevy marks every text field as changed in every frame.
pub(super) fn is_searching(world: &World) -> bool {
    world
        .each_with::<SearchField>()
        .any(|field| world.has::<Editing>(field) || unreported_text(world, field).is_some())
}

fn unreported_text(world: &World, field: Entity) -> Option<String> {
    let search = world.get::<Search>(world.get::<SearchField>(field)?.screen)?;
    let text = world.get::<EditableText>(field)?.value();
    (text != search.text.as_str()).then(|| text.to_string())
}

/// Tells the game each header's height, and what is typed in its search field.
pub(super) fn report_headers(world: &mut World) {
    for bar in world.matching::<ResizedPiece>() {
        if let (Some(&HeaderOf(screen)), Some(node)) =
            (world.get(bar), world.get::<ComputedNode>(bar))
        {
            world.set(screen, HeaderHeight(node.size.y * node.inverse_scale_factor));
        }
    }
    for field in world.all_with::<SearchField>() {
        let Some(&SearchField { screen, hint }) = world.get(field) else { continue };
        let (is_editing, typed) = (world.has::<Editing>(field), unreported_text(world, field));
        let Some(mut search) = world.get_mut::<Search>(screen) else { continue };
        let search = search.bypass_change_detection();
        let is_final = std::mem::replace(&mut search.is_editing, is_editing) && !is_editing;
        let has_news = is_final || typed.is_some();
        if let Some(typed) = typed {
            search.text = typed;
        }
        let text = search.text.clone();
        let shows_hint = text.is_empty() && !is_editing;
        world.set(hint, if shows_hint { Visibility::Inherited } else { Visibility::Hidden });
        if has_news {
            emit(world, SearchChanged { entity: screen, text, is_final });
        }
    }
}
