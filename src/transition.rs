//! Animate screens as they open and close.
//!
//! A screen chooses its animation with the `transition` option, which needs nothing from this
//! module. Use the module to go further:
//!
//! - Observe [`TransitionStarted`] and [`TransitionEnded`] to act when a screen starts or stops
//!   moving.
//! - Register a transition of your own with [`TransitionAppExt::add_transition`].
//! - Put a [`SharedElement`] on two nodes to make one fly to the other.
//! - Write a screen's [`Sheet`] component to move a bottom sheet.
//! - Put a [`BackPreview`] on a root to show where going back leads.
//!
//! Transitions run on real time, so they play while the game is paused. They move and fade nodes
//! with no new layout. The exception is a sheet, whose height changes.
//!
//! # Inside
//!
//! 1. Before routing, `preview` has a navigator show the screen that a swipe is bringing in.
//! 2. When a navigator's screens change, `play` gives each a `motion`, and holds it on show.
//! 3. Each frame `play` steps the motions at the `pace` that the player has set, and `events`
//!    reports them. `sheet` moves sheets between their detents, and `shared` flies elements from
//!    screen to screen.
//! 4. Just before drawing, `fade` dims the colours of what is fading.

mod events;
mod fade;
mod motion;
mod pace;
mod play;
mod preview;
mod shared;
mod sheet;

use bevy::{ecs::schedule::ScheduleLabel, prelude::*};

pub use events::{TransitionEnded, TransitionStarted};
pub use fade::FadeAlpha;
pub use motion::{ScreenPose, TransitionAppExt};
pub use preview::{BackPreview, TabPreview};
pub use shared::SharedElement;
pub use sheet::{DetentChanged, DetentReached, Sheet};

pub(crate) use fade::{set_lasting_opacity, set_opacity};
pub(crate) use pace::{fade, glide, paced};
pub(crate) use preview::Poppable;

use crate::{
    ecs::{AddEvent, Moment, Observe, WakeIf, Watch, batch, require_window_and_input, step},
    layout::ScreenOptions,
    screen::{AfterLayout, Intake, KnownTransitions, NavigationSystems},
};
use motion::{Animating, Lenses};
use play::{begin_transition, step_transitions};
use preview::Scrub;

/// The plugin that plays each screen's `transition`. Without this plugin, screens change at once.
#[derive(Clone, Copy, Debug, Default)]
pub struct TransitionPlugin;

impl Plugin for TransitionPlugin {
    fn build(&self, app: &mut App) {
        let sheets = batch(app, Batch::Sheets, step(sheet::size_sheets)).wake_on(sheet::watch());
        let screens = step(step_transitions).wake_on(Watch::new().any::<Animating>());
        let pair = batch(app, Batch::Elements, step(shared::pair_elements))
            .wake_on(Watch::new().when(shared::may_fly));
        let fly = step(shared::place_elements)
            .wake_on(Watch::new().any::<shared::Flight>())
            .in_set(AfterLayout::Fly);
        let alphas = step(fade::share_alphas).wake_on(Watch::new().when(fade::alphas_may_differ));
        let follow = batch(app, Batch::Previews, step(preview::show_previews))
            .wake_on(Watch::new().any::<BackPreview>().any::<TabPreview>().any::<Scrub>())
            .in_set(Intake::Previews);
        app.init_resource::<Lenses>()
            .init_resource::<KnownTransitions>()
            .on(begin_transition)
            .on_component::<ScreenOptions>(Moment::Insert, sheet::equip_sheet)
            .add_navigation_message::<DetentChanged>()
            .add_navigation_message::<DetentReached>()
            .add_systems(
                PostUpdate,
                (
                    follow,
                    fly,
                    (sheets, screens, pair, alphas)
                        .chain()
                        .in_set(NavigationSystems::Animate)
                        .in_set(Moving),
                ),
            )
            .add_plugins((events::plugin, fade::plugin));
    }

    fn finish(&self, app: &mut App) {
        require_window_and_input::<Self>(app);
    }
}

#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
enum Batch {
    Elements,
    Previews,
    Sheets,
}

/// Transitions step, before controls take on their look.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Moving;
