//! The default look of the menus: themes, backgrounds, headers, tab bars, drawers, the prompt bar
//! and the focus ring. What the plugin draws around your screens is called the *chrome*.
//!
//! - Change the [`Theme`] resource to restyle the menus, or load a theme with [`ThemeFile`].
//! - Use [`menu_button`], [`ThemedText`] and [`Glyph`] to give a screen that is written in Rust the
//!   theme's look.
//! - Use a [`Slot`] to put your own nodes in the chrome, or to replace one piece of it.
//! - Disable [`ChromePlugin`] to draw all of the chrome yourself.
//!
//! # Inside
//!
//! The chrome draws from the components of the other layers, as a game's own look would. In each
//! frame in which `wake` finds that something has changed:
//!
//! 1. Before focus settles, it builds what can hold controls: `card`, `header`, and `item_list` for
//!    tab bars and drawers. `slots` puts the game's own nodes in them, and `drawer` slides.
//! 2. After transitions have stepped, it draws what follows the player: `prompt_bar`, `tab_bar` and
//!    `glyph`. `insets` keeps it all clear of the safe area.
//! 3. Last, `item`, `button`, `text` and `shape` give the controls their plain look. `style` lays
//!    styles over that, and `focus_ring` outlines the focused control. `keyboard_room` scrolls to
//!    the field that is being typed in, and a `large_title` follows the scrolling.
//!
//! All of it reads the `theme`, which may have a `skin`, a `scale`, `pixel_art` and `cues`.
//! `theme_file` loads one, by its `theme_keys`, and `system_theme` picks a light or a dark one.
//! `shipped` has three that need no files.

mod button;
mod card;
mod components;
mod cues;
mod drawer;
mod focus_ring;
mod glyph;
mod glyph_names;
mod header;
mod insets;
mod item;
mod item_list;
mod keyboard_room;
mod large_title;
mod pixel_art;
mod placeholder;
mod prompt_bar;
mod scale;
mod shape;
#[cfg(feature = "themes")]
mod shipped;
mod skin;
mod slots;
mod style;
mod system_theme;
mod tab_bar;
mod text;
mod theme;
mod theme_file;
mod theme_keys;
mod wake;

use bevy::{ecs::schedule::ScheduleLabel, prelude::*, ui::UiSystems};

pub use button::{ButtonEffect, menu_button};
pub use cues::{Cue, Cues, Rumble};
pub use glyph::{Glyph, GlyphPainter};
pub use header::{HeaderHeight, SearchChanged};
pub use placeholder::PlaceholderPlugin;
#[cfg(feature = "themes")]
pub use shipped::ShippedTheme;
pub use skin::Skin;
pub use slots::{InChrome, Slot};
pub use system_theme::SystemThemes;
pub use text::{KeepsFontSize, ThemedText};
pub use theme::{GlyphImage, Lettering, Theme};
pub use theme_file::ThemeFile;

pub(crate) use button::{MenuButton, OnPress, button_frame, run_presses, spawn_button};
pub(crate) use components::{Clearance, TOUCH_TARGET, row};
#[cfg(feature = "testing")]
pub(crate) use drawer::Outside;
pub(crate) use header::HeaderButton;
#[cfg(feature = "testing")]
pub(crate) use item::Item;
pub(crate) use shape::Shaped;
pub(crate) use skin::{SkinState, set_fill, show_picture};
#[cfg(feature = "testing")]
pub(crate) use style::motion::Easing;
pub(crate) use style::{
    parts::{DrawnArrow, Fullness, LeastHeight, OptionalLabel, PageColumn, Part, Restyle},
    styles_of_part,
};
pub(crate) use text::{KeepsWordsWhole, Shrunk, spawn_editor, spawn_text};

use crate::{
    ecs::{
        AddEvent, Moment, Observe, WakeIf, Watch, batch, require_window_and_input, step,
        step_with_removals,
    },
    input::{PromptButton, PromptLabels},
    screen::{AfterLayout, DisplaySettings, MenuScale, NavigationSystems, SharingTargets},
    transition::Moving,
};
use style::{check, motion, restyle, stale};
use wake::is_untouched;

/// The plugin that draws backgrounds, headers, tab bars, drawers, the prompt bar and the focus
/// ring, and styles each [`menu_button`].
///
/// It is a member of `NavigationPlugins`. Disable it to draw the chrome yourself.
#[derive(Clone, Copy, Debug, Default)]
pub struct ChromePlugin;

impl Plugin for ChromePlugin {
    fn build(&self, app: &mut App) {
        let holds = |test: fn(&World) -> bool| Watch::new().when(test).condition();
        let decorate = (
            step(follow_reading_direction),
            step(prompt_bar::measure_prompt_bars),
            step_with_removals(card::paint_cards).wake_on(card::watch(app)),
            step_with_removals(header::build_headers)
                .run_if(holds(is_untouched::<HeaderButton>))
                .wake_if(
                    holds(is_untouched::<HeaderButton>).and_then(header::watch(app).condition()),
                ),
            step_with_removals(item_list::build_item_lists)
                .run_if(holds(is_untouched::<item::Item>)),
            step(slots::place_slots),
            step(drawer::slide_drawers),
            step(header::report_headers),
        );
        let decorate = batch(app, Batch::Structure, decorate).wake_on(wake::structure(app));
        let pieces = (
            step_with_removals(prompt_bar::draw_prompt_bars).run_if(holds(|world| {
                world.contains_resource::<PromptLabels>() && is_untouched::<PromptButton>(world)
            })),
            step(slots::place_slots),
            step(prompt_bar::show_hold_progress),
            step(tab_bar::show_bumpers),
            step(tab_bar::slide_marks),
            step(tab_bar::scroll_to_active),
            step(glyph::paint_glyphs),
            step(insets::apply_insets).wake_on(insets::watch(app)),
        );
        let style = (
            pieces.chain().wake_on(wake::pieces(app)),
            step(restyle::take_off_sizes),
            step(item::show_active),
            step(button::style_buttons),
            text::style_text,
            shape::shape_nodes,
            step(restyle::note_asset_changes).run_if(stale::asset_watch().condition()),
            step_with_removals(restyle::restyle_nodes),
            step(focus_ring::draw_focus_ring),
        );
        let controls = stale::watch(wake::pieces_and_controls(app), app);
        let style = batch(app, Batch::Look, style).wake_on(controls);
        let finish = (
            step(check::check_layouts).wake_on(check::watch()),
            step(motion::step_easings).wake_on(Watch::new().any::<motion::Easing>()),
            step(pixel_art::sharpen_pictures).wake_on(pixel_art::watch(app)),
            step(keyboard_room::keep_field_in_view).run_if(holds(keyboard_room::has_work)),
            step(large_title::follow_scrolling),
        );
        let finish = batch(app, Batch::Finish, finish).wake_on(wake::finish(app));
        let scale_roots = batch(app, Batch::ScaleRoots, scale::scale_roots)
            .run_if(|scale: Res<MenuScale>| scale.0 != 1.0)
            .after(UiSystems::Prepare)
            .before(SharingTargets);
        button::add_observers(app);
        system_theme::plugin(app);
        app.init_resource::<Theme>()
            .init_resource::<GlyphPainter>()
            .init_resource::<scale::GamesScale>()
            .init_resource::<pixel_art::Sharpened>()
            .init_resource::<style::StyleAssets>()
            .init_resource::<check::StyleFaults>()
            .init_resource::<restyle::AreAssetsStale>()
            .init_resource::<stale::AroundFocus>()
            .add_navigation_message::<SearchChanged>()
            .on(header::go_back)
            .on(item::press_item)
            .on(drawer::close_on_outside_press)
            .on_component::<InChrome>(Moment::Add, slots::tie_to_owner)
            .add_systems(
                PostUpdate,
                (
                    (step(scale::scale_ui).wake_on(Watch::new().when(scale::is_off)), decorate)
                        .chain()
                        .in_set(NavigationSystems::Decorate),
                    skin::crop_backdrops
                        .wake_if(any_with_component::<skin::Backdrop>)
                        .in_set(AfterLayout::Crop),
                    (style, finish).chain().in_set(NavigationSystems::Animate).after(Moving),
                    scale_roots,
                ),
            );
        theme_file::register(app);
    }

    fn finish(&self, app: &mut App) {
        require_window_and_input::<Self>(app);
        // `AssetPlugin` may have been added after this plugin.
        theme_file::register(app);
    }
}

#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
enum Batch {
    Structure,
    Look,
    Finish,
    ScaleRoots,
}

/// Whether a picture or a font that a style names is still on its way.
#[cfg(feature = "testing")]
pub(crate) fn are_style_assets_loading(world: &World) -> bool {
    let both = world.get_resource::<style::StyleAssets>().zip(world.get_resource());
    both.is_some_and(|(assets, server)| assets.are_loading(server))
}

/// Has all chrome drawn again for a new reading direction, as it is for a new theme.
fn follow_reading_direction(world: &mut World) {
    if world.is_resource_changed::<DisplaySettings>() {
        world.resource_mut::<Theme>().set_changed();
    }
}
