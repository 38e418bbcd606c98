//! The game's values that decide which controls there are, and how the audit changes those.

use std::collections::BTreeSet;

use bevy::prelude::*;

use crate::{
    layout::{ItemClass, ScreenItem, ValueCondition, is_flag},
    router::{Value, syntax::Raw},
    screen::{
        data::{ActionValues, Datum, Scope, VisitItem, walk_repeated},
        layout_in_use,
    },
    testing::{Driver, moves::Move},
};

/// Of a longer list, this many elements are looked at.
const MAX_ELEMENTS: usize = 256;

/// Each condition with a result that it has for any element, and each list with whether it has
/// elements.
pub(super) type Outcomes = BTreeSet<(String, bool)>;

fn has_control(item: &ScreenItem) -> bool {
    let is_passive = |own: &ScreenItem| {
        matches!(own.class(), ItemClass::Content | ItemClass::Container | ItemClass::Template)
    };
    !ScreenItem::walk(std::slice::from_ref(item)).all(is_passive)
}

/// The conditions on values that decide whether a control can be pressed. Those that a ready-made
/// setting has added are left out. Each would have every screen explored again, for a machine that
/// the game is not on.
fn conditions(item: &ScreenItem) -> impl Iterator<Item = &str> {
    let counts = |text: &&str| !is_flag(text) && !item.has_from_setting(text) && has_control(item);
    item.conditions().map(|(_, text)| &**text).filter(counts)
}

fn paths_in(condition: &str) -> impl Iterator<Item = &str> {
    ValueCondition::parse(condition).into_iter().flat_map(ValueCondition::paths)
}

/// The path of a `For` or a `With`.
fn subject(item: &ScreenItem) -> Option<&str> {
    item.keys().each.as_ref().or(item.keys().subject.as_ref()).map(|own| own.as_str())
}

/// What the audit does to a value.
#[derive(Clone, Copy, PartialEq)]
enum Change {
    Empty,
    Zero,
    TurnOff,
    TurnOn,
}

impl Change {
    fn of(value: &Datum, is_list: bool) -> Option<Self> {
        match value {
            Datum::Bool(false) => Some(Self::TurnOn),
            _ if !value.is_on() => None,
            Datum::Bool(true) => Some(Self::TurnOff),
            Datum::Whole(_) | Datum::Real(_) => Some(Self::Zero),
            Datum::Collection(_) | Datum::Text(_) => Some(Self::Empty),
            Datum::None | Datum::Variant(_) | Datum::Other => is_list.then_some(Self::Empty),
        }
    }

    fn words(self, path: &str) -> String {
        match self {
            Self::Empty => format!("empty `{path}`"),
            Self::Zero => format!("set `{path}` to 0"),
            Self::TurnOff => format!("turn `{path}` off"),
            Self::TurnOn => format!("turn `{path}` on"),
        }
    }

    /// The first of these that fits is written.
    fn values(self) -> &'static [&'static str] {
        match self {
            Self::Empty => &["[]", "{}", "\"\""],
            Self::Zero => &["0"],
            Self::TurnOff => &["false"],
            Self::TurnOn => &["true"],
        }
    }
}

impl Driver {
    /// Walks the items of every screen in the layout, with no params and nothing highlighted.
    fn walk_layout(&self, visit: &mut VisitItem<'_>) {
        let Some(root) = self.played_root() else { return };
        let Some(layout) = layout_in_use(self.world(), root) else { return };
        for items in layout.routes.ids().flat_map(|id| layout.details(id).item_lists()) {
            walk_repeated(self.world(), items, &Scope::of_unopened(root), MAX_ELEMENTS, visit);
        }
    }

    /// Walks the items of the focused screens.
    fn walk_screen(&self, visit: &mut VisitItem<'_>) {
        let Some((root, tree)) = self.played_root().zip(self.played_tree()) else { return };
        let Some(layout) = layout_in_use(self.world(), root) else { return };
        for key in tree.focused() {
            let (route, scope) = (
                layout.routes.at(&tree.path(key)),
                Scope::of_layout(self.state().entity(root, key)),
            );
            for items in route.into_iter().flat_map(|id| layout.details(id).item_lists()) {
                walk_repeated(self.world(), items, &scope, MAX_ELEMENTS, visit);
            }
        }
    }

    pub(super) fn outcomes(&self) -> Outcomes {
        let mut all = Outcomes::new();
        self.walk_layout(&mut |item, _, reader| {
            all.extend(
                conditions(item).filter_map(|text| Some((text.to_owned(), reader.holds(text)?))),
            );
            if let Some(path) = subject(item).filter(|_| has_control(item)) {
                all.insert((path.to_owned(), !reader.elements(item.keys()).ids.is_empty()));
            }
        });
        all
    }

    /// The values that the [outcomes](Self::outcomes) follow from.
    pub(super) fn deciding_values(&self) -> Vec<Option<Datum>> {
        let mut all = Vec::new();
        self.walk_layout(&mut |item, _, reader| {
            let paths = conditions(item).flat_map(paths_in);
            all.extend(paths.map(|path| reader.locate(path).and_then(|own| reader.datum_at(&own))));
        });
        all
    }

    /// Whether a `For` on show has no elements, so that the screen may rightly have no controls.
    pub(super) fn shows_empty_list(&self) -> bool {
        let mut is_empty = false;
        self.walk_screen(&mut |item, _, reader| {
            is_empty |= item.keys().each.is_some() && reader.elements(item.keys()).ids.is_empty();
        });
        is_empty
    }

    /// Each value on this screen that can be changed, by its path as written, with its scope.
    fn changes(&self) -> Vec<(String, Change, Scope)> {
        let mut all = Vec::new();
        self.walk_screen(&mut |item, scope, reader| {
            let list = item.keys().each.as_ref().map(|own| (own.as_str(), true));
            for (path, is_list) in
                conditions(item).flat_map(paths_in).map(|own| (own, false)).chain(list)
            {
                let own = reader.locate(path).filter(|own| own.check_writable().is_ok());
                let change = own.and_then(|own| Change::of(&reader.datum_at(&own)?, is_list));
                all.extend(change.map(|change| (path.to_owned(), change, scope.clone())));
            }
        });
        all
    }

    /// A move that empties each list on this screen, and one that zeroes, empties or turns over
    /// each value that its conditions read. A path in a `For` is changed for all elements at once.
    pub(super) fn value_moves(&self) -> Vec<Move> {
        let mut all: Vec<(String, Change)> = Vec::new();
        for (path, change, _) in self.changes() {
            let own = (path, change);
            all.extend((!all.contains(&own)).then_some(own));
        }
        let to_move = |(path, change): (String, Change)| {
            Move::happen(change.words(&path), move |driver| driver.change(&path, change))
        };
        all.into_iter().map(to_move).collect()
    }

    fn change(&mut self, path: &str, change: Change) {
        for (.., scope) in
            self.changes().into_iter().filter(|own| (&*own.0, own.1) == (path, change))
        {
            let mut values =
                change.values().iter().filter_map(|text| Raw::new(text).ok()).map(Value::from_raw);
            values.any(|value| ActionValues::set(self.world_mut(), &scope, path, &value).is_ok());
        }
    }
}
