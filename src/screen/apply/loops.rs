//! Ends a chain of requests that keep setting each other off.

use crate::{router::Refusal, screen::model::queue::QueuedRequest};

/// How many requests one request may set off.
const MAX_CASCADE: usize = 256;

/// For each request that came from outside in this frame: those that it has set off, as text.
#[derive(Default)]
pub(super) struct Cascades(Vec<Vec<String>>);

pub(super) enum LoopCheck {
    Run,
    /// It is the first request over the limit.
    Refuse(Refusal),
    /// It is a later one, and goes unreported, since a report could feed the loop.
    Drop,
}

impl Cascades {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Counts as steps of the cascade the rebuilds whose builders have sent more.
    pub(super) fn count_rebuilds(&mut self, cascade: usize, count: usize) {
        if let Some(trail) = self.0.get_mut(cascade) {
            let length = (trail.len() + count).min(MAX_CASCADE).max(trail.len());
            trail.resize(length, "a screen's builder".to_owned());
        }
    }

    /// Adds the request to its cascade, or starts one. Returns that cascade, and what to do.
    pub(super) fn check(&mut self, queued: &QueuedRequest) -> (usize, LoopCheck) {
        let cascade =
            queued.cascade.filter(|&cascade| cascade < self.0.len()).unwrap_or_else(|| {
                self.0.push(Vec::new());
                self.0.len() - 1
            });
        let trail = &mut self.0[cascade];
        if queued.cascade.is_some() {
            trail.push(queued.request.to_string());
        }
        let check = match trail.len().saturating_sub(MAX_CASCADE) {
            0 => LoopCheck::Run,
            1 => LoopCheck::Refuse(Refusal::RedirectLoop {
                limit: MAX_CASCADE,
                cycle: last_turn(trail),
            }),
            _ => LoopCheck::Drop,
        };
        (cascade, check)
    }
}

/// One turn of the loop, for the message. If the last request repeats no earlier one, returns the
/// last five.
fn last_turn(trail: &[String]) -> String {
    let earlier = &trail[..trail.len() - 1];
    let repeat = earlier.iter().rposition(|request| Some(request) == trail.last());
    trail[repeat.unwrap_or(earlier.len().saturating_sub(4))..].join(", then ")
}
