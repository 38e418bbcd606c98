//! The glyph of one of the game's actions, as it is bound now.

use bevy::prelude::*;
use leafwing_input_manager::prelude::*;

use super::saved::{Profile, default_lines};
use crate::{
    chrome::{Glyph, ThemedText, spawn_text},
    ecs::{Edit, Lookup},
    input::{ActiveDevice, Binding, Chord, GamepadBrand, OwnsGamepad, glyph_brand},
    menu::{
        data::screens::root_of,
        registry::{ItemRegistry, Line},
        widgets::spawn_node,
    },
    screen::Phrase,
};

/// A UI node that shows the key or button for one of the game's actions, on the device that the
/// player is using.
///
/// The glyph follows rebinding, and is empty while the player uses touch. Register the action's
/// type with `add_bindings`, or the glyph shows nothing and a warning is logged.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// # use leafwing_input_manager::prelude::*;
/// # #[derive(Actionlike, Reflect, Clone, Debug, PartialEq, Eq, Hash)] enum Hero { Jump }
/// let hint = (Node::default(), children![ActionGlyph::new(Hero::Jump), Text::new("Jump")]);
/// ```
///
/// A [`PlayerNumber`](crate::menu::PlayerNumber) on the same entity says whose binding to show.
/// Without one, the glyph shows the binding of the player whose screen it is in, or else the first
/// player's.
#[derive(Component, Reflect, Clone, Debug, PartialEq)]
#[reflect(Component)]
#[require(Node, Pickable = Pickable::IGNORE)]
pub struct ActionGlyph {
    actions: String,
    action: String,
}

impl ActionGlyph {
    /// Creates the glyph for a leafwing action.
    pub fn new<A: Actionlike>(action: A) -> Self {
        Self::named(A::short_type_path(), &format!("{action:?}"))
    }

    /// Creates the glyph for the action `A` of the bevy_enhanced_input context `C`. Register the
    /// context with `add_context_bindings`.
    ///
    /// For an action that has a `Name` of its own, use a `Glyph` item in the layout instead.
    #[cfg(feature = "enhanced_input")]
    pub fn in_context<C: Component, A: bevy_enhanced_input::prelude::InputAction>() -> Self {
        Self::named(&ShortName::of::<C>().to_string(), &ShortName::of::<A>().to_string())
    }

    pub(crate) fn named(actions: &str, action: &str) -> Self {
        Self { actions: actions.to_owned(), action: action.to_owned() }
    }
}

/// The brand that the player has chosen. Without one, it is that of the gamepad which a root's
/// player is using or owns, or else of any gamepad.
pub(crate) fn brand(world: &World, root: Option<Entity>) -> GamepadBrand {
    let used = root.and_then(|root| world.get::<ActiveDevice>(root)?.gamepad());
    let own = used.or_else(|| Some(world.get::<OwnsGamepad>(root?)?.0));
    glyph_brand(world, own.into_iter().chain(world.each_with::<Gamepad>()))
}

pub(crate) fn show_action_glyphs(world: &mut World) {
    for entity in world.all_with::<ActionGlyph>() {
        let Some(ActionGlyph { actions, action }) = world.get(entity).cloned() else { continue };
        if world.resource::<ItemRegistry>().actions.get(&actions).is_none() {
            warn_once!(
                "an `ActionGlyph` shows nothing, since `{actions}` is not registered with `add_bindings`"
            );
        }
        let root = root_of(world, entity);
        let device =
            root.and_then(|root| world.get::<ActiveDevice>(root)).copied().unwrap_or_default();
        let lines = Profile::at(world, entity, &actions).lines(world);
        if lines.iter().all(|line| line.action != action)
            && world.resource::<ItemRegistry>().actions.get(&actions).is_some()
        {
            warn_once!(
                "an `ActionGlyph` shows nothing, since `{actions}` has no action called `{action}`"
            );
        }
        let line = lines
            .iter()
            .find(|line| line.action == action)
            .filter(|_| device != ActiveDevice::Touch);
        let input = line.and_then(|line| {
            first_input(world, &actions, line, usize::from(device.gamepad().is_some()))
        });
        show_input(world, entity, input, brand(world, root));
    }
}

/// The input that stands for a line. One of the game's own chords does only if there is no other.
fn first_input(world: &World, actions: &str, line: &Line, side: usize) -> Option<Chord> {
    let slot = &line.slots[side];
    let is_players_own = |input: &Chord| {
        default_lines(world, actions)
            .iter()
            .all(|own| own.key() != line.key() || !own.slots[side].hears(*input))
    };
    slot.inputs().find(|own| own.is_single() || is_players_own(own)).or(slot.inputs().next())
}

/// The chord that a node's children show.
#[derive(Component, PartialEq)]
struct DrawnChord(Chord, GamepadBrand);

/// Gives `node` a glyph or a chord, or empties it. This touches nothing if it is as wanted already.
fn show_input(world: &mut World, node: Entity, input: Option<Chord>, brand: GamepadBrand) {
    let glyph = input.and_then(Chord::single).map(|own| Glyph::new(own, brand));
    let chord = input.filter(|own| !own.is_single()).map(|own| DrawnChord(own, brand));
    let Ok(mut entity) = world.get_entity_mut(node) else { return };
    match (glyph, chord) {
        (glyph, chord) if (entity.get(), entity.get()) == (glyph.as_ref(), chord.as_ref()) => {}
        (Some(glyph), _) if !entity.contains::<DrawnChord>() => _ = entity.insert(glyph),
        (glyph, chord) => {
            entity.remove::<(Glyph, DrawnChord)>().despawn_children();
            glyph.into_iter().for_each(|glyph| world.try_insert(node, glyph));
            if let Some(chord) = chord {
                spawn_input(world, node, &chord.0.parts().collect::<Vec<_>>(), brand);
                world.try_insert(node, chord);
            }
        }
    }
}

/// Spawns the glyph of a binding, or those of a chord with a plus between them.
pub(crate) fn spawn_input(
    world: &mut World,
    parent: Entity,
    bindings: &[Binding],
    brand: GamepadBrand,
) {
    let node = Node { align_items: AlignItems::Center, column_gap: px(2), ..default() };
    let input = spawn_node(world, parent, node);
    for (at, &binding) in bindings.iter().enumerate() {
        if at > 0 {
            spawn_text(world, input, Phrase::Verbatim("+".into()), ThemedText::Caption, default());
        }
        world.spawn((Glyph::new(binding, brand), ChildOf(input)));
    }
}
