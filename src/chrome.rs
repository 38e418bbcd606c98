//! The default look: a theme, headers, tab bars, drawers, a prompt bar and `menu_button`.
//!
//! It draws from the components of the other layers, as a game's own look would. In each frame that
//! `wake` finds something changed:
//!
//! 1. Before focus settles, it builds what can hold controls: `card`, `header`, and `item_list` for
//!    tab bars and drawers. `slots` puts the game's own nodes in them, and `drawer` slides.
//! 2. After transitions have stepped, it draws what follows the player: `prompt_bar`, `tab_bar` and
//!    `glyph`. `insets` keeps it all clear of the safe area.
//! 3. Last, `item`, `button`, `text`, `shape` and `focus_ring` style the controls.
//!
//! All of it reads the `theme`, which may have a `skin` and a `scale`. `theme_file` loads one, by
//! its `theme_keys`.

mod button;
mod card;
mod components;
mod drawer;
mod focus_ring;
mod glyph;
mod glyph_names;
mod header;
mod insets;
mod item;
mod item_list;
mod placeholder;
mod prompt_bar;
mod scale;
mod shape;
mod skin;
mod slots;
mod tab_bar;
mod text;
mod theme;
mod theme_file;
mod theme_keys;
mod wake;

use bevy::{ecs::schedule::ScheduleLabel, prelude::*};

pub use button::{ButtonEffect, menu_button};
pub use glyph::{Glyph, GlyphPainter};
pub use header::{HeaderHeight, SearchChanged};
pub use placeholder::PlaceholderPlugin;
pub use skin::Skin;
pub use slots::{InChrome, Slot};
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
pub(crate) use skin::SkinState;
pub(crate) use text::{spawn_editor, spawn_text};

use crate::{
    ecs::{
        AddEvent, Moment, Observe, WakeIf, Watch, batch, require_window_and_input, step,
        step_with_removals,
    },
    input::{PromptButton, PromptLabels},
    screen::{AfterLayout, DisplaySettings, NavigationSystems},
    transition::Moving,
};
use wake::is_untouched;

/// Draws backgrounds, headers, tab bars, drawers, the prompt bar and the focus ring, and styles
/// [`menu_button`].
#[derive(Clone, Copy, Debug, Default)]
pub struct ChromePlugin;

impl Plugin for ChromePlugin {
    fn build(&self, app: &mut App) {
        let untouched = |test: fn(&World) -> bool| Watch::new().when(test).condition();
        let decorate = (
            step(follow_reading_direction),
            step(prompt_bar::measure_prompt_bars),
            step_with_removals(card::paint_cards).wake_on(card::watch(app)),
            step_with_removals(header::build_headers)
                .run_if(untouched(is_untouched::<HeaderButton>))
                .wake_if(
                    untouched(is_untouched::<HeaderButton>)
                        .and_then(header::watch(app).condition()),
                ),
            step_with_removals(item_list::build_item_lists)
                .run_if(untouched(is_untouched::<item::Item>)),
            step(slots::place_slots),
            step(drawer::slide_drawers),
            step(header::report_headers),
        );
        let decorate = batch(app, Batch::Structure, decorate).wake_on(wake::structure(app));
        let pieces = (
            step_with_removals(prompt_bar::draw_prompt_bars).run_if(untouched(|world| {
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
            step(item::show_active),
            step(button::style_buttons),
            text::style_text,
            shape::shape_nodes,
            step(focus_ring::draw_focus_ring),
        );
        let style = batch(app, Batch::Look, style).wake_on(wake::pieces_and_controls(app));
        button::add_observers(app);
        app.init_resource::<Theme>()
            .init_resource::<GlyphPainter>()
            .init_resource::<scale::GamesScale>()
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
                    style.in_set(NavigationSystems::Animate).after(Moving),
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
}

/// Has all chrome drawn again for a new reading direction, as it is for a new theme.
fn follow_reading_direction(world: &mut World) {
    if world.is_resource_changed::<DisplaySettings>() {
        world.resource_mut::<Theme>().set_changed();
    }
}
