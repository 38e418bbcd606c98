//! A hidden tab counts as a suspend.
//!
//! A hidden tab gets no frames, so the game may hear of both the going and the return in its first
//! frame back.

use bevy::{prelude::*, window::AppLifecycle};

use super::page::{self, Hearing, Inbox};

pub(super) fn plugin(app: &mut App) {
    app.add_message::<AppLifecycle>()
        .add_systems(PreStartup, listen)
        .add_systems(PreUpdate, report.run_if(Inbox::<AppLifecycle>::has_news).in_set(Hearing));
}

fn listen(world: &mut World) {
    let (inbox, Some(document)) = (Inbox::open(world), page::document()) else { return };
    page::listen(&document.clone(), "visibilitychange", move |_| {
        inbox.post(if document.hidden() { AppLifecycle::Suspended } else { AppLifecycle::Running });
    });
}

fn report(inbox: Res<Inbox<AppLifecycle>>, mut stages: MessageWriter<AppLifecycle>) {
    stages.write_batch(inbox.take());
}
