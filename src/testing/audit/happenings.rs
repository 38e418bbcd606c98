//! What the audit makes happen to its player.

use bevy::prelude::*;

use crate::{
    input::OwnsGamepad,
    persist::SavedState,
    router::{Action, Condition},
    screen::{Navigate, NavigationExt, force_flag, reload_layout},
    testing::{Driver, happening::Happening, moves::Move},
};

impl Move {
    pub(super) fn happen(
        words: impl Into<String>,
        script: impl Fn(&mut Driver) + Send + Sync + 'static,
    ) -> Self {
        Self::Happen(Happening::new(words.into(), Box::new(script)))
    }

    fn at_root(
        words: impl Into<String>,
        script: impl Fn(&mut World, Entity) + Send + Sync + 'static,
    ) -> Self {
        Self::happen(words, move |driver| {
            if let Some(root) = driver.played_root() {
                script(driver.world_mut(), root);
            }
        })
    }

    pub(super) fn send(action: Action) -> Self {
        Self::at_root(format!("send `{action}`"), move |world, root| {
            world.navigation().from(root).send(action.clone());
        })
    }

    pub(super) fn set_flags(flags: &[Condition]) -> Self {
        let word =
            |flag: &Condition| format!("`{}` {}", flag.flag, if flag.is { "on" } else { "off" });
        let (words, flags) = (flags.iter().map(word).collect::<Vec<_>>(), flags.to_vec());
        Self::happen(format!("turn {}", words.join(" and ")), move |driver| {
            flags.iter().for_each(|own| force_flag(driver.world_mut(), &own.flag, own.is));
        })
    }

    /// Later moves are made in the root with this place among them, by a gamepad of its own.
    pub(super) fn become_player(player: usize) -> Self {
        Self::happen(format!("take the gamepad of root {}", player + 1), move |driver| {
            driver.player = player;
            let Some(root) = driver.played_root() else { return };
            let owned = |driver: &Driver| {
                let &OwnsGamepad(gamepad) = driver.world().get(root)?;
                driver.world().get::<Gamepad>(gamepad).map(|_| gamepad)
            };
            // The game may hand out gamepads by itself, and then in the order of its players.
            let mut spare = driver.gamepad();
            for _ in 0..player {
                if owned(driver).is_none() {
                    spare = driver.connect_gamepad(None);
                    driver.frames(2);
                }
            }
            let gamepad = owned(driver).unwrap_or(spare);
            if let Ok(mut root) = driver.use_gamepad(gamepad).world_mut().get_entity_mut(root) {
                root.insert(OwnsGamepad(gamepad));
            }
        })
    }

    pub(super) fn replug() -> Self {
        Self::happen("unplug the gamepad and plug it in again", |driver| {
            let gamepad = driver.gamepad();
            driver.disconnect_gamepad(gamepad).settle().reconnect_gamepad(gamepad, None);
        })
    }

    pub(super) fn refocus() -> Self {
        Self::happen("switch to another window and back", |driver| _ = driver.switch_away(3))
    }

    pub(super) fn reload() -> Self {
        Self::at_root("reload the layout", reload_layout)
    }

    pub(super) fn notice() -> Self {
        Self::at_root("show a notice", |world, root| world.navigation().from(root).notice("..."))
    }

    pub(super) fn restore(saved: SavedState) -> Self {
        let words = format!("restore a save of `{}`", saved.0.tree.focused_path());
        Self::at_root(words, move |world, root| saved.clone().restore(world, root))
    }
}
