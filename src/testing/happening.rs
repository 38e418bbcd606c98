//! What can happen to a player, besides their own presses.

use std::{fmt, panic::AssertUnwindSafe};

use super::Driver;

type Script = dyn Fn(&mut Driver) + Send + Sync;

/// A scripted [`Move`](super::Move) of an audit, such as opening a link or unplugging the gamepad.
/// Only the crate can create one.
///
/// Its `Display` text says what it does. Two happenings are equal if that text is the same.
#[derive(Clone, Copy)]
pub struct Happening(&'static (String, AssertUnwindSafe<Box<Script>>));

impl Happening {
    /// A move is `Copy`, so these few bytes are never freed.
    pub(super) fn new(words: String, script: Box<Script>) -> Self {
        Self(Box::leak(Box::new((words, AssertUnwindSafe(script)))))
    }

    pub(super) fn run(self, driver: &mut Driver) -> &mut Driver {
        (self.0.1)(driver);
        driver.world_mut().flush();
        driver.frames(1)
    }
}

impl PartialEq for Happening {
    fn eq(&self, other: &Self) -> bool {
        self.0.0 == other.0.0
    }
}

impl fmt::Display for Happening {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.0)
    }
}

impl fmt::Debug for Happening {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Happening").field(&self.0.0).finish()
    }
}
