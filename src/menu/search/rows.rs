//! The rows that a search can find. They come from the layout, so their screens need not be open.

use bevy::prelude::*;
use icu_normalizer::DecomposingNormalizerBorrowed;

use crate::{
    layout::{InputMode, ItemClass, ItemTag, LayoutIndex, ScreenItem, TextOption},
    menu::{
        item::refresh::judge_conditions,
        rebinding::{default_lines, line_label},
    },
    router::{Action, Destination, NavigatorKind, Reducer, RouteId, ScreenName},
    screen::{
        NavigationState, Navigator, Phrase, Screen, Translator,
        data::{Reader, Reads, Scope},
        layout_in_use,
    },
};

/// A longer `For` builds only the rows in view, so there would be no row to go to.
const MOST_ELEMENTS: usize = 64;

#[derive(Clone)]
pub(super) struct Row {
    /// The screens that lead to it from the navigator that is searched.
    pub(super) way: Vec<ScreenName>,
    /// The `Name` that its entity has, or will have.
    pub(super) name: String,
    /// How many rows before it in its screen have that name too.
    pub(super) namesakes: usize,
    /// The title of its screen unless there is only the one, its `Section` if any, and its label.
    pub(super) title: Vec<Phrase>,
    /// Whether the player can put the focus on it.
    is_reachable: bool,
    /// Its label, and then all else that it is found by. Both are [`folded`].
    words: [String; 2],
}

/// `text` in small letters and without accents, so that "resolution" finds "Résolution".
fn folded(text: &str) -> String {
    let apart = DecomposingNormalizerBorrowed::new_nfkd().normalize(text);
    apart
        .chars()
        .filter(|own| !('\u{300}'..='\u{36f}').contains(own))
        .flat_map(char::to_lowercase)
        .collect()
}

/// The rows that have each word of `query`. Those that have them all in their label come first.
pub(super) fn matching<'a>(rows: &'a [Row], query: &str) -> Vec<&'a Row> {
    let query = folded(query);
    let has_all = |texts: &[String]| {
        query.split_whitespace().all(|word| texts.iter().any(|text| text.contains(word)))
    };
    let found = rows
        .iter()
        .filter(|row| row.is_reachable && !query.trim().is_empty() && has_all(&row.words));
    let (best, others): (Vec<&Row>, Vec<&Row>) = found.partition(|row| has_all(&row.words[..1]));
    [best, others].concat()
}

/// The rows that `screen` searches: those of the screens that it holds, or of the tabs that it is
/// one of, or else its own.
pub(super) fn rows_for(world: &World, screen: Entity) -> Option<Vec<Row>> {
    let (own, state) = (world.get::<Screen>(screen)?, world.resource::<NavigationState>());
    let (index, reducer) = (layout_in_use(world, own.root())?, state.reducer(own.root())?);
    let route = index.routes.at(&state.tree_of(own.root())?.path(own.key()))?;
    let mut finder = Finder {
        world,
        index: &index,
        reducer,
        rows: Vec::new(),
        way: Vec::new(),
        place: None,
        section: None,
        opened: Vec::new(),
    };
    if index.routes[route].navigator.is_some() {
        finder.add_navigator(route, own.navigator());
    } else if world.get::<Navigator>(own.navigator())?.kind != NavigatorKind::Stack {
        finder.add_navigator(index.routes[route].parent?, own.navigator());
    } else {
        finder.add_items(&index.details(route).items, &Scope::of_layout(Some(screen)));
    }
    Some(finder.rows)
}

struct Finder<'a> {
    world: &'a World,
    index: &'a LayoutIndex,
    reducer: &'a Reducer,
    rows: Vec<Row>,
    way: Vec<ScreenName>,
    place: Option<Phrase>,
    /// The last `Section` in this screen.
    section: Option<Phrase>,
    /// The screens that the buttons so far open, with no params.
    opened: Vec<ScreenName>,
}

impl Finder<'_> {
    /// `node` is any node under the root, which says whose values the rows read.
    fn add_navigator(&mut self, navigator: RouteId, node: Entity) {
        let (index, scope) = (self.index, Scope::of_unopened(node));
        let mut waiting: Vec<RouteId> = self.reducer.available(navigator).collect();
        let stack = index.routes[navigator]
            .navigator
            .as_ref()
            .filter(|own| own.kind == NavigatorKind::Stack);
        let name_of = |route: &RouteId| &index.routes[*route].rules.name;
        let initial = stack
            .and_then(|own| own.initial.as_ref())
            .filter(|own| waiting.iter().any(|route| name_of(route) == *own));
        self.opened.extend(initial.or(waiting.first().map(name_of)).cloned());
        // A stack's other screens are the player's to open only if a button does.
        while let Some(at) =
            waiting.iter().position(|own| stack.is_none() || self.opened.contains(name_of(own)))
        {
            let route = waiting.remove(at);
            let (details, name) = (index.details(route), &index.routes[route].rules.name);
            let options = &details.options;
            let is_page = options.is_card() && options.input.unwrap_or_default() == InputMode::Menu;
            if !is_page || options.hidden == Some(true) || options.locked == Some(true) {
                continue;
            }
            let title = options.text(TextOption::TabLabel).or(options.text(TextOption::Title));
            self.place = Some(
                Reader::new(self.world, &scope, &mut default()).loose_phrase(title.unwrap_or(name)),
            );
            self.section = None;
            self.way.push(name.clone());
            match index.routes[route].navigator {
                Some(_) => self.add_navigator(route, node),
                None => self.add_items(&details.items, &scope),
            }
            self.way.pop();
        }
    }

    fn add_items(&mut self, items: &[ScreenItem], scope: &Scope) {
        let world = self.world;
        for item in items {
            let (keys, mut reads) = (item.keys(), Reads::default());
            let reader = &mut Reader::new(world, scope, &mut reads);
            reader.context = keys.context.as_deref();
            let (is_shown, is_enabled) = judge_conditions(world, reader, keys);
            if !is_shown {
                continue;
            }
            let (label, description) = (
                item.words().and_then(|own| reader.phrase(own)),
                keys.description.as_deref().and_then(|own| reader.phrase(own)),
            );
            match (item.tag(), item.class()) {
                (ItemTag::Section, _) => self.section = label,
                (ItemTag::Bindings, _) => {
                    let lines = default_lines(world, keys.actions.as_deref().unwrap_or_default());
                    for line in &lines {
                        let (name, is_reachable) =
                            (line_label(line), is_enabled && !keys.locked.contains(&line.action));
                        self.add_row(name.clone(), Phrase::Text(name), None, is_reachable);
                    }
                }
                (_, ItemClass::Setting | ItemClass::Button) => {
                    let action =
                        keys.action.as_ref().filter(|_| is_enabled && keys.confirm.is_none());
                    let first = action.and_then(Action::destination).map(Destination::first);
                    self.opened.extend(
                        first.filter(|own| own.params.is_empty()).map(|own| own.name.clone()),
                    );
                    if let Some((name, label)) = item.name_in(&scope.identity).zip(label) {
                        let is_reachable = is_enabled || keys.why_disabled.is_some();
                        self.add_row(name, label, description, is_reachable);
                    }
                }
                (_, ItemClass::Template) => {
                    let elements = reader.elements(keys);
                    for inner in (0..elements.count.min(MOST_ELEMENTS))
                        .filter_map(|at| elements.scope(world, scope, keys, at))
                    {
                        self.add_items(&keys.items, &inner);
                    }
                    self.add_items(if elements.count == 0 { &keys.empty } else { &[] }, scope);
                }
                (_, ItemClass::Container | ItemClass::Content) => {
                    self.add_items(&keys.items, scope)
                }
            }
        }
    }

    fn add_row(
        &mut self,
        name: String,
        label: Phrase,
        description: Option<Phrase>,
        is_reachable: bool,
    ) {
        let translator = self.world.resource::<Translator>();
        let around = [&self.place, &self.section].into_iter().flatten();
        let rest: Vec<String> =
            around.clone().chain(&description).map(|own| translator.say(own)).collect();
        let words = [translator.say(&label), rest.join(" ")].map(|own| folded(&own));
        let namesakes =
            self.rows.iter().filter(|own| own.way == self.way && own.name == name).count();
        let title = around.cloned().chain([label]).collect();
        self.rows.push(Row { way: self.way.clone(), name, namesakes, title, is_reachable, words });
    }
}
