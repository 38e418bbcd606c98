//! The ways to a screen that are no press: what the game names, links, time and flags.

use std::time::Duration;

use super::{Cause, Explorer, NamedStart};
use crate::{
    layout::LayoutIndex,
    router::{Action, Condition, Destination, Params, RouteId, ScreenPath, Step},
    testing::{
        audit::{deed::Deed, graph::StateId},
        moves::Move,
    },
};

/// A menu gets this long to move on by itself, and only if screens are missing.
const MENU_PATIENCE: Duration = Duration::from_secs(5);

/// What is tried for the params of a link, in turn.
const MADE_UP_PARAMS: [&str; 3] = ["1", "a", "true"];

/// All that must hold for a screen to exist.
pub(super) fn conditions(layout: &LayoutIndex, route: RouteId) -> Vec<Condition> {
    let chain = layout.routes.chain(route).into_iter();
    chain.flat_map(|id| layout.routes[id].rules.conditions.clone()).collect()
}

fn made_up_link(layout: &LayoutIndex, route: RouteId, text: &str) -> Option<String> {
    let steps = layout.routes.chain(route).into_iter().map(|id| {
        let rules = &layout.routes[id].rules;
        let keys = layout.links.keys(route, id).into_iter();
        let params = keys.fold(Params::new(), |params, key| match rules.defaults.value(key) {
            Some(default) => params.with(key, default.to_text()),
            None => params.with(key, text),
        });
        Step { name: rules.name.clone(), params }
    });
    layout.links.format(&Destination::from_steps(steps)?).ok()
}

impl Explorer<'_, '_> {
    pub(super) fn open_starts(&mut self) {
        let plan = self.pass.plan;
        if let Some(&origin) = self.seen.origins.get(&0) {
            for flags in &plan.start_flags {
                self.start(origin, flags, None);
            }
            let sends: Vec<Move> = plan.start_actions.iter().cloned().map(Move::send).collect();
            let untried = |&send: &Move| NamedStart { send, has_worked: false, refusal: None };
            self.seen.starts = sends.iter().map(untried).collect();
            for flags in std::iter::once(&Vec::new()).chain(&plan.start_flags) {
                for &send in sends.iter().chain(&plan.start_scripts) {
                    self.start(origin, flags, Some(send));
                }
            }
            self.work();
        }
        for (player, layout) in self.seen.layouts.clone() {
            for route in layout.routes.ids() {
                self.open_link(player, &layout, route);
            }
        }
        self.work();
    }

    /// Queues setting the flags that differ, and then sending the action.
    fn start(&mut self, origin: StateId, flags: &[Condition], send: Option<Move>) {
        let on = &self.graph.states[origin].past.flags;
        let flags: Vec<Condition> =
            flags.iter().filter(|own| on.contains(&own.flag) != own.is).cloned().collect();
        let setting = (!flags.is_empty()).then(|| Move::set_flags(&flags));
        if let Some(setting) = setting.filter(|_| send.is_some()) {
            // Where the flags alone lead is where this player begins.
            let deed = Deed::Make(setting, setting.to_string());
            let cause = Cause::Interruption {
                flags: flags.clone(),
                is_suspect: false,
                changes_values: false,
            };
            self.enqueue(origin, 1, deed, cause);
        }
        let moves: Vec<Move> = setting.into_iter().chain(send).collect();
        if let Some(name) = moves.last().map(Move::to_string) {
            self.enqueue(origin, moves.len(), Deed::Repeat(moves, name), Cause::Start(flags));
        }
    }

    fn open_link(&mut self, player: usize, layout: &LayoutIndex, route: RouteId) {
        let (path, Some(&origin)) = (layout.routes.path(route), self.seen.origins.get(&player))
        else {
            return;
        };
        let Some(pattern) = layout.links.pattern(&path) else { return };
        let mut links: Vec<String> = self.seen.links.get(&path).cloned().into_iter().collect();
        links.extend(MADE_UP_PARAMS.iter().filter_map(|text| made_up_link(layout, route, text)));
        links.dedup();
        for link in links {
            let send = Move::send(Action::open_link(link));
            self.start(origin, &conditions(layout, route), Some(send));
            if !self.has_reached(&path) {
                self.work();
            }
            if self.has_reached(&path) {
                return;
            }
        }
        self.report.leave(format!(
            "the link {pattern}, which no made-up param fits: give one to `start_by`"
        ));
        self.seen.unlinked.push(path);
    }

    pub(super) fn wait_in_menus(&mut self) {
        if !self.unreached().is_empty() {
            for id in std::mem::take(&mut self.seen.menus) {
                let wait = Deed::wait(MENU_PATIENCE.min(self.pass.plan.patience));
                self.enqueue(id, 1, wait, Cause::Player);
            }
            self.work();
        }
    }

    /// Explores everything again under the flags of each screen that is still missing.
    pub(super) fn meet_conditions(&mut self) {
        let mut tried: Vec<(usize, Vec<Condition>)> = Vec::new();
        for (player, layout) in self.seen.layouts.clone() {
            let Some(&origin) = self.seen.origins.get(&player) else { continue };
            let first = layout.routes.at(&self.graph.states[origin].place.path);
            for route in layout.routes.ids() {
                let needs = conditions(&layout, route);
                // It may show only once the first menu has gone, as when each has a state of the
                // game's.
                let rivals = first.into_iter().flat_map(|first| conditions(&layout, first));
                let rivals = rivals.filter(|rival| needs.iter().all(|own| own.flag != rival.flag));
                let alone =
                    needs.iter().cloned().chain(rivals.map(|own| Condition { is: !own.is, ..own }));
                for flags in [needs.clone(), alone.collect()].map(|flags| (player, flags)) {
                    if !needs.is_empty()
                        && !self.has_reached(&layout.routes.path(route))
                        && !tried.contains(&flags)
                    {
                        self.start(origin, &flags.1, None);
                        self.work();
                        tried.push(flags);
                    }
                }
            }
        }
    }

    /// Every screen of every layout.
    pub(super) fn screens(&self) -> Vec<ScreenPath> {
        let mut all = Vec::new();
        for (_, layout) in &self.seen.layouts {
            let paths = layout.routes.ids().map(|id| layout.routes.path(id));
            all.extend(paths.filter(|path| !all.contains(path)).collect::<Vec<_>>());
        }
        all
    }

    pub(super) fn unreached(&self) -> Vec<ScreenPath> {
        self.screens().into_iter().filter(|screen| !self.has_reached(screen)).collect()
    }

    fn has_reached(&self, screen: &ScreenPath) -> bool {
        self.report.map.reached.iter().chain(&self.seen.passed).any(|path| path.starts_with(screen))
    }
}
