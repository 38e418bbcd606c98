//! Input as untidy as a real player's, on real devices.

use bevy::{
    input::{
        ButtonState::{Pressed, Released},
        touch::TouchPhase,
    },
    prelude::*,
};
use fastrand::Rng;
use leafwing_input_manager::prelude::InputMap;

use super::{Driver, roughness::Rough};
use crate::input::{Binding, MenuAction, MenuInputSettings, OwnsGamepad, Shortcut};

/// Steam's vendor id, for the second gamepad that it makes of the first.
const STEAM: u16 = 0x28DE;

impl Driver {
    /// Makes all later input as untidy as a real player's, in a way that `seed` decides. A test
    /// should reach the same screens with every seed.
    ///
    /// - A press lasts several frames, and a second gamepad or a key sometimes repeats it.
    /// - A click or a tap wobbles, or begins and ends within one frame.
    /// - The sticks of the second gamepad drift.
    /// - Frames vary in length.
    /// - The window sometimes loses focus for a moment between two steps.
    ///
    /// After this call, `press`, `click` and `tap` end after the release. A game with several
    /// roots, or with [`several_players`](MenuInputSettings::several_players), gets no second
    /// gamepad, and so no repeated presses and no drift.
    ///
    /// ```
    /// # use bevy::prelude::*;
    /// # use bevy_screen_nav::{prelude::*, testing::Driver};
    /// # fn my_game() -> App {
    /// #     let mut app = Driver::headless_app();
    /// #     app.add_plugins(NavigationPlugins).add_fallback_screen(|screen: Build<Params>, mut commands: Commands| {
    /// #         commands.entity(screen.entity).with_child(menu_button("Credits", Action::push("Credits")));
    /// #     });
    /// #     app.world_mut().spawn(NavigationRoot::from(Layout::stack().with("Title").with("Credits")));
    /// #     app
    /// # }
    /// for seed in 0..3 {
    ///     let mut driver = Driver::new(my_game());
    ///     driver.rough(seed).choose("Credits").press(GamepadButton::East);
    ///     assert_eq!(driver.path(), "Title", "seed {seed}");
    /// }
    /// ```
    pub fn rough(&mut self, seed: u64) -> &mut Self {
        let mut mirror = self.rough.take().and_then(|rough| rough.mirror);
        if mirror.is_none() && !self.has_several_players() {
            let own = self.gamepad;
            mirror = Some(self.connect_gamepad(Some(STEAM)));
            self.gamepad = own;
        }
        self.rough = Some(Rough { random: Rng::with_seed(seed), mirror, stalls_next: false });
        self
    }

    fn has_several_players(&self) -> bool {
        let settings = self.world().get_resource::<MenuInputSettings>();
        settings.is_some_and(|own| own.several_players) || self.state().roots().count() > 1
    }

    /// A generator for one step, so that the driver is free to be used beside it.
    fn fork(&mut self) -> Rng {
        self.rough.as_mut().map_or_else(|| Rng::with_seed(0), |rough| rough.random.fork())
    }

    fn on_mirror(&mut self, send: impl FnOnce(&mut Self)) {
        let Some(mirror) = self.rough.as_ref().and_then(|rough| rough.mirror) else { return };
        let own = self.gamepad.replace(mirror);
        send(self);
        self.gamepad = own;
    }

    fn between_steps(&mut self, random: &mut Rng) {
        use GamepadAxis::{LeftStickX, LeftStickY, RightStickX, RightStickY};
        self.on_mirror(|driver| {
            for axis in [LeftStickX, LeftStickY, RightStickX, RightStickY] {
                driver.set_axis(axis, (random.f32() - 0.5) * 0.26);
            }
        });
        let world = self.frames(1).world();
        // Losing focus would let go of what the test is holding.
        let is_holding = world.resource::<ButtonInput<KeyCode>>().get_pressed().len() > 0
            || world.resource::<ButtonInput<MouseButton>>().get_pressed().len() > 0
            || world.resource::<Touches>().iter().next().is_some();
        let would_pause = world.resource::<MenuInputSettings>().menu_on_focus_loss;
        if !is_holding && !would_pause && random.u8(..5) == 0 {
            self.switch_away(random.usize(1..3));
        }
    }

    /// What Steam might send along with a button: the same on its own gamepad, or a key that means
    /// the same.
    fn pick_echo(&mut self, binding: Binding, random: &mut Rng) -> Option<Binding> {
        let gamepad = binding.button().map(|_| self.gamepad())?;
        // The second device would belong to another player.
        let mut owners = self.world_mut().query::<&OwnsGamepad>();
        if self.has_several_players() || owners.iter(self.world()).any(|own| own.0 == gamepad) {
            return None;
        }
        let mut shortcuts = self.world_mut().query::<&Shortcut>();
        let claimed: Vec<Binding> =
            shortcuts.iter(self.world()).flat_map(|shortcut| shortcut.bindings.clone()).collect();
        let map = self.world().get::<InputMap<MenuAction>>(self.state().primary_root()?)?;
        let mut actions = map.iter_buttonlike().map(|(_, inputs)| {
            inputs.iter().filter_map(|input| Binding::of(&**input)).collect::<Vec<_>>()
        });
        let alike = actions.find(|bindings| bindings.contains(&binding)).unwrap_or_default();
        match random.u8(..4) {
            0 => Some(binding),
            1 => alike
                .into_iter()
                .find(|other| matches!(other, Binding::Key(_)))
                .filter(|key| !claimed.contains(key) && !claimed.contains(&binding)),
            _ => None,
        }
    }

    pub(super) fn press_roughly(&mut self, binding: Binding) -> &mut Self {
        let mut random = self.fork();
        self.between_steps(&mut random);
        let echo = self.pick_echo(binding, &mut random);
        let lag = random.usize(..2);
        for (state, length) in [(Pressed, random.usize(3..6)), (Released, 1)] {
            self.set_button(binding, state).frames(lag);
            if let Some(echo) = echo {
                self.on_mirror(|driver| _ = driver.set_button(echo, state));
            }
            if let Some(rough) = &mut self.rough {
                rough.stalls_next = random.u8(..10) == 0;
            }
            self.frames(length);
        }
        self
    }

    /// Three places within a few pixels of `position`, each with the frames to wait after it.
    fn wobble(&mut self, position: Vec2) -> [(Vec2, usize); 3] {
        let mut random = self.fork();
        self.between_steps(&mut random);
        let is_quick = random.u8(..3) == 0;
        let waits = if is_quick { [0, 0, 1] } else { [random.usize(1..4), random.usize(..3), 1] };
        waits.map(|wait| (position + (Vec2::new(random.f32(), random.f32()) - 0.5) * 5.0, wait))
    }

    pub(super) fn click_roughly(&mut self, position: Vec2) -> &mut Self {
        let states = [Some(Pressed), None, Some(Released)];
        for ((place, wait), state) in self.wobble(position).into_iter().zip(states) {
            self.set_cursor(place);
            if let Some(state) = state {
                self.set_button(MouseButton::Left.into(), state);
            }
            self.frames(wait);
        }
        self
    }

    pub(super) fn tap_roughly(&mut self, position: Vec2) -> &mut Self {
        let is_x11 = self.fork().bool();
        let phases = [TouchPhase::Started, TouchPhase::Moved, TouchPhase::Ended];
        for ((place, wait), phase) in self.wobble(position).into_iter().zip(phases) {
            if is_x11 {
                self.set_cursor(place);
            }
            self.touch(0, phase, place).frames(wait);
        }
        self
    }
}
