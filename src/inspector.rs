//! A panel over the running game, on F12, that shows and steers the navigation state.

mod journal;
mod overlay;
mod panel;
mod recorder;
mod tree;

use std::path::PathBuf;

use bevy::{
    input::InputSystems, picking::PickingSystems, prelude::*, ui::UiSystems, window::PrimaryWindow,
};
use bevy_egui::{
    EguiPlugin, EguiPostUpdateSet, EguiPrimaryContextPass, capture_pointer_input_system,
};

use crate::{
    input::{Listening, Obstructed},
    screen::NavigationSystems,
};

/// Adds the inspector. It adds bevy_egui's plugin too, unless the game does, or has no renderer.
#[derive(Clone, Copy, Debug, Default)]
pub struct InspectorPlugin;

impl Plugin for InspectorPlugin {
    fn build(&self, app: &mut App) {
        let is_open = |inspector: Res<Inspector>| inspector.is_open;
        let listen =
            (toggle, obstruct, recorder::record.run_if(resource_exists::<recorder::Recorder>))
                .chain();
        app.init_resource::<Inspector>()
            .init_resource::<Obstructed>()
            .init_resource::<panel::Panel>()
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

/// The inspector's switches.
#[derive(Resource, Reflect, Clone, Debug, PartialEq)]
#[reflect(Resource, Default)]
#[non_exhaustive]
pub struct Inspector {
    /// Whether the panel shows.
    pub is_open: bool,
    /// The key that opens and closes it. Default: F12.
    pub key: KeyCode,
    /// Whether arrows show where each direction leads from the focused control, while it is open.
    pub shows_directions: bool,
    /// The folder that recordings are written to. Default: the working directory.
    pub recordings: PathBuf,
}

impl Default for Inspector {
    fn default() -> Self {
        Self {
            is_open: false,
            key: KeyCode::F12,
            shows_directions: false,
            recordings: PathBuf::new(),
        }
    }
}

fn toggle(keys: Res<ButtonInput<KeyCode>>, mut inspector: ResMut<Inspector>) {
    if keys.just_pressed(inspector.key) {
        inspector.is_open ^= true;
    }
}

/// Goes by the panel's place, since egui learns of a pointer too late for a press that arrives with it.
fn obstruct(
    inspector: Res<Inspector>,
    panel: Res<panel::Panel>,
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
