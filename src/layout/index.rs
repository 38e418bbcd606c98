//! Checks a layout and flattens it for look-up.

use std::{collections::HashMap, sync::Arc};

use super::{
    builder::{Layout, LayoutEntry, ScreenEntry, Shared},
    condition::is_flag,
    data_path::DataPath,
    error::{LayoutError, Problems},
    interpolation::lone_path,
    item::{
        check::{check_items, sound_conditions},
        data::ScreenItem,
        names::check_names,
    },
    limits::{MAX_GROUPS, MAX_SCREENS, groups_too_deep, too_deep},
    options::{ScreenOptions, Transition, TransitionName},
    source::{Spot, Spots},
    style::named::Styles,
};
use crate::{
    link::{Links, Pattern, PatternCompiler},
    router::{
        Action, ActionKind, BackBehavior, Destination, FlagName, MAX_DEPTH, NavigatorKind, Reducer,
        RouteId, RouteMap, RouteRules, ScreenName, ScreenPath, check_web_address, did_you_mean,
        nearest,
    },
};

/// A sound layout, ready to run.
#[derive(Debug)]
pub(crate) struct LayoutIndex {
    pub(crate) routes: Arc<RouteMap>,
    pub(crate) links: Links,
    /// One for each route, the root included.
    details: Vec<Details>,
    /// Every action that an option or an item holds, with where it was written.
    pub(crate) actions: Vec<(Action, Spot)>,
    pub(crate) custom_transitions: Vec<(TransitionName, Spot)>,
    /// Every `when` and `unless` of a screen or a group, with where it was written.
    pub(crate) conditions: Vec<(FlagName, Spot)>,
}

#[derive(Debug, Default)]
pub(crate) struct Details {
    /// The navigator's, the groups' and the screen's own, merged.
    pub(crate) options: ScreenOptions,
    pub(crate) spots: Spots,
    pub(crate) navigator_spots: Spots,
    pub(crate) items: Arc<[ScreenItem]>,
    /// The names that its items give by `highlighted`.
    pub(crate) highlighted: Vec<String>,
    /// Where its groups and its navigator were written, innermost first.
    outer_spots: Vec<Spots>,
}

impl Details {
    /// Its own items, and those at each end of its header.
    pub(crate) fn item_lists(&self) -> [&[ScreenItem]; 3] {
        let [start, end] = self.options.header_items();
        [&self.items, start, end]
    }

    /// Each item in its [lists](Self::item_lists), nested ones included.
    pub(crate) fn all_items(&self) -> impl Iterator<Item = &ScreenItem> {
        self.item_lists().into_iter().flat_map(ScreenItem::walk)
    }

    /// Where one of its options was written, which may be on a group or the navigator.
    pub(crate) fn spot_of_option(&self, name: &str) -> &Spot {
        let key = format!("options.{name}");
        let mut all = std::iter::once(&self.spots).chain(&self.outer_spots);
        all.find(|spots| spots.has(&key)).unwrap_or(&self.spots).of(&key)
    }
}

impl LayoutIndex {
    pub(crate) fn new(layout: &Layout) -> Result<Self, LayoutError> {
        let mut problems = Problems::default();
        let index = Self::collecting(layout, &mut problems);
        problems.into_result(index)
    }

    pub(crate) fn collecting(layout: &Layout, problems: &mut Problems) -> Self {
        let mut indexer = Indexer {
            routes: RouteMap::new(layout.rules.clone()),
            details: vec![Details::default()],
            patterns: Vec::new(),
            actions: Vec::new(),
            custom_transitions: Vec::new(),
            conditions: Vec::new(),
            compiler: PatternCompiler::default(),
            problems,
        };
        indexer.navigator(layout, RouteId::ROOT, &Pattern::default(), 0);
        indexer.check_actions();
        indexer.check_clashes();
        let Indexer { routes, details, patterns, actions, custom_transitions, conditions, .. } =
            indexer;
        let routes = Arc::new(routes);
        Self {
            links: Links::new(Arc::clone(&routes), patterns),
            routes,
            details,
            actions,
            custom_transitions,
            conditions,
        }
    }

    pub(crate) fn details(&self, id: RouteId) -> &Details {
        &self.details[id.0]
    }

    /// Every flag that a screen or an item depends on.
    pub(crate) fn flags(&self) -> impl Iterator<Item = &FlagName> {
        self.routes.ids().flat_map(|id| {
            let of_items = self.details(id).all_items().flat_map(ScreenItem::flags);
            self.routes[id].rules.flags().chain(of_items)
        })
    }

    /// Each condition on values that a screen depends on. It is followed as a flag of that name.
    pub(crate) fn value_conditions(&self) -> impl Iterator<Item = &FlagName> {
        self.conditions.iter().map(|(text, _)| text).filter(|text| !is_flag(text))
    }

    /// Reports each style that a screen or an item names, and that `styles` lacks.
    pub(crate) fn check_styles(&self, styles: &Styles, problems: &mut Problems) {
        for details in &self.details {
            let of_items = details.all_items().flat_map(|item| &item.keys().style);
            details
                .options
                .style
                .iter()
                .chain(of_items)
                .for_each(|own| own.check(styles, problems));
        }
    }
}

/// What the navigator and the groups around a screen hand down to it.
#[derive(Clone)]
struct Inherited<'a> {
    holder: RouteId,
    options: ScreenOptions,
    rules: RouteRules,
    base: &'a Pattern,
    prefixes: Vec<(&'a str, &'a Spot)>,
    groups: usize,
    /// Where they were written, innermost first.
    spots: Vec<Spots>,
}

struct Indexer<'p> {
    routes: RouteMap,
    details: Vec<Details>,
    patterns: Vec<(RouteId, Pattern)>,
    actions: Vec<(Action, Spot)>,
    custom_transitions: Vec<(TransitionName, Spot)>,
    conditions: Vec<(FlagName, Spot)>,
    compiler: PatternCompiler,
    problems: &'p mut Problems,
}

impl Indexer<'_> {
    fn navigator(&mut self, layout: &Layout, holder: RouteId, base: &Pattern, groups: usize) {
        let Layout { rules, spots, .. } = layout;
        self.details[holder.0].navigator_spots = spots.clone();
        if self.routes.chain(holder).len() >= MAX_DEPTH {
            return self.problems.add(&spots.whole, too_deep);
        }
        self.check_options(&layout.options, spots);
        let options = layout.options.clone();
        let inherited = Inherited {
            holder,
            options,
            rules: RouteRules::default(),
            base,
            prefixes: Vec::new(),
            groups,
            spots: vec![spots.clone()],
        };
        self.entries(&layout.entries, &inherited);

        if self.details.len() > MAX_SCREENS + 1 {
            return;
        }
        if self.routes[holder].children.is_empty() {
            let path = self.routes.path(holder);
            self.problems.add(&spots.whole, || format!("the navigator `{path}` has no screens"));
        } else if let Some(initial) = &rules.initial
            && self.routes.child(holder, initial).is_none()
        {
            self.problems.add(spots.of("initial"), || {
                let hint = did_you_mean(nearest(initial, self.routes.child_names(holder)));
                format!("the initial screen `{initial}` is not in this navigator{hint}")
            });
        }
        let has_history = matches!(rules.kind, NavigatorKind::Tabs | NavigatorKind::Drawer);
        if !has_history && rules.back_behavior != BackBehavior::default() {
            self.problems.add(spots.of("back_behavior"), || {
                "only tabs and drawers have a `back_behavior`".into()
            });
        }
        if rules.default_open && rules.kind != NavigatorKind::Drawer {
            self.problems
                .add(spots.of("default_open"), || "only a drawer can be `default_open`".into());
        }
    }

    fn entries<'a>(&mut self, entries: &'a [LayoutEntry], inherited: &Inherited<'a>) {
        for entry in entries {
            match entry {
                LayoutEntry::Screen(screen) => self.screen(screen, inherited),
                LayoutEntry::Group(group) if inherited.groups == MAX_GROUPS => {
                    self.problems.add(&group.shared.spots.whole, groups_too_deep);
                }
                LayoutEntry::Group(group) => {
                    let Shared { options, path, spots, .. } = &group.shared;
                    self.check_options(options, spots);
                    let mut inner = Inherited { groups: inherited.groups + 1, ..inherited.clone() };
                    self.check_conditions(&group.shared);
                    inner.spots.insert(0, spots.clone());
                    inner.options = inner.options.merged(options);
                    inner.rules = group.shared.restrict(inner.rules);
                    inner.prefixes.extend(path.as_deref().map(|path| (path, spots.of("path"))));
                    self.entries(&group.entries, &inner);
                }
            }
        }
    }

    fn screen(&mut self, screen: &ScreenEntry, inherited: &Inherited<'_>) {
        let ScreenEntry { name, shared, .. } = screen;
        let spots = &shared.spots;
        if self.details.len() > MAX_SCREENS + 1 {
            return;
        } else if self.details.len() > MAX_SCREENS {
            self.problems
                .add(&spots.whole, || format!("a layout has at most {MAX_SCREENS} screens"));
        }
        if name.is_empty() {
            self.problems.add(spots.of("name"), || "a screen needs a `name`".into());
        } else if self.routes.child(inherited.holder, name).is_some() {
            self.problems
                .add(spots.of("name"), || format!("this navigator has two screens named `{name}`"));
        }
        if let Some(fault) = screen.params.fault() {
            self.problems.add(&spots.whole, || format!("bad default params for `{name}`: {fault}"));
        }
        self.check_options(&shared.options, spots);
        self.check_conditions(shared);

        let rules = shared.restrict(RouteRules {
            name: name.clone(),
            defaults: screen.params.clone(),
            identity: screen.identity.clone(),
            single: screen.single,
            ..inherited.rules.clone()
        });
        let navigator = screen.navigator.as_ref();
        let id =
            self.routes.add(inherited.holder, rules, navigator.map(|layout| layout.rules.clone()));
        let options = inherited.options.merged(&shared.options);
        self.check_items(screen);
        let mut details = Details {
            options,
            spots: spots.clone(),
            items: screen.items.as_slice().into(),
            outer_spots: inherited.spots.clone(),
            ..Details::default()
        };
        if details.item_lists().into_iter().flatten().all(ScreenItem::is_within_limits) {
            check_names(&details.item_lists(), self.problems);
        }
        details.highlighted =
            details.all_items().filter_map(|item| item.keys().highlighted.clone()).collect();
        self.details.push(details);

        let mut base = Pattern::default();
        if !screen.exact {
            let prefixes = inherited.prefixes.iter();
            base = prefixes
                .fold(inherited.base.clone(), |base, (path, at)| self.pattern(&base, path, id, at));
        }
        let own = shared.path.as_ref().map(|path| self.pattern(&base, path, id, spots.of("path")));
        if let Some(layout) = navigator {
            self.navigator(layout, id, own.as_ref().unwrap_or(&base), inherited.groups);
        }
        if own.is_none() && !screen.aliases.is_empty() {
            self.problems
                .add(spots.of("aliases"), || format!("`{name}` has aliases but no `path`"));
        }
        self.patterns.extend(own.map(|own| (id, own)));
        for alias in &screen.aliases {
            let alias = self.pattern(&base, alias, id, spots.of("aliases"));
            self.patterns.push((id, alias));
        }
    }

    fn pattern(&mut self, base: &Pattern, path: &str, owner: RouteId, at: &Spot) -> Pattern {
        self.compiler.extend(base, path, owner).unwrap_or_else(|cause| {
            self.problems.add(at, || format!("bad link pattern: {cause}"));
            // A stand-in that clashes with nothing, so that the fault is reported once.
            self.compiler.extend(base, &format!("bad-{}", owner.0), owner).unwrap_or_default()
        })
    }

    fn check_options(&mut self, options: &ScreenOptions, spots: &Spots) {
        for (key, expected) in options.faults() {
            self.problems.add(spots.of(&format!("options.{key}")), || {
                format!("expected {expected} for `{key}`")
            });
        }
        if let Some(Transition::Custom(name)) = &options.transition {
            self.custom_transitions.push((name.clone(), spots.of("options.transition").clone()));
        }
        for (name, action) in options.actions() {
            self.add_action(action, spots.of(&format!("options.{name}")));
        }
        for items in options.header_items() {
            self.check_item_list(items);
            for pinned in ScreenItem::walk(items).filter(|item| item.keys().at.is_some()) {
                let message = "an item in a header cannot be pinned with `at`";
                self.problems.add(pinned.spots().of("at"), || message.into());
            }
        }
    }

    fn check_items(&mut self, ScreenEntry { name, items, navigator, shared, .. }: &ScreenEntry) {
        if !items.is_empty() && navigator.is_some() {
            self.problems.add(shared.spots.of("items"), || format!("`{name}` has both `items` and a `navigator`; put the items on a screen inside it"));
        }
        self.check_item_list(items);
    }

    fn check_item_list(&mut self, items: &[ScreenItem]) {
        check_items(items, self.problems);
        for item in ScreenItem::walk(items) {
            item.actions()
                .for_each(|(key, action)| self.add_action(action, item.spots().of(key.name())));
        }
    }

    fn add_action(&mut self, action: &Action, at: &Spot) {
        self.actions.extend(action.parts().into_iter().map(|part| (part, at.clone())));
    }

    fn check_conditions(&mut self, Shared { when, unless, spots, .. }: &Shared) {
        for (key, all) in [("when", when), ("unless", unless)] {
            if let Err(cause) = sound_conditions(all, &Default::default()) {
                self.problems.add(spots.of(key), || cause);
            }
            self.conditions.extend(all.iter().map(|text| (text.clone(), spots.of(key).clone())));
        }
    }

    fn check_actions(&mut self) {
        let routes = &self.routes;
        for (action, at) in &self.actions {
            if let ActionKind::Set(path, _) = &action.kind
                && let Err(cause) = DataPath::from(path.as_str()).check()
            {
                self.problems.add(at, || cause);
            }
            // An address that is one of the game's values is checked as it is opened.
            if let ActionKind::OpenUrl(url) = &action.kind
                && let (None, Err(cause)) = (lone_path(url), check_web_address(url))
            {
                self.problems.add(at, || cause);
            }
            let steps = action.destinations().iter().flat_map(Destination::steps);
            for name in steps.map(|step| &step.name).chain(&action.navigator) {
                if routes.named(name).is_empty() {
                    self.problems.add(at, || {
                        let hint = did_you_mean(nearest(name, routes.names()));
                        format!("this action names `{name}`, which is no screen{hint}")
                    });
                }
            }
        }
    }

    fn check_clashes(&mut self) {
        let mut first_with: HashMap<String, RouteId> = HashMap::new();
        for (id, pattern) in &self.patterns {
            let first = *first_with.entry(pattern.to_string()).or_insert(*id);
            // A holder may share its pattern with a screen inside it, which then wins. So may one
            // screen that several navigators hold.
            let is_same_screen = self.routes[first].rules.name == self.routes[*id].rules.name;
            if !is_same_screen && !self.routes.chain(first).contains(id) {
                self.problems.add(self.details[id.0].spots.of("path"), || {
                    let (first, second) = (self.routes.path(first), self.routes.path(*id));
                    format!("`{second}` has the same link pattern as `{first}`: {pattern}")
                });
            }
        }
    }
}

impl Layout {
    /// Checks the layout, and returns its routing rules as a [`Reducer`], which applies actions
    /// with no `App`.
    ///
    /// # Errors
    /// Fails if the layout has faults.
    pub fn reducer(&self) -> Result<Reducer, LayoutError> {
        LayoutIndex::new(self).map(|index| Reducer::new(index.routes))
    }

    /// Checks the layout, and returns its link patterns as [`Links`], which reads and makes links
    /// with no `App`.
    ///
    /// # Errors
    /// Fails if the layout has faults.
    pub fn links(&self) -> Result<Links, LayoutError> {
        LayoutIndex::new(self).map(|index| index.links)
    }

    /// Checks that a theme's `styles` include every style that the layout names. A running game
    /// logs the same faults.
    ///
    /// # Errors
    /// Fails if a style is missing, or if the layout has other faults.
    pub fn check_styles(&self, styles: &Styles) -> Result<(), LayoutError> {
        let mut problems = Problems::default();
        LayoutIndex::collecting(self, &mut problems).check_styles(styles, &mut problems);
        problems.into_result(())
    }

    /// The path of each screen of this name that holds a navigator.
    pub(crate) fn navigators_named(&self, name: &ScreenName) -> Vec<ScreenPath> {
        let routes = LayoutIndex::collecting(self, &mut Problems::default()).routes;
        let holders = routes.named(name).iter().filter(|&&id| routes[id].navigator.is_some());
        holders.map(|&id| routes.path(id)).collect()
    }
}
