//! Pictures of keys and buttons, made of UI nodes so that they need no image or special font.

use bevy::{ecs::world::CommandQueue, prelude::*};

use super::{glyph_names, text::unthemed_text, theme::Theme};
use crate::{
    ecs::{Edit, Later, Lookup, Set},
    input::{Binding, GamepadBrand, KeyboardLayout},
    screen::Phrase,
};

/// A UI node that shows a picture of a key or a button. Spawn one wherever you show a binding.
///
/// To show whatever one of your game's actions is bound to now, use `ActionGlyph`.
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq)]
#[reflect(Component)]
#[require(Node, Pickable = Pickable::IGNORE)]
#[non_exhaustive]
pub struct Glyph {
    /// The key or button.
    pub binding: Binding,
    /// The brand of gamepad whose symbol is shown for a gamepad button.
    pub brand: GamepadBrand,
    #[reflect(ignore)]
    character: Option<char>,
}

/// A resource with the function that draws each [`Glyph`], by spawning the glyph's children.
/// Replace the function to use your own art.
#[derive(Resource, Reflect, Clone, Copy, Debug)]
#[reflect(opaque, Resource, Clone, Debug, Default)]
pub struct GlyphPainter(pub fn(Glyph, &Theme, &mut ChildSpawnerCommands<'_>));

impl Default for GlyphPainter {
    fn default() -> Self {
        Self(draw_default_glyph)
    }
}

impl Glyph {
    /// Creates a glyph for `binding`. `brand` matters only for a gamepad's input.
    pub fn new(binding: impl Into<Binding>, brand: GamepadBrand) -> Self {
        Self { binding: binding.into(), brand, character: None }
    }

    /// Returns this glyph with its key named as the keyboard `layout` names it. The plugin does
    /// this by itself for each glyph that you spawn.
    #[must_use]
    pub fn on(self, layout: &KeyboardLayout) -> Self {
        let Binding::Key(key) = self.binding else { return self };
        // Where the layout agrees with the key's own name, it stays equal to a new glyph.
        let plain = Self { character: None, ..self };
        Self {
            character: layout.character(key).filter(|own| own.to_string() != plain.name()),
            ..self
        }
    }

    /// Returns what is printed on the key or button, or the name of its symbol, such as `Esc`,
    /// `Left Shift`, `LB` or `Cross`.
    pub fn name(self) -> String {
        match (self.binding, self.character) {
            (Binding::Key(_), Some(character)) => character.to_string(),
            (binding, _) => glyph_names::name(binding, self.brand),
        }
    }

    /// Its name, to be shown in the player's language.
    pub(crate) fn phrase(self) -> Phrase {
        glyph_names::phrase(self.binding, self.name())
    }
}

/// Marks a glyph that has been painted. Change detection would miss one that a painter spawns.
#[derive(Component)]
struct Painted;

pub(super) fn paint_glyphs(world: &mut World) {
    let is_all_stale = world.is_resource_changed::<Theme>()
        || world.is_resource_changed::<GlyphPainter>()
        || world.is_resource_changed::<KeyboardLayout>();
    let mut queue = CommandQueue::default();
    let mut commands = Commands::new(&mut queue, world);
    for node in world.each_with::<Glyph>() {
        let is_stale =
            is_all_stale || world.is_changed::<Glyph>(node) || !world.has::<Painted>(node);
        let Some(glyph) = world.get::<Glyph>(node).filter(|_| is_stale) else { continue };
        let glyph = world.get_resource().map_or(*glyph, |layout| glyph.on(layout));
        let (painter, theme) = (world.resource::<GlyphPainter>(), world.resource());
        commands.try_insert(node, Painted);
        commands
            .entity(node)
            .despawn_children()
            .with_children(|parent| painter.0(glyph, theme, parent));
    }
    queue.apply(world);
}

fn draw_default_glyph(glyph: Glyph, theme: &Theme, parent: &mut ChildSpawnerCommands<'_>) {
    use GamepadButton::{East, North, South, West};
    let unit = theme.unit();
    let size = px(theme.glyph_height());
    // The picture of a key has a letter on it, which may not be that of the player's layout.
    let pictures =
        theme.glyphs.iter().filter(|own| own.binding == glyph.binding && glyph.character.is_none());
    let fitting = pictures.filter(|own| own.brand.is_none_or(|brand| brand == glyph.brand));
    if let Some(own) = fitting.max_by_key(|own| own.brand.is_some()) {
        let picture = ImageNode::new(own.image.clone());
        let node =
            parent.spawn(shape(Node { height: size, ..default() }, Color::NONE, Color::NONE)).id();
        parent.commands().try_insert(node, picture);
        return;
    }
    let face = match glyph.binding {
        Binding::Button(button @ (South | East | West | North)) => Some(button),
        _ => None,
    };

    let cap = Node {
        min_width: size,
        height: size,
        padding: UiRect::horizontal(px(if face.is_some() { 0.0 } else { 7.0 * unit })),
        border: UiRect::all(px(1)),
        border_radius: if face.is_some() {
            BorderRadius::MAX
        } else {
            BorderRadius::all(px(theme.corner(6.0)))
        },
        justify_content: JustifyContent::Center,
        align_items: AlignItems::Center,
        ..default()
    };
    let cap = parent.spawn(shape(cap, theme.control, theme.muted)).id();
    let mut commands = parent.commands();
    let Some(symbol) = face.filter(|_| glyph.brand == GamepadBrand::PlayStation) else {
        let font = theme.text_font(&theme.caption, 1.0);
        // Bevy's own font would draw a box for it.
        let can_draw = |own: &char| own.is_ascii() || font.font != TextFont::default().font;
        let name = Glyph { character: glyph.character.filter(can_draw), ..glyph }.phrase();
        let text = unthemed_text(name, font, theme.text, TextLayout::no_wrap());
        commands.later(move |world| _ = world.spawn((text, ChildOf(cap))));
        return;
    };

    let part = |width: f32, height: f32| Node {
        position_type: PositionType::Absolute,
        width: px(width * unit),
        height: px((height * unit).max(1.0)),
        ..default()
    };
    let stroke = |length: f32, x: f32, y: f32, degrees: f32| {
        let (translation, rotation) = (Val2::px(x * unit, y * unit), Rot2::degrees(degrees));
        (
            shape(part(length, 2.0), theme.text, Color::NONE),
            UiTransform { translation, rotation, ..default() },
        )
    };
    let hollow = |size: f32, border_radius: BorderRadius| {
        let border = UiRect::all(px((2.0 * unit).max(1.0)));
        let node = Node { border, border_radius, ..part(size, size) };
        (shape(node, Color::NONE, theme.text), UiTransform::IDENTITY)
    };
    let parts = match symbol {
        South => vec![stroke(16.0, 0.0, 0.0, 45.0), stroke(16.0, 0.0, 0.0, -45.0)],
        East => vec![hollow(14.0, BorderRadius::MAX)],
        West => vec![hollow(12.0, BorderRadius::ZERO)],
        _ => vec![
            stroke(14.0, 0.0, 4.0, 0.0),
            stroke(14.0, -3.0, -1.5, -60.0),
            stroke(14.0, 3.0, -1.5, 60.0),
        ],
    };
    commands.later(move |world| {
        for (shape, placed) in parts {
            let part = world.spawn((ChildOf(cap), shape)).id();
            world.set(part, placed);
        }
    });
}

fn shape(node: Node, fill: Color, border: Color) -> (Node, BackgroundColor, BorderColor, Pickable) {
    (node, BackgroundColor(fill), BorderColor::all(border), Pickable::IGNORE)
}
