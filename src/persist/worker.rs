//! The thread that talks to a store. It keeps its own time, so a game that sleeps is saved too.

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    sync::{
        Arc, Mutex,
        mpsc::{Receiver, RecvTimeoutError, Sender, channel},
    },
    time::{Duration, Instant},
};

use bevy::log::error;

use super::{SaveError, SaveStore, SavedState};
use crate::layout::MAX_FILE;

/// Changes are gathered for this long, and then written as one.
const DELAY: Duration = Duration::from_millis(300);
/// How long a suspend or an exit waits for a store.
const PATIENCE: Duration = Duration::from_secs(3);

enum Job {
    Save(SavedState),
    Flush(Sender<()>),
}

pub(super) enum Report {
    Loaded(Option<SavedState>),
    Failed(SaveError),
}

pub(super) struct Worker {
    jobs: Sender<Job>,
    reports: Mutex<Receiver<Report>>,
    /// For a platform without threads, where the work is done on the spot.
    inline: Option<Keeper>,
    has_saved: bool,
}

impl Worker {
    pub(super) fn start(store: Arc<dyn SaveStore>) -> Self {
        let ((jobs, queue), (reporter, reports)) = (channel(), channel());
        let keeper = Keeper { store, reporter, unwritten: None, may_write: true, last_error: None };
        let own = keeper.clone();
        let thread = std::thread::Builder::new()
            .name("navigation saves".into())
            .spawn(move || own.run(&queue));
        let mut inline = thread.is_err().then_some(keeper);
        inline.iter_mut().for_each(Keeper::load);
        Self { jobs, reports: Mutex::new(reports), inline, has_saved: false }
    }

    pub(super) fn next_report(&self) -> Option<Report> {
        self.reports.lock().ok()?.try_recv().ok()
    }

    pub(super) fn save(&mut self, state: SavedState) {
        self.has_saved = true;
        match &mut self.inline {
            Some(keeper) => {
                keeper.unwritten = Some(state);
                keeper.write();
            }
            None => _ = self.jobs.send(Job::Save(state)),
        }
    }

    /// Returns once everything is written.
    pub(super) fn flush(&self) {
        let (done, wait) = channel();
        if self.has_saved
            && self.inline.is_none()
            && self.jobs.send(Job::Flush(done)).is_ok()
            && wait.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout)
        {
            error!(
                "the navigation state may not be saved: its store has not answered in {PATIENCE:?}"
            );
        }
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.flush();
    }
}

#[derive(Clone)]
struct Keeper {
    store: Arc<dyn SaveStore>,
    reporter: Sender<Report>,
    unwritten: Option<SavedState>,
    /// Not while the store has a save that was neither read nor set aside.
    may_write: bool,
    last_error: Option<SaveError>,
}

impl Keeper {
    fn run(mut self, queue: &Receiver<Job>) {
        self.load();
        let mut due: Option<Instant> = None;
        loop {
            let job = match due {
                Some(due) => queue.recv_timeout(due.saturating_duration_since(Instant::now())),
                None => queue.recv().map_err(RecvTimeoutError::from),
            };
            let asker = match job {
                Ok(Job::Save(state)) => {
                    self.unwritten = Some(state);
                    due.get_or_insert_with(|| Instant::now() + DELAY);
                    continue;
                }
                Ok(Job::Flush(asker)) => Some(asker),
                Err(RecvTimeoutError::Timeout) => None,
                Err(RecvTimeoutError::Disconnected) => return self.write(),
            };
            due = None;
            self.write();
            asker.map(|asker| asker.send(()));
        }
    }

    fn load(&mut self) {
        let file = self.store.name();
        // The root waits for this, so even a store that panics must give an answer.
        let loaded = catch_unwind(AssertUnwindSafe(|| self.store.load()))
            .unwrap_or_else(|_| Err(std::io::Error::other("its store panicked")));
        let saved = match loaded.map(|found| found.map(|bytes| SavedState::from_ron(&file, bytes)))
        {
            Ok(None) => None,
            Ok(Some(Ok(saved))) => Some(saved),
            Ok(Some(Err(error))) => {
                let kept = self.store.set_aside();
                self.fail(error);
                if let Err(cause) = kept {
                    self.may_write = false;
                    self.fail(SaveError::Write {
                        file,
                        cause: format!("the old one could not be set aside: {cause}"),
                    });
                }
                None
            }
            Err(cause) => {
                self.may_write = false;
                self.fail(SaveError::Read { file, cause: cause.to_string() });
                None
            }
        };
        _ = self.reporter.send(Report::Loaded(saved));
    }

    fn write(&mut self) {
        let Some(text) = self.unwritten.as_ref().filter(|_| self.may_write).map(SavedState::to_ron)
        else {
            return;
        };
        let written = match text.len() > MAX_FILE {
            true => Err("it is over the limit of 4 MiB".to_owned()),
            false => self.store.save(text.as_bytes()).map_err(|cause| cause.to_string()),
        };
        match written {
            Ok(()) => (self.unwritten, self.last_error) = (None, None),
            Err(cause) => self.fail(SaveError::Write { file: self.store.name(), cause }),
        }
    }

    /// Says each thing once, until a write succeeds. It logs here, since the game may be exiting.
    fn fail(&mut self, error: SaveError) {
        if self.last_error.as_ref() != Some(&error) {
            error!("{error}");
            self.last_error = Some(error.clone());
            _ = self.reporter.send(Report::Failed(error));
        }
    }
}
