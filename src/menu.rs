//! Whole menus as data: rows for buttons, settings, rebinding and text entry, with dialogs, toasts and loading views.
//!
//! Start with [`ScreenItem`](crate::layout::ScreenItem). After routing, in each frame that `wake` finds something changed:
//!
//! 1. `page` gives each screen the rows that its layout lists, once `check` has passed them.
//! 2. `build` gives each new row its `parts`.
//! 3. `show` works out what each row says, from the `values` that its `binding` reaches.
//! 4. Once focus has settled, `paint` draws that.
//!
//! A press on a row goes to `slider`, `choice`, `field` or `rebinding`, which write the value. The last three
//! may open a `popup`, as `keyboard` and `held_changes` do. `registry` has what the game supplies by name.
//!
//! Apart from rows, a `dialog` asks for a button, for a change on `trial`, or for one of the `notices` in their queue.
//! A `toast` lies over them all, and `loading` stands in for a screen that waits. `grace` keeps a stray press from what has just come up.

mod app_ext;
mod binding;
mod build;
mod check;
mod choice;
mod dialog;
mod field;
mod grace;
mod held_changes;
mod keyboard;
mod loading;
mod notices;
mod page;
mod paint;
mod parts;
mod popup;
mod rebinding;
mod registry;
mod show;
mod slider;
mod toast;
mod trial;
mod values;
mod wake;
mod words;

use bevy::{ecs::schedule::ScheduleLabel, prelude::*, window::ExitSystems};

pub use app_ext::MenuAppExt;
pub use keyboard::{KeyboardKeys, KeyboardRequested, OnScreenKeyboard, TextEntered};
pub use paint::ItemDescription;
pub use rebinding::{ActionGlyph, PlayerNumber, SavedBindings};
pub use trial::has_unconfirmed_change;
pub use values::ItemChanged;

#[cfg(all(target_family = "wasm", target_os = "unknown"))]
pub(crate) use keyboard::replace_text;
#[cfg(feature = "settings")]
pub(crate) use values::SettingsEdited;

use crate::{
    chrome::Theme,
    ecs::{AddEvent, Housekeeping, WakeIf, batch, require_window_and_input},
    focus::FillingLists,
    input::{MenuAction, Reporting},
    screen::{Announcement, Announcer, ItemCheck, NavigationSystems},
};
use rebinding::ApplyingBindings;

/// Builds and works every [`ScreenItem`](crate::layout::ScreenItem).
#[derive(Clone, Copy, Debug, Default)]
pub struct MenuPlugin;

impl Plugin for MenuPlugin {
    fn build(&self, app: &mut App) {
        use NavigationSystems::{Animate, Decorate, Focus, Route};
        let update = (
            page::sync_pages,
            build::build_rows,
            rebinding::wait_for_presses,
            keyboard::type_from_real_keys,
            keyboard::draw_keyboards,
            field::store_typed_text,
            held_changes::drop_overtaken,
            show::show_rows,
            rebinding::show_glyphs,
        );
        let update = batch(app, Batch::Update, update)
            .wake_if(wake::are_any_rows.and_then(wake::are_rows_stale));
        let news = (
            trial::ask,
            grace::end_grace,
            notices::open_next,
            toast::show_toasts,
            loading::show_views,
        );
        let news = batch(app, Batch::News, news).wake_if(wake::has_news);
        let revert = batch(app, Batch::Revert, trial::revert_all).run_if(trial::is_cut_short);
        let paint =
            (paint::paint_rows, paint::paint_parts, paint::show_descriptions, popup::paint_popups);
        let paint = batch(app, Batch::Paint, paint)
            .wake_if(wake::are_any_rows.and_then(wake::is_paint_stale));
        app.init_resource::<Theme>()
            .init_resource::<registry::Registry>()
            .init_resource::<values::Watched>()
            .init_resource::<values::SettingsEdited>()
            .init_resource::<KeyboardKeys>()
            .init_resource::<toast::ToastQueue>()
            .insert_resource(Announcer(announce))
            .insert_resource(ItemCheck(check::check_items))
            .add_navigation_message::<ItemChanged>()
            .add_observer(grace::begin_grace)
            .add_observer(toast::wait_again)
            .add_observer(values::toggle)
            .add_observer(values::note_command)
            .add_plugins((slider::plugin, choice::plugin, field::plugin, keyboard::plugin))
            .add_plugins((held_changes::plugin, popup::plugin, rebinding::plugin))
            .add_plugins((dialog::plugin, notices::plugin, trial::plugin, loading::plugin))
            .add_systems(Last, revert.after(ExitSystems).before(Housekeeping))
            .configure_sets(
                PostUpdate,
                ApplyingBindings.after(Route).after(FillingLists).before(Decorate),
            )
            .add_systems(
                PostUpdate,
                (
                    (news, update).chain().after(ApplyingBindings).after(Route).before(Decorate),
                    paint.after(Focus).after(Reporting).before(Animate),
                ),
            );
        if !app.world().resource::<registry::Registry>().has_actions::<MenuAction>() {
            app.add_bindings(MenuAction::default_map());
        }
    }

    fn finish(&self, app: &mut App) {
        require_window_and_input::<Self>(app);
    }
}

#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
enum Batch {
    News,
    Update,
    Paint,
    Revert,
}

fn announce(world: &mut World, root: Option<Entity>, what: Announcement) {
    match what {
        Announcement::Toast(text) => toast::add(world, root, text),
        Announcement::Notice(text) => notices::add(world, root, text, None),
        Announcement::Question { text, yes, reply } => {
            notices::add(world, root, text, Some((yes, reply)))
        }
    }
}
