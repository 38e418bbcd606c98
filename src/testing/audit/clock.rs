//! How long an audit has run: whether its time is up, and when to tell of its progress.

use std::{
    io::Write,
    sync::{Mutex, PoisonError},
    time::Duration,
};

use bevy::platform::time::Instant;

/// Who is told how far an audit has got, and how often.
pub(super) struct Progress {
    pub(super) every: Duration,
    pub(super) tell: Box<dyn Fn(&str) + Send + Sync>,
}

impl Default for Progress {
    fn default() -> Self {
        // The test harness would hold back what `eprintln!` prints until the test has ended.
        let tell = |line: &str| _ = writeln!(std::io::stderr(), "{line}");
        Self { every: Duration::from_secs(10), tell: Box::new(tell) }
    }
}

pub(super) struct Clock<'a> {
    start: Instant,
    pub(super) limit: Option<Duration>,
    progress: &'a Progress,
    last_told: Mutex<Instant>,
}

impl<'a> Clock<'a> {
    pub(super) fn start(limit: Option<Duration>, progress: &'a Progress) -> Self {
        let start = Instant::now();
        Self { start, limit, progress, last_told: Mutex::new(start) }
    }

    pub(super) fn is_up(&self) -> bool {
        self.limit.is_some_and(|limit| self.start.elapsed() >= limit)
    }

    /// Passes on what `news` says, if any is due.
    pub(super) fn tell(&self, news: impl FnOnce() -> String) {
        let mut last_told = self.last_told.lock().unwrap_or_else(PoisonError::into_inner);
        if last_told.elapsed() >= self.progress.every {
            *last_told = Instant::now();
            (self.progress.tell)(&format!(
                "audit, {} s: {}",
                self.start.elapsed().as_secs(),
                news()
            ));
        }
    }
}
