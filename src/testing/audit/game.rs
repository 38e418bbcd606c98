//! Makes the game's apps, on one thread or on several.

use std::{
    any::Any,
    panic::resume_unwind,
    sync::atomic::{AtomicUsize, Ordering},
    thread,
};

use bevy::prelude::*;

use super::words::transcribe_always;
use crate::{persist::NoPersistence, screen::UrlOpener, testing::Driver};

/// Each thread holds an app or two, which may be large.
const MAX_THREADS: usize = 8;

pub(super) type SharedGame = dyn Fn() -> App + Send + Sync;

pub(super) enum Game {
    OnOneThread(Box<dyn Fn() -> App>),
    OnAnyThread(Box<SharedGame>),
}

pub(super) fn threads() -> usize {
    thread::available_parallelism().map_or(1, usize::from).min(MAX_THREADS)
}

impl Game {
    pub(super) fn shared(&self) -> Option<&SharedGame> {
        match self {
            Self::OnOneThread(_) => None,
            Self::OnAnyThread(game) => Some(game),
        }
    }

    /// Does `work` for each of `items`, which it is given with its index, on as many threads as the
    /// game allows. The results are in the order of the items.
    pub(super) fn spread<T: Sync, R: Send>(
        &self,
        items: &[T],
        work: &(dyn Fn(&dyn Fn() -> App, usize, &T) -> R + Sync),
    ) -> Vec<R> {
        let next = AtomicUsize::new(0);
        let take_turns = |game: &dyn Fn() -> App| -> Vec<(usize, R)> {
            let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
            indices.map_while(|at| Some((at, work(game, at, items.get(at)?)))).collect()
        };
        let mut all = match self {
            Self::OnOneThread(game) => take_turns(game),
            Self::OnAnyThread(game) => thread::scope(|scope| {
                let others = 1..threads().min(items.len());
                let others: Vec<_> = others.map(|_| scope.spawn(|| take_turns(game))).collect();
                let mut all = take_turns(game);
                for other in others {
                    all.extend(other.join().unwrap_or_else(|panic| resume_unwind(panic)));
                }
                all
            }),
        };
        all.sort_by_key(|&(at, _)| at);
        all.into_iter().map(|(_, result)| result).collect()
    }
}

/// Starts an app in which nothing is saved and no link opens, with a gamepad plugged in.
pub(super) fn start(mut app: App, is_transcribed: bool) -> Driver {
    app.insert_resource(NoPersistence);
    if app.world().contains_resource::<UrlOpener>() {
        app.insert_resource(UrlOpener::new(|_| {}));
    }
    if is_transcribed {
        transcribe_always(&mut app);
    }
    let mut driver = Driver::new(app);
    driver.connect_gamepad(None);
    driver.settle_with_files();
    driver
}

pub(super) fn panic_message(panic: &(dyn Any + Send)) -> &str {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message")
}
