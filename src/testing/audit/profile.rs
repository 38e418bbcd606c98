//! The devices that an audit can stand in for.

use std::fmt;

use bevy::{prelude::*, window::WindowResolution};

use crate::{
    screen::{MOBILE_FLAG, SafeArea, force_flag, menu_scale},
    testing::{Driver, moves::Move},
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Profile {
    pub(super) name: &'static str,
    window: Vec2,
    /// At the top and at the bottom, in the window's pixels.
    insets: [f32; 2],
    tv_margin: f32,
    /// The least height of a letter such as x.
    pub(super) letters: f32,
    /// Whether it is played by finger, or else by gamepad alone.
    pub(super) is_touched: bool,
}

impl Profile {
    pub(super) const HANDHELD: Self = Self {
        name: "handheld",
        window: Vec2::new(1280.0, 800.0),
        insets: [0.0; 2],
        tv_margin: 0.0,
        letters: 9.0,
        is_touched: false,
    };

    pub(super) const TELEVISION: Self = Self {
        name: "television",
        window: Vec2::new(1920.0, 1080.0),
        tv_margin: 0.05,
        letters: 13.0,
        ..Self::HANDHELD
    };

    pub(super) const PHONE: Self = Self {
        name: "phone",
        window: Vec2::new(390.0, 844.0),
        insets: [47.0, 34.0],
        tv_margin: 0.0,
        letters: 6.0,
        is_touched: true,
    };

    pub(super) fn put_on(self) -> Move {
        Move::happen(format!("change to the {}", self.name), move |driver: &mut Driver| {
            // The UI's scale may follow the window.
            let world = driver.set_window(self.window, 1.0).frames(2).world_mut();
            let [top, bottom] = self.insets.map(|inset| Vec2::Y * inset / menu_scale(world));
            let area = SafeArea {
                top_left: top,
                bottom_right: bottom,
                tv_margin: self.tv_margin,
                keyboard: 0.0,
            };
            world.insert_resource(area);
            force_flag(world, &MOBILE_FLAG.into(), self.is_touched);
        })
    }
}

/// A window or a profile that screens are looked at in.
pub(super) struct View {
    /// `None` for the game's own window.
    pub(super) change: Option<Move>,
    pub(super) profile: Option<Profile>,
}

#[cfg(feature = "book")]
impl View {
    /// Its name, once the driver has changed to it.
    pub(super) fn name_in(&self, driver: &mut Driver) -> String {
        let size = driver.window_mut().size();
        self.profile.map_or_else(|| format!("{}x{}", size.x, size.y), |own| own.name.to_owned())
    }
}

/// All that a view changes.
#[derive(PartialEq)]
pub(super) struct Fitting {
    resolution: WindowResolution,
    area: SafeArea,
    is_mobile: bool,
}

impl Driver {
    pub(super) fn fitting(&mut self) -> Fitting {
        Fitting {
            resolution: self.window_mut().resolution.clone(),
            area: self.world().resource::<SafeArea>().clone(),
            is_mobile: self.state().flags_on().contains(&MOBILE_FLAG.into()),
        }
    }

    pub(super) fn change_back_to(&mut self, before: Fitting) {
        let now = self.fitting();
        if now == before {
            return;
        }
        self.window_mut().resolution = before.resolution;
        self.insert_resource(before.area);
        if now.is_mobile != before.is_mobile {
            force_flag(self.world_mut(), &MOBILE_FLAG.into(), before.is_mobile);
        }
        self.frames(1).settle();
    }
}

/// Its rules.
impl fmt::Display for Profile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { name, window, insets: [top, bottom], tv_margin, letters, is_touched } = *self;
        write!(f, "{name}: {}x{}", window.x, window.y)?;
        if tv_margin > 0.0 {
            write!(f, ", a margin of {:.0}%", tv_margin * 100.0)?;
        }
        if top > 0.0 {
            write!(f, ", insets of {top} and {bottom}")?;
        }
        let input = if is_touched { "touch targets" } else { "no need of a keyboard" };
        write!(f, ", letters of {letters} px, contrast, whole text, {input}")
    }
}
