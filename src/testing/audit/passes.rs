//! Explores once in each language, and makes one report of that.

use std::collections::HashSet;

use super::{
    clock::Clock,
    explore::{Pass, explore},
    language::Language,
    report::{AuditReport, Fault, Finding},
    settings::{Audit, Plan},
    sight::Survey,
    text::short_name,
};

impl Audit {
    /// Plays every menu, and returns a report of what was covered and found.
    #[must_use]
    pub fn run(&self) -> AuditReport {
        survey_all(self, &Clock::start(self.plan.time_limit, &self.plan.progress), false).report
    }
}

pub(super) fn survey_all(audit: &Audit, clock: &Clock<'_>, keeps_sights: bool) -> Survey {
    let (plan, shared) = (&audit.plan, audit.game.shared());
    let languages: Vec<Option<&Language>> =
        std::iter::once(None).chain(plan.languages.iter().map(Some)).collect();
    let surveys = audit.game.spread(&languages, &|game, _, &language| {
        let reuses_apps = plan.reuses_apps;
        survey(&Pass { plan, game, shared, clock, language, keeps_sights, reuses_apps })
    });
    let mut surveys = surveys.into_iter();
    let mut all = surveys.next().unwrap_or_default();
    // A text that only another language asks for is one that the game has translated itself.
    let originals: HashSet<String> =
        all.originals.iter().map(|own| short_name(&own.text)).collect();
    let counts = |own: &Finding| {
        own.fault != Fault::MissingTranslation
            || own.control.as_ref().is_some_and(|text| originals.contains(text))
    };
    // If the game does not start, the other languages have only said so again.
    let has_started = all.report.screens_reached > 0;
    for (mut own, language) in surveys.zip(&plan.languages).filter(|_| has_started) {
        own.report.findings.retain(counts);
        all.report.take_in(own.report, &language.name);
        all.sights.append(&mut own.sights);
    }

    let report = &mut all.report;
    report.rules = plan.profiles.iter().map(ToString::to_string).collect();
    (report.accepted, report.findings) =
        report.findings.drain(..).partition(|own| is_accepted(plan, own));
    let is_idle = |name: &&String| !report.accepted.iter().any(|own| own.answers_to(name));
    report.idle_names = plan.accepted.iter().filter(is_idle).cloned().collect();
    all
}

fn is_accepted(plan: &Plan, finding: &Finding) -> bool {
    plan.accepted.iter().any(|name| finding.answers_to(name))
}

/// Two kinds of finding rest on where every press leads, which an earlier press in the same app may
/// have changed. Before either is reported, all is explored again in fresh apps.
fn survey(pass: &Pass<'_>) -> Survey {
    let mut first = explore(pass);
    let is_in_doubt = |own: &Finding| {
        matches!(own.fault, Fault::UnreachableScreen | Fault::NoWayOut)
            && !is_accepted(pass.plan, own)
    };
    if !pass.reuses_apps || !first.report.findings.iter().any(is_in_doubt) {
        return first;
    }
    let second = explore(&Pass { reuses_apps: false, ..*pass });
    if second.report.is_cut_short && pass.clock.is_up() {
        let note = "a second look in fresh apps, which the time limit left no time for";
        first.report.leave(note.to_owned());
        return first;
    }
    second
}
