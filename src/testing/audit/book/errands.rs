//! Decides which pictures to take, shares them out among the threads, and puts them in order.

use std::{
    collections::HashSet,
    panic::{AssertUnwindSafe, catch_unwind},
};

use super::{
    shoot::{Haul, Studio},
    shot::Shot,
};
use crate::testing::{
    audit::{
        clock::Clock,
        game::panic_message,
        report::{Fault, Finding},
        settings::Audit,
        sight::{Sight, Survey},
    },
    renderer::{Renderer, Renderers},
};

/// Takes every picture, and notes in the survey's report those that it could not.
pub(super) fn shoot_all(
    audit: &Audit,
    renderers: &Renderers,
    survey: &mut Survey,
    clock: &Clock<'_>,
) -> Vec<Shot> {
    let (plan, findings) = (&audit.plan, survey.report.findings.clone());
    let run = |errands: &[Errand<'_>]| {
        let hauls = audit.game.spread(errands, &|game, at, errand| {
            clock.tell(|| format!("taking pictures: {at} of {} places done", errands.len()));
            if clock.is_up() {
                return gap("the time limit left no time for them");
            }
            let go = |renderer: &Renderer| {
                errand.run(&Studio { plan, renderer, findings: &findings, game })
            };
            renderers.with_one(go).unwrap_or_else(|| gap("no further graphics device could be had"))
        });
        hauls.into_iter().fold(Haul::default(), Haul::and)
    };
    let sights: Vec<Errand<'_>> = survey.sights.iter().map(Errand::Sight).collect();
    let mut all = run(&sights);

    let is_outlined = |finding: &Finding| {
        all.shots.iter().flat_map(|own| &own.marks).any(|own| own.finding.is_same(finding))
    };
    // What no sight shows of these has no place on the screen.
    let has_place = |own: &Finding| {
        use Fault::{MissingTranslation, NoStart, UnreachableScreen};
        !own.screen.is_empty()
            && !matches!(own.fault, NoStart | UnreachableScreen | MissingTranslation)
    };
    let unseen = findings.iter().filter(|own| has_place(own) && !is_outlined(own));
    let more = run(&unseen.map(Errand::Finding).collect::<Vec<_>>());
    all.gaps.extend(more.gaps);
    for shot in more.shots {
        let is_twin = |own: &&mut Shot| own.language == shot.language && own.png == shot.png;
        match all.shots.iter_mut().find(is_twin) {
            Some(twin) => twin.marks.extend(shot.marks),
            None => all.shots.push(shot),
        }
    }

    // Scenes stay in the order found, each with its main pictures first.
    let order = |shot: &Shot| survey.sights.iter().position(|own| own.scene == shot.scene);
    all.shots.sort_by_cached_key(|own| (order(own), own.scene.clone(), own.detail.is_some()));
    let mut names = HashSet::new();
    for shot in &mut all.shots {
        while !names.insert(shot.name()) {
            shot.detail.get_or_insert_default().push_str(" again");
        }
    }
    survey.report.is_cut_short |= !all.gaps.is_empty();
    all.gaps.into_iter().chain(all.notes).for_each(|gap| survey.report.leave(gap));
    all.shots
}

/// Something to take pictures of.
enum Errand<'a> {
    Sight(&'a Sight),
    /// One that no sight has shown.
    Finding(&'a Finding),
}

impl Errand<'_> {
    fn run(&self, studio: &Studio<'_>) -> Haul {
        let mut haul = Haul::default();
        let done = catch_unwind(AssertUnwindSafe(|| match self {
            Self::Sight(sight) => studio.shoot_sight(sight, &mut haul),
            Self::Finding(finding) => studio.shoot_finding(finding, &mut haul),
        }));
        match done {
            Ok(()) => haul,
            Err(panic) => {
                haul.and(gap(&format!("the game panics when drawn: {}", panic_message(&*panic))))
            }
        }
    }
}

fn gap(cause: &str) -> Haul {
    Haul { gaps: vec![format!("some pictures, since {cause}")], ..Haul::default() }
}
