//! The glyph of one of the game's actions, as it is bound now.

use bevy::prelude::*;
use leafwing_input_manager::prelude::*;

use super::saved::Profile;
use crate::{
    chrome::Glyph,
    ecs::Lookup,
    input::{ActiveDevice, GamepadBrand, OwnsGamepad},
    menu::{data::screens::root_of, registry::ItemRegistry},
};

/// Shows the key or button for one of the game's actions, on the device that the player is using.
/// It follows rebinding, and is empty for a finger. The action's type must be given to
/// `add_bindings`.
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
/// Without one, it shows that of the player whose screen it is in, or else the first player's.
#[derive(Component, Reflect, Clone, Debug, PartialEq)]
#[reflect(Component)]
#[require(Node, Pickable = Pickable::IGNORE)]
pub struct ActionGlyph {
    actions: String,
    action: String,
}

impl ActionGlyph {
    /// The glyph for `action`.
    pub fn new<A: Actionlike>(action: A) -> Self {
        Self::named(A::short_type_path(), &format!("{action:?}"))
    }

    pub(crate) fn named(actions: &str, action: &str) -> Self {
        Self { actions: actions.to_owned(), action: action.to_owned() }
    }
}

/// The brand of the gamepad that a root's player is using or owns, or else of any gamepad.
pub(crate) fn brand(world: &World, root: Option<Entity>) -> GamepadBrand {
    let used = root.and_then(|root| world.get::<ActiveDevice>(root)?.gamepad());
    let own = used.or_else(|| Some(world.get::<OwnsGamepad>(root?)?.0));
    let mut gamepads = own.into_iter().chain(world.all_with::<Gamepad>());
    gamepads.find_map(|gamepad| world.get(gamepad)).map(GamepadBrand::of).unwrap_or_default()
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
        let line = lines
            .iter()
            .find(|line| line.action == action)
            .filter(|_| device != ActiveDevice::Touch);
        let binding = line
            .and_then(|line| line.slots[usize::from(device.gamepad().is_some())].singles().next());
        let wanted = binding.map(|binding| Glyph::new(binding, brand(world, root)));
        if let Ok(mut node) = world.get_entity_mut(entity) {
            show_glyph(&mut node, wanted);
        }
    }
}

/// Gives `node` a glyph, or empties it. This touches nothing if it is as wanted already.
fn show_glyph(node: &mut EntityWorldMut<'_>, wanted: Option<Glyph>) {
    match wanted {
        _ if node.get() == wanted.as_ref() => {}
        Some(wanted) => _ = node.insert(wanted),
        None => _ = node.remove::<Glyph>().despawn_children(),
    }
}
