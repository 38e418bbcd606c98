//! All that a player would see or hear in a frame, in terms that two apps can be compared by.

use bevy::{
    a11y::AccessibilityNode,
    app::MainScheduleOrder,
    ecs::schedule::ScheduleLabel,
    input_focus::InputFocus,
    text::EditableText,
    ui::{Checked, UiStack},
    window::CursorOptions,
};
use bevy_screen_nav::transition::FadeAlpha;

use crate::support::*;

/// One node that is drawn.
#[derive(Debug, PartialEq)]
pub struct DrawnNode {
    place: (UiGlobalTransform, Vec2, Option<Rect>),
    colours: (Option<BackgroundColor>, Option<BorderColor>, Option<Outline>),
    text: Option<(String, Option<TextColor>, Option<TextFont>)>,
    /// Its role, its label, and whether it is hidden from a screen reader.
    spoken: Option<(accesskit::Role, Option<String>, bool)>,
    is_focused: bool,
    is_checked: bool,
    alpha: Option<FadeAlpha>,
}

#[derive(Debug, PartialEq)]
pub struct Sight {
    /// From back to front.
    pub nodes: Vec<DrawnNode>,
    pub path: String,
    pub feedback: Vec<Feedback>,
    cursor_is_visible: bool,
    is_paused: bool,
}

impl Sight {
    /// The first thing in which the two differ.
    pub fn difference(&self, other: &Self) -> Option<String> {
        let rest = |sight: &Self| {
            let Self { nodes, path, feedback, cursor_is_visible, is_paused } = sight;
            format!("{} nodes, {:?}", nodes.len(), (path, feedback, cursor_is_visible, is_paused))
        };
        let node = self.nodes.iter().zip(&other.nodes).find(|(ours, theirs)| ours != theirs);
        (self != other).then(|| format!("{}\n{}\n{node:#?}", rest(self), rest(other)))
    }
}

/// Every frame so far.
#[derive(Resource, Default)]
pub struct Film(pub Vec<Sight>);

#[derive(Resource, Default)]
struct Heard(Vec<Feedback>);

/// Comes after `Last`, as the renderer does.
#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
struct Draw;

pub fn film(app: &mut App) {
    app.world_mut().resource_mut::<MainScheduleOrder>().insert_after(Last, Draw);
    app.init_resource::<Film>()
        .init_resource::<Heard>()
        .add_observer(|felt: On<MenuFeedback>, mut heard: ResMut<Heard>| heard.0.push(felt.kind))
        .add_systems(Draw, shoot);
}

fn shoot(world: &mut World, cursors: &mut QueryState<&CursorOptions>) {
    let stack = world.resource::<UiStack>().uinodes.iter();
    let sight = Sight {
        nodes: stack.filter_map(|&node| drawn(world, world.get_entity(node).ok()?)).collect(),
        path: world.resource::<NavigationState>().focused_path().to_string(),
        cursor_is_visible: cursors.iter(world).all(|cursor| cursor.visible),
        is_paused: world.resource::<Time<Virtual>>().is_paused(),
        feedback: std::mem::take(&mut world.resource_mut::<Heard>().0),
    };
    world.resource_mut::<Film>().0.push(sight);
}

fn drawn(world: &World, node: EntityRef<'_>) -> Option<DrawnNode> {
    let size = node.get::<ComputedNode>()?.size;
    if !node.get::<InheritedVisibility>()?.get() || size == Vec2::ZERO {
        return None;
    }
    let typed = || node.get::<EditableText>().map(|field| field.value().to_string());
    let words = node.get::<Text>().map(|text| text.0.clone()).or_else(typed);
    Some(DrawnNode {
        place: (*node.get()?, size, node.get::<CalculatedClip>().map(clip_rect)),
        colours: (node.get().copied(), node.get().copied(), node.get().copied()),
        text: words.map(|words| (words, node.get().copied(), node.get().cloned())),
        spoken: node
            .get::<AccessibilityNode>()
            .map(|node| (node.role(), node.label().map(str::to_owned), node.is_hidden())),
        is_focused: world.resource::<InputFocus>().get() == Some(node.id()),
        is_checked: node.contains::<Checked>(),
        alpha: node.get().copied(),
    })
}
