//! Bevy's own slider, checkbox and text field, as rows of a settings page. The plugin makes them
//! work by gamepad with no markup.

use bevy::{
    prelude::*,
    text::{EditableText, TextCursorStyle},
    ui::Checked,
    ui_widgets::{
        Checkbox, Slider, SliderPrecision, SliderRange, SliderStep, SliderValue, TrackClick,
        ValueChange, observe,
    },
};
use bevy_screen_nav::{input::Editing, prelude::*};

use super::super::preferences::Preferences;

/// The preference that a widget shows and changes.
#[derive(Component, Clone, Copy)]
struct Bound<T: 'static>(fn(&mut Preferences) -> &mut T);

/// The part of a widget that shows its value.
#[derive(Component)]
struct Indicator;

#[derive(Component)]
struct Row;

pub fn plugin(app: &mut App) {
    let show = (show_sliders, show_checkboxes, store_text, highlight_rows).chain();
    app.add_systems(
        PostUpdate,
        show.after(NavigationSystems::Focus).before(NavigationSystems::Animate),
    );
}

/// The layout of a settings screen: a centred column that scrolls if it must.
pub fn page() -> Node {
    Node {
        flex_direction: FlexDirection::Column,
        align_items: AlignItems::Center,
        row_gap: px(10),
        padding: UiRect::axes(px(16), px(28)),
        overflow: Overflow::scroll_y(),
        ..default()
    }
}

pub fn row() -> impl Bundle {
    let node = Node {
        width: percent(100),
        max_width: px(720),
        min_height: px(60),
        flex_shrink: 0.0,
        padding: UiRect::axes(px(16), px(6)),
        column_gap: px(12),
        align_items: AlignItems::Center,
        border_radius: BorderRadius::all(px(10)),
        ..default()
    };
    (Row, node)
}

pub fn label(text: &'static str) -> impl Bundle {
    (Text::new(text), ThemedText::Body, Node { flex_grow: 1.0, ..default() })
}

fn store<T: Copy + Send + Sync>(
    change: On<ValueChange<T>>,
    bound: Query<&Bound<T>>,
    mut preferences: ResMut<Preferences>,
) {
    if let Ok(Bound(field)) = bound.get(change.source) {
        *field(&mut preferences) = change.value;
    }
}

pub fn slider(
    text: &'static str,
    range: SliderRange,
    theme: &Theme,
    field: fn(&mut Preferences) -> &mut f32,
) -> impl Bundle + use<> {
    let rounded = |node: Node| Node { border_radius: BorderRadius::MAX, ..node };
    let slider = (
        (
            Slider { track_click: TrackClick::Snap, ..default() },
            range,
            SliderStep(10.0),
            SliderPrecision(0),
        ),
        (Name::new(text), AccessibleLabel::new(text), Bound(field), observe(store::<f32>)),
        rounded(Node {
            width: percent(36),
            height: px(44),
            flex_shrink: 0.0,
            align_items: AlignItems::Center,
            padding: UiRect::horizontal(px(10)),
            ..default()
        }),
        children![(
            (
                rounded(Node { width: percent(100), height: px(10), ..default() }),
                BackgroundColor(theme.background),
                Pickable::IGNORE
            ),
            children![(
                Indicator,
                rounded(Node::default()),
                BackgroundColor(theme.accent),
                Pickable::IGNORE
            )],
        )],
    );
    let readout = (
        Indicator,
        ThemedText::Muted,
        TextLayout::new(Justify::Right, LineBreak::WordBoundary),
        Node { min_width: px(64), flex_shrink: 0.0, ..default() },
    );
    (row(), children![label(text), slider, readout])
}

pub fn checkbox(
    text: &'static str,
    theme: &Theme,
    field: fn(&mut Preferences) -> &mut bool,
) -> impl Bundle + use<> {
    let round = |width: f32, height: f32| Node {
        width: px(width),
        height: px(height),
        flex_shrink: 0.0,
        border_radius: BorderRadius::MAX,
        ..default()
    };
    let switch = (
        (Indicator, Node { padding: UiRect::all(px(4)), ..round(56.0, 30.0) }, Pickable::IGNORE),
        children![(round(22.0, 22.0), BackgroundColor(theme.text), Pickable::IGNORE)],
    );
    (row(), Checkbox, Bound(field), observe(store::<bool>), children![label(text), switch])
}

pub fn text_field(
    text: &'static str,
    theme: &Theme,
    value: &str,
    field: fn(&mut Preferences) -> &mut String,
) -> impl Bundle + use<> {
    let field = (
        (Name::new(text), AccessibleLabel::new(text), Bound(field)),
        EditableText { max_characters: Some(12), ..EditableText::new(value) },
        Node {
            width: px(180),
            padding: UiRect::all(px(10)),
            border_radius: BorderRadius::all(px(8)),
            ..default()
        },
        (TextColor(theme.text), TextCursorStyle::default(), BackgroundColor(theme.background)),
    );
    (row(), children![label(text), field])
}

fn show_sliders(
    sliders: Query<(Entity, &Bound<f32>, &SliderRange, Ref<SliderValue>, &ChildOf)>,
    mut indicators: Query<(&mut Node, Option<&mut Text>), With<Indicator>>,
    children: Query<&Children>,
    mut preferences: ResMut<Preferences>,
    mut commands: Commands,
) {
    for (slider, Bound(field), range, shown, row) in &sliders {
        let value = *field(preferences.bypass_change_detection());
        if shown.0 == value && !shown.is_added() {
            continue;
        }
        commands.entity(slider).insert(SliderValue(value));
        let mut parts = indicators.iter_many_mut(children.iter_descendants(row.parent()));
        while let Some((mut node, text)) = parts.fetch_next() {
            match text {
                Some(mut text) => text.0 = format!("{value}%"),
                None => node.width = percent(range.thumb_position(value) * 100.0),
            }
        }
    }
}

fn show_checkboxes(
    checkboxes: Query<(Entity, Ref<Bound<bool>>, Has<Checked>, &Children)>,
    mut switches: Query<(&mut Node, &mut BackgroundColor), With<Indicator>>,
    theme: Res<Theme>,
    mut preferences: ResMut<Preferences>,
    mut commands: Commands,
) {
    for (checkbox, bound, is_checked, children) in &checkboxes {
        let is_on = *bound.0(preferences.bypass_change_detection());
        if is_on == is_checked && !bound.is_added() {
            continue;
        }
        commands.entity(checkbox).remove::<Checked>().insert_if(Checked, || is_on);
        let mut parts = switches.iter_many_mut(children);
        while let Some((mut node, mut fill)) = parts.fetch_next() {
            node.justify_content = if is_on { JustifyContent::End } else { JustifyContent::Start };
            fill.0 = if is_on { theme.accent } else { theme.background };
        }
    }
}

fn store_text(
    mut fields: Query<(&Bound<String>, &EditableText, &mut TextCursorStyle, Has<Editing>)>,
    theme: Res<Theme>,
    mut preferences: ResMut<Preferences>,
) {
    for (Bound(field), text, mut cursor, is_editing) in &mut fields {
        cursor.color = if is_editing { theme.accent } else { Color::NONE };
        preferences.reborrow().map_unchanged(field).set_if_neq(text.value().to_string());
    }
}

fn highlight_rows(
    mut rows: Query<(Entity, &Children, &mut BackgroundColor), With<Row>>,
    focused: Query<(), With<FocusedControl>>,
    theme: Res<Theme>,
) {
    for (row, children, mut fill) in &mut rows {
        let has_focus =
            focused.contains(row) || children.iter().any(|child| focused.contains(child));
        fill.set_if_neq(BackgroundColor(if has_focus { theme.control } else { theme.surface }));
    }
}
