//! Whole menus as data: rows for buttons, settings, rebinding and text entry.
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

mod app_ext;
mod binding;
mod build;
mod check;
mod choice;
mod field;
mod held_changes;
mod keyboard;
mod page;
mod paint;
mod parts;
mod popup;
mod rebinding;
mod registry;
mod show;
mod slider;
mod values;
mod wake;
mod words;

use bevy::{ecs::schedule::ScheduleLabel, prelude::*};

pub use app_ext::MenuAppExt;
pub use keyboard::{KeyboardKeys, KeyboardRequested, OnScreenKeyboard, TextEntered};
pub use paint::ItemDescription;
pub use rebinding::{ActionGlyph, PlayerNumber, SavedBindings};
pub use values::ItemChanged;

#[cfg(feature = "settings")]
pub(crate) use values::SettingsEdited;

use crate::{
    chrome::Theme,
    ecs::{AddEvent, WakeIf, batch, require_window_and_input},
    input::{MenuAction, Reporting},
    screen::{ItemCheck, NavigationSystems},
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
        let update = batch(app, Batch::Update, update).wake_if(wake::are_rows_stale);
        let paint =
            (paint::paint_rows, paint::paint_parts, paint::show_descriptions, popup::paint_popups);
        let paint = batch(app, Batch::Paint, paint).wake_if(wake::is_paint_stale);
        app.init_resource::<Theme>()
            .init_resource::<registry::Registry>()
            .init_resource::<values::Watched>()
            .init_resource::<values::SettingsEdited>()
            .init_resource::<KeyboardKeys>()
            .insert_resource(ItemCheck(check::check_items))
            .add_navigation_message::<ItemChanged>()
            .add_observer(values::toggle)
            .add_observer(values::note_command)
            .add_plugins((slider::plugin, choice::plugin, field::plugin, keyboard::plugin))
            .add_plugins((held_changes::plugin, popup::plugin, rebinding::plugin))
            .configure_sets(PostUpdate, ApplyingBindings.after(Route).before(Decorate))
            .add_systems(
                PostUpdate,
                (
                    update.after(ApplyingBindings).after(Route).before(Decorate),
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
    Update,
    Paint,
}
