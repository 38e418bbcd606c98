//! `search_items`: a button in the header, and the popup in which the player types and picks a row.
//!
//! `rows` lists what can be found.

mod rows;

use bevy::{ecs::world::DeferredWorld, prelude::*, text::EditableText};

use super::{
    popup::{
        keyboard::{Keyboard, OnScreenKeyboard, is_needed_by_menus},
        panel::Popup,
    },
    widgets::{spawn_line, spawn_node, wrapping},
};
use crate::{
    chrome::{OnPress, Slot, TOUCH_TARGET, Theme, ThemedText, spawn_button, spawn_editor},
    ecs::{Edit, Later, Lookup, Set, request_frame},
    focus::{FocusedControl, OpenPopups, close_popup, with_focus},
    input::{Binding, Editing, MenuAction, MenuPress, Shortcut},
    layout::ScreenOptions,
    router::{Action, Destination},
    screen::{FocusRequest, Navigate, NavigationExt, Phrase, Translated, root_in},
};
use rows::Row;

const SEARCH: &str = "Search";

/// A query of one letter may match every row, and each result is a button.
const MOST_RESULTS: usize = 40;

/// On a screen: its button, and the node in its header that holds that.
#[derive(Component)]
struct SearchButton {
    holder: Entity,
    button: Entity,
}

/// The state of an open search. It is on the popup's scrim.
#[derive(Component)]
pub(super) struct Search {
    screen: Entity,
    rows: Vec<Row>,
    editor: Entity,
    results: Entity,
    /// The text that the results are for.
    query: String,
    stage: Stage,
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    /// The popup is not yet known to be open, so an on-screen keyboard would not be over it.
    Opening,
    Typing,
    Choosing,
}

/// Gives a screen its button, or takes that away, as its options say.
pub(super) fn follow_option(world: &mut DeferredWorld<'_>, screen: Entity) {
    if is_wanted(world, screen) != world.has::<SearchButton>(screen) {
        world.later(move |world| match world.get::<SearchButton>(screen) {
            None if is_wanted(world, screen) => spawn_search_button(world, screen),
            Some(&SearchButton { holder, .. }) if !is_wanted(world, screen) => {
                let _ = world.try_despawn(holder);
                world.try_remove::<SearchButton>(screen);
            }
            _ => {}
        });
    }
}

fn is_wanted(world: &World, screen: Entity) -> bool {
    world.get::<ScreenOptions>(screen).is_some_and(|own| own.search_items == Some(true))
}

fn spawn_search_button(world: &mut World, screen: Entity) {
    let holder = Node { margin: UiRect::horizontal(px(6)), ..default() };
    let holder = world.spawn((Slot::HeaderEnd.of(screen), holder, Pickable::IGNORE)).id();
    let on_press = OnPress::new(move |world, _| open(world, screen));
    let button = spawn_button(world, holder, SEARCH.into(), on_press).button;
    world.set_in_node(button, |node| &mut node.min_width, px(TOUCH_TARGET));
    world.set_in_node(button, |node| &mut node.min_height, px(TOUCH_TARGET));
    world.try_insert(screen, SearchButton { holder, button });
    bind_shortcut(world, screen);
}

/// Gives a screen's button each of its usual bindings that the menus have no other need of.
fn bind_shortcut(world: &mut World, screen: Entity) {
    let Some(&SearchButton { button, .. }) = world.get(screen) else { return };
    let usual = [Binding::from(KeyCode::KeyF), GamepadButton::North.into()];
    let free = usual.into_iter().filter(|&own| !is_needed_by_menus(world, screen, own));
    if world
        .get::<Shortcut>(button)
        .is_none_or(|own| !own.bindings.iter().copied().eq(free.clone()))
    {
        let shortcut = free.fold(Shortcut::new(SEARCH), Shortcut::bind);
        world.try_insert(button, shortcut);
    }
}

/// Back would otherwise only end the typing.
pub(super) fn close_at_back(press: On<MenuPress>, mut world: DeferredWorld) {
    let is_typed_in = |&popup: &Entity| {
        root_in(&world, popup) == Some(press.entity)
            && world.get::<Search>(popup).is_some_and(|own| world.has::<Editing>(own.editor))
    };
    if let Some(popup) =
        world.each_with::<Search>().find(is_typed_in).filter(|_| press.action == MenuAction::Back)
    {
        world.later(close_popup(popup));
    }
}

fn open(world: &mut World, screen: Entity) {
    let Some(rows) = rows::rows_for(world, screen) else { return };
    let Some(popup) = Popup::open(world, screen, SEARCH.into(), 520.0) else { return };
    // The field stays put as the results come and go, and clear of a phone's keyboard.
    world.set_in_node(popup.panel, |node| &mut node.align_self, AlignSelf::Start);
    let theme = world.resource::<Theme>().clone();
    let field = Node {
        width: percent(100),
        flex_shrink: 0.0,
        padding: UiRect::axes(px(14), px(((TOUCH_TARGET - theme.line_height()) / 2.0).max(6.0))),
        border_radius: BorderRadius::all(px(theme.corner(8.0))),
        ..default()
    };
    let text = EditableText { max_characters: Some(40), ..default() };
    let editor = spawn_editor(world, popup.body, text, field, theme.accent);
    world.set(editor, BackgroundColor(theme.background));
    world.try_insert(
        editor,
        (OnScreenKeyboard, Name::new(SEARCH), Translated::spoken(SEARCH.into())),
    );
    let column = Node {
        width: percent(100),
        flex_direction: FlexDirection::Column,
        flex_shrink: 0.0,
        row_gap: px(10),
        ..default()
    };
    let results = spawn_node(world, popup.body, column);
    world.try_insert(
        popup.scrim,
        Search { screen, rows, editor, results, query: String::new(), stage: Stage::Opening },
    );
    request_frame(world);
}

pub(super) fn update_searches(world: &mut World) {
    world.for_each_with::<SearchButton>(&mut bind_shortcut);
    for popup in world.all_with::<Search>() {
        let Some(&Search { editor, results, stage, .. }) = world.get(popup) else {
            continue;
        };
        if stage == Stage::Opening {
            if world.find(|own: &OpenPopups| own.open.contains(&popup)).is_none() {
                continue;
            }
            with_focus(world, &mut |focus| focus.set(editor));
            world.try_insert(editor, Editing);
        }
        // The field keeps the arrows to itself, and the player expects down to reach the results.
        if world.resource::<ButtonInput<KeyCode>>().just_pressed(KeyCode::ArrowDown) {
            world.try_remove::<Editing>(editor);
        }
        let typed = world
            .get::<EditableText>(editor)
            .map(|own| own.value().to_string())
            .unwrap_or_default();
        let has_keyboard =
            world.each_with::<Keyboard>().any(|own| root_in(world, own) == root_in(world, popup));
        let is_typing = has_keyboard || world.has::<Editing>(editor);
        let Some(mut search) = world.get_mut::<Search>(popup) else { continue };
        let is_new = typed != search.query;
        (search.query, search.stage) =
            (typed, if is_typing { Stage::Typing } else { Stage::Choosing });
        if is_new {
            show_results(world, popup);
        }
        // Focus that a pointer has taken elsewhere stays there.
        let is_elsewhere = || {
            world
                .get::<Children>(results)
                .into_iter()
                .flatten()
                .any(|&own| world.has::<FocusedControl>(own))
        };
        if (stage == Stage::Typing || is_new) && !is_typing && !is_elsewhere() {
            let first = world.get::<Children>(results).and_then(|all| all.first().copied());
            let control = first.filter(|&own| world.has::<OnPress>(own)).unwrap_or(editor);
            with_focus(world, &mut |focus| focus.set(control));
        }
    }
}

fn show_results(world: &mut World, popup: Entity) {
    let Some(Search { screen, rows, results, query, .. }) = world.get(popup) else { return };
    let (screen, results, is_blank) = (*screen, *results, query.trim().is_empty());
    let found: Vec<Row> =
        rows::matching(rows, query).into_iter().take(MOST_RESULTS).cloned().collect();
    let Ok(mut list) = world.get_entity_mut(results) else { return };
    list.despawn_children();
    if found.is_empty() && !is_blank {
        spawn_line(world, results, "Nothing found".into(), ThemedText::Muted);
    }
    for row in found {
        let label = Phrase::Joined(row.title.clone(), ": ");
        let on_press = OnPress::new(move |world, _| {
            close_popup(popup)(world);
            go_to(world, screen, &row);
        });
        let label = spawn_button(world, results, label, on_press).label;
        world.try_insert(label, wrapping(Justify::Center));
    }
}

fn go_to(world: &mut World, screen: Entity, row: &Row) {
    let focus = FocusRequest { name: row.name.clone(), is_link: false, namesakes: row.namesakes };
    let Some((first, inner)) = row.way.split_first() else {
        return world.try_insert(screen, focus);
    };
    let to = inner.iter().fold(Destination::new(first.clone()), |to, name| to.then(name.clone()));
    let action = Action::navigate(to).popping().merging().keeping_initial();
    world.navigation().navigator_of(screen).by_player().send_and_focus(action, focus);
}
