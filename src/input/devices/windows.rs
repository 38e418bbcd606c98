//! Which window each root is in, and whether the player's devices are meant for it.

use bevy::{
    camera::{NormalizedRenderTarget, RenderTarget},
    ecs::system::SystemParam,
    input::{keyboard::KeyboardInput, mouse::MouseButtonInput},
    prelude::*,
    window::{PrimaryWindow, WindowFocused},
};

use crate::{ecs::Markers, input::settings::MenuInputSettings};

#[derive(Resource, Default, Clone, PartialEq)]
pub(crate) struct WindowFocus {
    /// The windows that have lost focus. A window that never had it, as in a kiosk, is not listed.
    left: Vec<Entity>,
    /// The window that receives the keys, which Bevy's `ButtonInput` does not record.
    typed_in: Option<Entity>,
}

pub(crate) fn track_windows(
    mut focus: ResMut<WindowFocus>,
    mut changes: MessageReader<WindowFocused>,
    mut keys: MessageReader<KeyboardInput>,
    mut clicks: MessageReader<MouseButtonInput>,
    markers: Markers,
) {
    for &WindowFocused { window, focused } in changes.read() {
        focus.left.retain(|&other| other != window && markers.has::<Window>(other));
        match focused {
            true => focus.typed_in = Some(window),
            false => focus.left.push(window),
        }
    }
    let clicked = clicks.read().filter(|click| click.state.is_pressed()).map(|click| click.window);
    let typed = keys.read().filter(|key| key.state.is_pressed()).map(|key| key.window);
    if let Some(window) =
        clicked.chain(typed).last().filter(|&window| focus.typed_in != Some(window))
    {
        focus.typed_in = Some(window);
    }
}

#[derive(SystemParam)]
pub(crate) struct RootWindows<'w, 's> {
    focus: Res<'w, WindowFocus>,
    settings: Res<'w, MenuInputSettings>,
    cameras: Query<'w, 's, &'static ComputedUiTargetCamera>,
    targets: Query<'w, 's, &'static RenderTarget>,
    primary: Query<'w, 's, Entity, With<PrimaryWindow>>,
    markers: Markers<'w, 's>,
}

impl RootWindows<'_, '_> {
    /// The window that a root is in. One that is drawn to a texture counts as in the primary
    /// window.
    pub(crate) fn of(&self, root: Entity) -> Option<Entity> {
        let primary = self.primary.single().ok();
        let target =
            self.cameras.get(root).ok().and_then(|camera| self.targets.get(camera.get()?).ok());
        match target.and_then(|target| target.normalize(primary)) {
            Some(NormalizedRenderTarget::Window(window)) => Some(window.entity()),
            _ => primary,
        }
    }

    pub(crate) fn has_keys(&self, root: Entity) -> bool {
        let typed_in = self.focus.typed_in.filter(|&window| self.markers.has::<Window>(window));
        typed_in.is_none_or(|typed_in| self.of(root).is_none_or(|own| own == typed_in))
    }

    pub(crate) fn has_gamepads(&self, root: Entity) -> bool {
        self.settings.gamepads_in_background
            || self.of(root).is_none_or(|window| !self.focus.left.contains(&window))
    }
}
