//! The items that a layout lists, such as buttons, settings, rebinding rows and text fields,
//! together with dialogs, toasts and loading views.
//!
//! - List items in a layout file, or make them in Rust with
//!   [`ScreenItem`](crate::layout::ScreenItem).
//! - Register the commands, options and bindings that items name with [`MenuAppExt`].
//! - Observe [`ItemChanged`] to hear when the player changes a value.
//! - To add a kind of item, implement [`ItemKind`].
//! - To draw one of the plugin's kinds in your own way, use [`ItemAppExt::add_item_look`].
//!
//! # Inside
//!
//! Each folder uses only those above it:
//!
//! | folder | job |
//! |---|---|
//! | `data` | holds, writes and watches the values that items show |
//! | `popup` | panels, dialogs, notices, toasts and the on-screen keyboard |
//! | `item` | the trait for a kind, and the steps that every item goes through |
//! | `rebinding` | changes a player's bindings |
//! | `kinds` | a file for each kind of item |
//! | `settings` | resets, applies and reverts a page of settings |
//!
//! `page` gives a screen the items that its layout lists, `search` finds those, and `loading`
//! stands in for a screen that waits. `registry` has what the game supplies by name, and `widgets`
//! the nodes that all use.

mod app_ext;
mod data;
mod item;
mod kinds;
mod loading;
mod page;
mod popup;
mod rebinding;
mod registry;
mod search;
mod settings;
mod wake;
mod widgets;

use bevy::{ecs::schedule::ScheduleLabel, prelude::*, ui::UiSystems, window::ExitSystems};

pub use app_ext::{ItemAppExt, MenuAppExt, RebindingAppExt};
pub use data::source::ItemChanged;
pub use item::{
    check::ItemCheck,
    kind::{ItemContext, ItemKind, ItemStep},
    paint::ItemDescription,
    state::{ItemState, PaintContext},
};
pub use kinds::slider::SliderGrip;
pub use popup::keyboard::{KeyboardKeys, KeyboardRequested, OnScreenKeyboard, TextEntered};
pub use rebinding::{ActionGlyph, PlayerNumber, SavedBindings};
pub use settings::revert::has_unconfirmed_change;

#[cfg(feature = "settings")]
pub(crate) use data::source::SettingsEdited;
#[cfg(feature = "testing")]
pub(crate) use item::{arrangement::Refitting, refresh::label_in_template};
#[cfg(feature = "ready_settings")]
pub(crate) use registry::supply_options;

use crate::{
    chrome::{Theme, run_presses},
    ecs::{
        AddEvent, Housekeeping, Moment, Observe, WakeIf, Watch, batch, require_window_and_input,
        step,
    },
    focus::{Describing, FillingLists},
    input::{MenuAction, Reporting},
    layout::ScreenOptions,
    screen::{
        AfterLayout, Announcement, Announcer, ItemChecker, NavigationSystems, Phrase,
        ScreenLoading, data::Players,
    },
};
use popup::{dialog, grace, keyboard, notices, panel, toast};
use rebinding::ApplyingBindings;
use registry::ItemRegistry;
use settings::{held, revert};

/// The plugin that spawns every [`ScreenItem`](crate::layout::ScreenItem) and handles its input. It
/// also shows dialogs, toasts, loading views and the on-screen keyboard.
///
/// It is a member of `NavigationPlugins`.
#[derive(Clone, Copy, Debug, Default)]
pub struct MenuPlugin;

impl Plugin for MenuPlugin {
    fn build(&self, app: &mut App) {
        use NavigationSystems::{Animate, Decorate, Focus, Route};
        let popups = (
            step(revert::ask_to_keep_changes),
            step(grace::count_down_grace),
            step(notices::open_next_notices),
            step(toast::show_toasts),
            step(loading::show_loading_views),
        );
        let popups = batch(app, Batch::Popups, popups).wake_on(wake::has_pending_popups());
        let update = (
            step(page::build_items),
            step(rebinding::wait_for_new_bindings),
            step(keyboard::update_keyboards),
            step(search::update_searches),
            step(kinds::field::store_typed_text),
            step(data::pending::drop_overwritten_changes),
            step(item::refresh::refresh_items),
            step(rebinding::show_action_glyphs),
        );
        let update = batch(app, Batch::Update, update)
            .wake_if(wake::has_content().condition().and_then(wake::content(app).condition()));
        let values =
            (step(data::pending::drop_overwritten_changes), step(item::refresh::refresh_values));
        let values = batch(app, Batch::Values, values)
            .wake_on(Watch::new().when(data::watch::have_values_changed));
        let paint = (
            step(item::highlight::follow_focus),
            step(item::paint::paint_items),
            step(panel::paint_popups),
        );
        let paint = batch(app, Batch::Paint, paint)
            .wake_if(wake::has_paintwork().condition().and_then(wake::paint().condition()));
        let arrange = (
            step(page::fit::forget_refitted_sizes),
            step(page::measure::finish_refitting),
            step(page::widths::order_width_limits),
            step(page::fit::fit_arrangements),
            step(item::long_list::fit_long_lists),
            step(page::heights::note_fullness),
            step(page::pins::place_pins),
            step(page::headings::fit_headings),
        );
        let arrange = batch(app, Batch::Arrange, arrange).wake_on(page::layout_watch(app));
        let lines = step(page::wrapped::make_room_for_lines).wake_on(page::wrapped::watch(app));
        let revert = batch(app, Batch::Revert, step(revert::revert_all_changes))
            .run_if(revert::is_cut_short);
        run_presses(app);
        kinds::plugin(app);
        keyboard::add_observers(app);
        held::add_observers(app);
        app.init_resource::<Theme>()
            .init_resource::<ItemRegistry>()
            .init_resource::<item::spawn::ItemLooks>()
            .init_resource::<item::refresh::KnownFlags>()
            .init_resource::<data::watch::Watched>()
            .init_resource::<data::source::SettingsEdited>()
            .init_resource::<data::pending::UnconfirmedChanges>()
            .init_resource::<KeyboardKeys>()
            .init_resource::<notices::NoticeQueue>()
            .init_resource::<toast::ToastQueue>()
            .insert_resource(Announcer(announce))
            .insert_resource(ItemChecker(item::spawn::check_against_game))
            .insert_resource(Players {
                of_node: rebinding::player_at,
                of_entity: rebinding::player_of,
            })
            .add_navigation_message::<ItemChanged>()
            .on(item::input::activate_item)
            .on(item::input::step_item)
            .on(item::input::click_part)
            .on(panel::close_on_scrim_click)
            .on(search::close_at_back)
            .on(dialog::note_dismissal)
            .on(grace::begin_screen_grace)
            .on(rebinding::hear_new_binding)
            .on_component::<ScreenOptions>(Moment::Insert, search::follow_option)
            .on_component::<ScreenLoading>(Moment::Remove, loading::remove_loading_view)
            .add_systems(PostUpdate, arrange.in_set(AfterLayout::Arrange))
            .add_systems(PostUpdate, lines.after(UiSystems::PostLayout).before(Describing))
            .add_systems(Last, revert.after(ExitSystems).before(Housekeeping))
            .configure_sets(
                PostUpdate,
                ApplyingBindings.after(Route).after(FillingLists).before(Decorate),
            )
            .add_systems(
                PostUpdate,
                (
                    (popups, update, values)
                        .chain()
                        .after(ApplyingBindings)
                        .after(Route)
                        .before(Decorate),
                    paint.after(Focus).after(Reporting).before(Animate),
                ),
            );
        if !app.world().resource::<ItemRegistry>().has_actions::<MenuAction>() {
            app.add_bindings(MenuAction::default_map());
        }
    }

    fn finish(&self, app: &mut App) {
        require_window_and_input::<Self>(app);
    }
}

#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
enum Batch {
    Popups,
    Update,
    Values,
    Paint,
    Arrange,
    Revert,
}

fn announce(world: &mut World, root: Option<Entity>, what: Announcement) {
    match what {
        Announcement::Toast(text) => toast::add(world, root, text),
        Announcement::Notice(text) => notices::add(world, root, text, None),
        Announcement::Question { text, yes, reply } => {
            notices::add(world, root, Phrase::Text(text), Some((yes, reply)))
        }
    }
}
