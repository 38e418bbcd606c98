//! A debug panel over the running game, which shows the navigation state and lets you change it.
//!
//! Turn on the `inspector` feature, run the game and press F12. The panel can also record a
//! play-through, for a test to replay. The [`Inspector`] resource has the panel's settings.
//!
//! # Inside
//!
//! 1. Before the menus read input, what lands on the panel is kept from them, and `recorder` notes
//!    the rest.
//! 2. As actions run, `journal` logs them.
//! 3. In egui's pass, `overlay` draws the arrows, and `panel` the tools, the `tree` and the log.

mod journal;
mod overlay;
mod panel;
mod recorder;
mod settings;
mod tree;

use bevy::{
    input::InputSystems, picking::PickingSystems, prelude::*, ui::UiSystems, window::PrimaryWindow,
};
use bevy_egui::{
    EguiPlugin, EguiPostUpdateSet, EguiPrimaryContextPass, capture_pointer_input_system,
};

pub use settings::Inspector;

use crate::{
    input::{Listening, Obstructed},
    screen::NavigationSystems,
};
use panel::Panel;
use recorder::Recorder;

/// The plugin that adds the debug panel. The `inspector` feature adds it to `NavigationPlugins`.
///
/// It adds bevy_egui's plugin too, unless the game adds that itself or has no renderer.
#[derive(Clone, Copy, Debug, Default)]
pub struct InspectorPlugin;

impl Plugin for InspectorPlugin {
    fn build(&self, app: &mut App) {
        let is_open = |inspector: Res<Inspector>| inspector.is_open;
        let listen =
            (toggle, obstruct, recorder::record.run_if(resource_exists::<Recorder>)).chain();
        app.init_resource::<Inspector>()
            .init_resource::<Obstructed>()
            .init_resource::<Panel>()
            .add_plugins(journal::plugin)
            .configure_sets(
                PostUpdate,
                EguiPostUpdateSet::EndPass
                    .after(UiSystems::PostLayout)
                    .before(capture_pointer_input_system),
            )
            .add_systems(
                PreUpdate,
                listen
                    .after(InputSystems)
                    .before(Listening)
                    .before(PickingSystems::Hover)
                    .before(NavigationSystems::Input),
            )
            .add_systems(
                EguiPrimaryContextPass,
                (overlay::draw, panel::draw).chain().run_if(is_open),
            );
    }

    /// Only now is it known whether the game adds egui, and adding it twice would panic.
    fn finish(&self, app: &mut App) {
        if !app.is_plugin_added::<EguiPlugin>() && app.sub_apps().iter().count() > 1 {
            let egui = EguiPlugin::default();
            egui.build(app);
            egui.finish(app);
        }
    }
}

fn toggle(keys: Res<ButtonInput<KeyCode>>, mut inspector: ResMut<Inspector>) {
    if keys.just_pressed(inspector.key) {
        inspector.is_open ^= true;
    }
}

/// Goes by the panel's place, since egui learns of a pointer too late for a press that arrives with
/// it.
fn obstruct(
    inspector: Res<Inspector>,
    panel: Res<Panel>,
    windows: Query<&Window, With<PrimaryWindow>>,
    touches: Res<Touches>,
    mut obstructed: ResMut<Obstructed>,
) {
    let fingers =
        touches.iter().chain(touches.iter_just_released()).map(|touch| touch.start_position());
    let mut pointers = fingers.chain(windows.iter().filter_map(Window::cursor_position));
    obstructed.set_if_neq(Obstructed {
        keyboard: inspector.is_open && panel.has_keyboard,
        pointer: inspector.is_open
            && (panel.has_pointer || pointers.any(|place| panel.place.contains(place))),
    });
}
