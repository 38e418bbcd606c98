//! Other threads that run jobs, and in their spare time start fresh apps before they are asked for.
//!
//! What a job finds does not depend on the thread that runs it, so neither does the report.

use std::{
    collections::VecDeque,
    panic::{AssertUnwindSafe, catch_unwind},
    sync::{
        Condvar, Mutex, MutexGuard, PoisonError,
        mpsc::{Receiver, TryRecvError},
    },
    thread,
};

use bevy::prelude::*;

use super::game::{SharedGame, start, threads};
use crate::testing::{Driver, parcel::Parcel};

/// How many jobs may wait, many of them with an app, before the explorer lends a hand.
const MAX_WAITING: usize = 8;

/// How many started apps are kept ready.
const MAX_STARTED: usize = 2;

/// Work that is given a way to start an app.
pub(super) type Job<'a> = Box<dyn FnOnce(&dyn Fn() -> Driver) + Send + 'a>;

#[derive(Default)]
struct Backlog<'a> {
    jobs: VecDeque<Job<'a>>,
    started: Vec<Parcel>,
    /// How many more apps the crew may start now.
    vacancies: usize,
    is_closed: bool,
}

#[derive(Default)]
struct Board<'a> {
    backlog: Mutex<Backlog<'a>>,
    news: Condvar,
}

impl<'a> Board<'a> {
    fn lock(&self) -> MutexGuard<'_, Backlog<'a>> {
        self.backlog.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn change<R>(&self, change: impl FnOnce(&mut Backlog<'a>) -> R) -> R {
        let result = change(&mut self.lock());
        self.news.notify_all();
        result
    }
}

/// One thread's hold on the crew.
pub(super) struct Crew<'c, 'a> {
    game: &'c dyn Fn() -> App,
    is_transcribed: bool,
    /// `None` if there are no other threads.
    board: Option<&'c Board<'a>>,
}

/// Sends the other threads home when the explorer is done, or has panicked.
struct Closing<'c, 'a>(&'c Board<'a>);

impl Drop for Closing<'_, '_> {
    fn drop(&mut self) {
        self.0.change(|backlog| backlog.is_closed = true);
    }
}

/// Runs `lead` on this thread, with a crew on others if the game can be `shared`.
pub(super) fn with_crew<'a, R>(
    (game, shared): (&dyn Fn() -> App, Option<&SharedGame>),
    is_transcribed: bool,
    lead: impl FnOnce(&Crew<'_, 'a>) -> R,
) -> R {
    let Some(shared) = shared.filter(|_| threads() > 1) else {
        return lead(&Crew { game, is_transcribed, board: None });
    };
    let board = &Board::default();
    board.lock().vacancies = MAX_STARTED;
    thread::scope(|scope| {
        let _closing = Closing(board);
        for _ in 1..threads() {
            scope.spawn(|| Crew { game: shared, is_transcribed, board: Some(board) }.serve(board));
        }
        lead(&Crew { game, is_transcribed, board: Some(board) })
    })
}

impl<'a> Crew<'_, 'a> {
    /// An app that has started, and in which no move has been made.
    pub(super) fn fresh(&self) -> Driver {
        let take =
            |backlog: &mut Backlog<'a>| backlog.started.pop().inspect(|_| backlog.vacancies += 1);
        let ready = self.board.and_then(|board| board.change(take));
        ready.map_or_else(|| start((self.game)(), self.is_transcribed), Driver::from)
    }

    /// How many other threads there are.
    pub(super) fn size(&self) -> usize {
        self.board.map_or(0, |_| threads() - 1)
    }

    /// Has `job` run on another thread if it `can_travel`, or else runs it at once.
    pub(super) fn hand_over(&self, job: Job<'a>, can_travel: bool) {
        let Some(board) = self.board.filter(|_| can_travel) else { return job(&|| self.fresh()) };
        board.change(|backlog| backlog.jobs.push_back(job));
        if board.lock().jobs.len() > MAX_WAITING {
            self.help();
        }
    }

    /// What a job sends next, or `None` once it has ended. Meanwhile this thread runs other jobs.
    pub(super) fn receive<T>(&self, results: &Receiver<T>) -> Option<T> {
        loop {
            match results.try_recv() {
                Err(TryRecvError::Empty) if self.help() => {}
                Err(_) => return results.recv().ok(),
                Ok(result) => return Some(result),
            }
        }
    }

    /// Runs the job that has waited longest, and says whether there was one.
    fn help(&self) -> bool {
        let next = self.board.and_then(|board| board.lock().jobs.pop_front());
        next.map(|job| job(&|| self.fresh())).is_some()
    }

    fn serve(&self, board: &Board<'a>) {
        loop {
            let is_idle =
                |own: &mut Backlog<'a>| !own.is_closed && own.jobs.is_empty() && own.vacancies == 0;
            let waiting = board.news.wait_while(board.lock(), is_idle);
            let mut backlog = waiting.unwrap_or_else(PoisonError::into_inner);
            if backlog.is_closed {
                return;
            }
            let starts_app = backlog.jobs.is_empty();
            backlog.vacancies -= usize::from(starts_app);
            drop(backlog);
            if !starts_app {
                self.help();
                continue;
            }
            // An app that panics or cannot travel never fills its vacancy, so few more are tried.
            let driver =
                catch_unwind(AssertUnwindSafe(|| start((self.game)(), self.is_transcribed)));
            if let Some(driver) = driver.ok().filter(Driver::can_travel) {
                board.lock().started.push(driver.into());
            }
        }
    }
}
