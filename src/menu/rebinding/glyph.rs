//! The glyph of one of the game's actions, as it is bound now.

use bevy::prelude::*;
use leafwing_input_manager::prelude::*;

use super::saved::Profile;
use crate::{
    chrome::Glyph,
    input::{ActiveDevice, GamepadBrand, OwnsGamepad},
    menu::{registry::Registry, values::root_of},
};

/// Shows the key or button for one of the game's actions, on the device that the player is using. It follows
/// rebinding, and is empty for a finger. The action's type must be given to `add_bindings`.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// # use leafwing_input_manager::prelude::*;
/// # #[derive(Actionlike, Reflect, Clone, Debug, PartialEq, Eq, Hash)] enum Hero { Jump }
/// let hint = (Node::default(), children![ActionGlyph::new(Hero::Jump), Text::new("Jump")]);
/// ```
///
/// It is that of the [`PlayerNumber`](crate::menu::PlayerNumber) beside it, or of the player whose screen it is in, or else of the first.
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
        Self { actions: A::short_type_path().to_owned(), action: format!("{action:?}") }
    }
}

/// That of the gamepad that a root's player is using or owns, or else of any.
pub(super) fn brand(world: &mut World, root: Option<Entity>) -> GamepadBrand {
    let used = root.and_then(|root| world.get::<ActiveDevice>(root)?.gamepad());
    let own = used.or_else(|| Some(world.get::<OwnsGamepad>(root?)?.0));
    let mut gamepads = world.query::<&Gamepad>();
    own.and_then(|own| world.get::<Gamepad>(own))
        .or(gamepads.iter(world).next())
        .map(GamepadBrand::of)
        .unwrap_or_default()
}

pub(in crate::menu) fn show_glyphs(
    world: &mut World,
    all: &mut QueryState<(Entity, &ActionGlyph)>,
) {
    for (entity, ActionGlyph { actions, action }) in
        all.iter(world).map(|(entity, own)| (entity, own.clone())).collect::<Vec<_>>()
    {
        if !world.resource::<Registry>().actions.contains_key(&actions) {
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
            .and_then(|line| line.slots[usize::from(device.gamepad().is_some())].bindings.first());
        let wanted = binding.map(|&binding| Glyph::new(binding, brand(world, root)));
        let Some(mut own) =
            world.get_entity_mut(entity).ok().filter(|own| own.get() != wanted.as_ref())
        else {
            continue;
        };
        match wanted {
            Some(wanted) => own.insert(wanted),
            None => own.remove::<Glyph>().despawn_children(),
        };
    }
}
