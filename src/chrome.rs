//! The default look: a theme, headers, tab bars, drawers, a prompt bar and `menu_button`.
//!
//! It draws from the components of the other layers, as a game's own look would. In each frame that
//! `wake` finds something changed:
//!
//! 1. Before focus settles, it builds what can hold controls: `card`, `header`, and `item_list` for tab
//!    bars and drawers. `slots` puts the game's own nodes in them, and `drawer` slides.
//! 2. After transitions have stepped, it draws what follows the player: `prompt_bar`, `tab_bar` and `glyph`.
//!    `insets` keeps it all clear of the safe area.
//! 3. Last, `item`, `button`, `text`, `shape` and `focus_ring` style the controls.
//!
//! All of it reads the `theme`, which may have a `skin` and a `scale`. `theme_file` loads one, by its `theme_keys`.

mod button;
mod card;
mod components;
mod drawer;
mod focus_ring;
mod glyph;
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
pub use text::ThemedText;
pub use theme::{GlyphImage, Lettering, Theme};
pub use theme_file::ThemeFile;

pub(crate) use button::button_frame;
pub(crate) use components::{Clearance, TOUCH_TARGET, row};
#[cfg(feature = "testing")]
pub(crate) use drawer::Outside;
pub(crate) use header::HeaderButton;
#[cfg(feature = "testing")]
pub(crate) use item::Item;
pub(crate) use shape::Shaped;
pub(crate) use skin::SkinState;

use crate::{
    ecs::{AddEvent, WakeIf, batch, require_window_and_input},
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
        let mirror = mark_theme_changed.run_if(resource_changed::<DisplaySettings>);
        let decorate = (
            mirror,
            prompt_bar::measure_prompt_bars,
            card::paint_cards.wake_if(card::may_differ),
            header::build_headers
                .run_if(is_untouched::<HeaderButton>)
                .wake_if(is_untouched::<HeaderButton>.and_then(header::may_differ)),
            item_list::build_item_lists.run_if(is_untouched::<item::Item>),
            slots::place_slots,
            drawer::slide_drawers,
            header::report_headers,
        );
        let decorate = batch(app, Batch::Structure, decorate).wake_if(wake::is_structure_stale);
        let pieces = (
            prompt_bar::draw_prompt_bars
                .run_if(resource_exists::<PromptLabels>)
                .run_if(is_untouched::<PromptButton>),
            slots::place_slots,
            prompt_bar::show_progress,
            tab_bar::show_bumpers,
            tab_bar::slide_mark,
            tab_bar::scroll_to_active,
            glyph::paint_glyphs,
            insets::apply_insets.wake_if(insets::may_differ),
        );
        let controls = (
            item::show_active,
            button::style_buttons,
            text::style_text,
            shape::shape_nodes,
            focus_ring::draw_focus_ring,
        );
        let style = batch(
            app,
            Batch::Look,
            (pieces.chain().wake_if(wake::are_pieces_stale), controls.chain()),
        )
        .wake_if(wake::are_pieces_stale.or_eager(wake::are_controls_stale));
        app.init_resource::<Theme>()
            .init_resource::<GlyphPainter>()
            .init_resource::<scale::GamesScale>()
            .add_navigation_message::<SearchChanged>()
            .add_plugins(button::plugin)
            .add_observer(header::go_back)
            .add_observer(item::press_item)
            .add_observer(drawer::close_on_outside_press)
            .add_observer(slots::tie_to_owner)
            .add_systems(
                PostUpdate,
                (
                    (scale::scale_ui.wake_if(scale::is_off), decorate)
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
fn mark_theme_changed(mut theme: ResMut<Theme>) {
    theme.set_changed();
}
