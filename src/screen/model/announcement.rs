//! What is put before the player apart from any screen. Showing it is the business of a later
//! layer.

use bevy::prelude::*;

use crate::screen::words::phrase::Phrase;

/// Is told whether the player agreed.
pub(crate) type Reply = Box<dyn FnOnce(&mut World, bool) + Send + Sync>;

pub(crate) enum Announcement {
    Toast(Phrase),
    Notice(Phrase),
    Question { text: String, yes: String, reply: Reply },
}

/// Shows an announcement in a root, or else in the primary one. It exists if a plugin does that.
#[derive(Resource)]
pub(crate) struct Announcer(pub(crate) fn(&mut World, Option<Entity>, Announcement));

pub(in crate::screen) fn announce(world: &mut World, root: Option<Entity>, what: Announcement) {
    if let Some(&Announcer(show)) = world.get_resource() {
        return show(world, root, what);
    }
    warn_once!("toasts, notices and questions are not shown: they need `MenuPlugin`");
    if let Announcement::Question { reply, .. } = what {
        reply(world, false);
    }
}
