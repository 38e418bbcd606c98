//! The default look: a theme, headers, tab bars, drawers, a prompt bar and `menu_button`.
//!
//! It draws from the public components of the other layers, as a game's own look would.

mod button;
mod card;
mod drawer;
mod glyph;
mod header;
mod insets;
mod item;
mod navigator;
mod placeholder;
mod prompt_bar;
mod ring;
mod slots;
mod stale;
mod tab_bar;
mod theme;
mod theme_file;

use bevy::{ecs::schedule::ScheduleLabel, prelude::*};

pub use button::{ButtonEffect, menu_button};
pub use glyph::{Glyph, GlyphPainter};
pub use header::{HeaderHeight, SearchChanged};
pub use placeholder::PlaceholderPlugin;
pub use slots::{InChrome, Slot};
pub use theme::{Theme, ThemedText};
pub use theme_file::ThemeFile;

#[cfg(feature = "testing")]
pub(crate) use drawer::Outside;

use crate::{
    ecs::{AddEvent, WakeIf, batch, require_window_and_input},
    input::PromptLabels,
    screen::{DisplaySettings, NavigationSystems},
    transition::Moving,
};

/// Draws backgrounds, headers, tab bars, drawers, the prompt bar and the focus ring, and styles
/// [`menu_button`].
#[derive(Clone, Copy, Debug, Default)]
pub struct ChromePlugin;

impl Plugin for ChromePlugin {
    fn build(&self, app: &mut App) {
        let redraw = redraw.run_if(resource_changed::<DisplaySettings>);
        let decorate = (
            redraw,
            prompt_bar::measure,
            card::paint.wake_if(card::may_differ),
            header::build.wake_if(header::may_differ),
            navigator::build,
            slots::place,
            drawer::slide,
            header::report,
        );
        let decorate = batch(app, Batch::Structure, decorate).wake_if(stale::is_structure_stale);
        let pieces = (
            prompt_bar::draw.run_if(resource_exists::<PromptLabels>),
            slots::place,
            prompt_bar::show_progress,
            tab_bar::show_bumpers,
            tab_bar::slide_mark,
            tab_bar::scroll_to_active,
            glyph::paint,
            insets::apply.wake_if(insets::may_differ),
        );
        let controls = (item::show_active, button::style, theme::style_text, ring::draw);
        let style = batch(
            app,
            Batch::Look,
            (pieces.chain().wake_if(stale::are_pieces_stale), controls.chain()),
        )
        .wake_if(stale::are_pieces_stale.or_eager(stale::are_controls_stale));
        app.init_resource::<Theme>()
            .init_resource::<GlyphPainter>()
            .init_resource::<slots::Shelf>()
            .add_navigation_message::<SearchChanged>()
            .add_plugins(button::plugin)
            .add_observer(header::go_back)
            .add_observer(item::press)
            .add_observer(drawer::close)
            .add_observer(slots::tie)
            .add_systems(
                PostUpdate,
                (
                    decorate.in_set(NavigationSystems::Decorate),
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

/// All chrome is drawn again for a new theme, which serves for a new direction too.
fn redraw(mut theme: ResMut<Theme>) {
    theme.set_changed();
}

/// A row that runs the way that the player reads.
fn row(display: &DisplaySettings) -> Node {
    Node {
        direction: if display.right_to_left { InlineDirection::Rtl } else { InlineDirection::Ltr },
        ..default()
    }
}

/// The least height of anything in the chrome that can be touched, in logical pixels.
const TOUCH_TARGET: f32 = 44.0;
