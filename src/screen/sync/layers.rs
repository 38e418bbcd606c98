//! Decides which screens each navigator shows, in what order, and which of them take input.

use bevy::prelude::*;

use super::{
    advance, nodes,
    restack::restack,
    split_view::{self, Pane},
};
use crate::{
    ecs::mark,
    layout::{InputMode, ScreenOptions, WhenCovered},
    router::{NavigationTree, NavigatorKind, NavigatorState, ScreenKey},
    screen::model::{
        components::{
            AlsoShow, Inert, InputTarget, Interrupts, LiveScreen, Navigator, NavigatorLayers,
            Screen, ScreenRecord, SplitView,
        },
        events::ScreensRearranged,
        loading::ScreenLoading,
        state::RootAccess,
    },
};

pub(super) fn arrange(world: &mut World, root: Entity, tree: &NavigationTree) {
    let mut arranger = Arranger {
        root,
        tree,
        target: InputTarget::default(),
        overlays: Vec::new(),
        unanswered: None,
    };
    arranger.navigator(world, ScreenKey::ROOT, Reach { in_sight: true, has_input: true });
    let mut target = arranger.target;
    if let Some(state) = world.root_mut(root) {
        (state.overlays, state.unanswered) = (arranger.overlays, arranger.unanswered);
    }
    let mut children = world.get::<Children>(root).into_iter().flatten();
    let is_interrupted = children.any(|&child| world.get::<Interrupts>(child).is_some());
    let is_ready = |&screen: &Entity| world.get::<ScreenLoading>(screen).is_none();
    let in_charge =
        target.screen.filter(is_ready).filter(|_| target.drawer.is_none() && !is_interrupted);
    target.mode = in_charge
        .and_then(|screen| world.get::<ScreenOptions>(screen)?.input)
        .unwrap_or(InputMode::Menu);
    advance::follow(world, root, in_charge);
    if let Some(mut current) = world.get_mut::<InputTarget>(root) {
        current.set_if_neq(target);
    }
}

/// What the navigators around a navigator allow it.
#[derive(Clone, Copy)]
struct Reach {
    /// It was drawn before this change and still is, so a change inside it can be watched.
    in_sight: bool,
    has_input: bool,
}

struct Member {
    key: ScreenKey,
    entity: Entity,
    frame: Entity,
    options: ScreenOptions,
}

/// One walk over a root's tree, which finds where input goes.
struct Arranger<'a> {
    root: Entity,
    tree: &'a NavigationTree,
    target: InputTarget,
    overlays: Vec<ScreenKey>,
    unanswered: Option<ScreenKey>,
}

impl Arranger<'_> {
    /// Returns the screen that has this navigator's input.
    fn navigator(&mut self, world: &mut World, holder: ScreenKey, reach: Reach) -> Option<Entity> {
        let (state, root) = (self.tree.navigator(holder)?, world.root(self.root)?);
        let (node, &Navigator { outlet, is_open, .. }) = root.navigator_node(world, holder)?;
        let member = |key: ScreenKey| {
            let entity = root.entity_of(key)?;
            let (frame, options) =
                (world.get::<Screen>(entity)?.frame, world.get::<ScreenOptions>(entity)?.clone());
            let is_loading = world.get::<ScreenLoading>(entity).is_some();
            let options = ScreenOptions { input: options.input.filter(|_| !is_loading), ..options };
            Some(Member { key, entity, frame, options })
        };
        let open = root.seals.open(holder, state).into_iter();
        let members: Vec<Member> = open.filter_map(|(_, key)| member(key)).collect();
        let pile = pile(state, &members);
        let list = pile
            .iter()
            .rposition(|member| split_view::is_wide(world, node, &member.options))
            .filter(|_| state.kind == NavigatorKind::Stack);
        let view = list.map(|at| SplitView { list: pile[at].entity });
        let shown = self.shown(world, node, &pile, &members, view);
        split_view::set_view(world, node, view);

        let passes_input = |member: &&&Member| member.options.passes_input();
        let receivers = &pile
            [pile.len().saturating_sub(1 + pile.iter().rev().take_while(passes_input).count())..];

        self.overlays.extend(receivers.iter().skip(1).map(|overlay| overlay.key));
        mark::<Inert>(world, outlet, is_open);
        let previous = world.get::<NavigatorLayers>(node)?.clone();
        if previous.shown != shown {
            rearrange(world, node, &previous, &shown, reach.in_sight);
        }
        if reach.has_input && is_open {
            self.target.drawer = self.target.drawer.or(Some(node));
        }
        for (at, Member { key, entity, frame, options }) in members.iter().enumerate() {
            // Only a stack has a list, and its pile is the first of its members.
            let pane = match (list, (at < pile.len()).then_some(at)) {
                (Some(list), Some(at)) if at == list => Pane::List,
                (Some(list), Some(at)) if at > list && options.is_card() => Pane::Detail,
                _ => Pane::Whole,
            };
            split_view::place_pane(world, *frame, pane);
            let is_partner = pane == Pane::List
                && receivers.first().is_some_and(|receiver| receiver.options.is_card());
            let receives = is_partner || receivers.iter().any(|receiver| receiver.key == *key);
            let is_home =
                reach.has_input && receivers.first().is_some_and(|receiver| receiver.key == *key);
            mark::<Inert>(world, *frame, !receives);
            // Inside a card, it is for the inner screens to shield or not.
            let defers = options.is_card() && self.tree.navigator(*key).is_some();
            nodes::shield(world, *frame, (receives && !defers).then_some(options));
            if let Some(mut record) = world.get_mut::<ScreenRecord>(*entity) {
                record.is_stacked =
                    state.kind == NavigatorKind::Stack && !state.parked.contains(key);
                record.was_active_tab |=
                    state.kind != NavigatorKind::Stack && state.active == Some(*key);
            }
            if is_home {
                self.target.screen = Some(*entity);
                self.unanswered = options.needs_answer().then_some(*key).or(self.unanswered);
            }
            let in_sight =
                reach.in_sight && shown.contains(entity) && previous.drawn.contains(entity);
            let inner = self.navigator(world, *key, Reach { in_sight, has_input: is_home });
            let needs_answer = options.needs_answer()
                || inner
                    .and_then(|own| world.get::<LiveScreen>(own))
                    .is_some_and(|own| own.needs_answer);
            if let Some(live) = world.get_mut::<LiveScreen>(*entity) {
                live.map_unchanged(|own| &mut own.needs_answer).set_if_neq(needs_answer);
            }
        }
        receivers.first().map(|receiver| receiver.entity)
    }

    /// What the state shows, with a gesture's extra screen and a split view's list.
    fn shown(
        &self,
        world: &World,
        node: Entity,
        pile: &[&Member],
        members: &[Member],
        view: Option<SplitView>,
    ) -> Vec<Entity> {
        let also = world.get::<AlsoShow>(node);
        let mut shown = in_view(pile, members, also == Some(&AlsoShow::Beneath));
        if let Some(AlsoShow::Tab(name)) = also {
            let is_it = |member: &&Member| {
                !shown.contains(&member.entity)
                    && self.tree.screen(member.key).is_some_and(|tab| tab.name == *name)
            };
            shown.extend(members.iter().find(is_it).map(|member| member.entity));
        }
        if let Some(view) = view.filter(|view| !shown.contains(&view.list)) {
            shown.insert(0, view.list);
        }
        shown
    }
}

/// The screens that lie on one another, bottom first: a stack's, or just the active one.
fn pile<'a>(state: &NavigatorState, members: &'a [Member]) -> Vec<&'a Member> {
    let is_piled = |member: &&Member| match state.kind {
        NavigatorKind::Stack => !state.parked.contains(&member.key),
        _ => state.active == Some(member.key),
    };
    members.iter().filter(is_piled).collect()
}

/// The screens to show, back to front: the top card, what floats over it, and any that asks to stay
/// drawn.
fn in_view(pile: &[&Member], members: &[Member], with_beneath: bool) -> Vec<Entity> {
    let mut cards = (0..pile.len()).rev().filter(|&at| pile[at].options.is_card());
    let in_view = &pile[cards.nth(usize::from(with_beneath)).unwrap_or(0)..];
    let is_among =
        |among: &[&Member], member: &Member| among.iter().any(|other| other.key == member.key);
    let stays = |member: &&Member| {
        member.options.when_covered == Some(WhenCovered::Drawn) && !is_among(in_view, member)
    };
    // A parked overlay, such as a small music player, would be no use behind an opaque card.
    let floats = |member: &&Member| !member.options.is_card() && !is_among(pile, member);
    let (over, under): (Vec<&Member>, Vec<&Member>) =
        members.iter().filter(stays).partition(floats);
    under.iter().chain(in_view).chain(&over).map(|member| member.entity).collect()
}

/// Shows `shown`, and announces it if the player can see the change.
fn rearrange(
    world: &mut World,
    node: Entity,
    previous: &NavigatorLayers,
    shown: &[Entity],
    in_sight: bool,
) {
    let is_arrival = |screen: &&Entity| {
        !previous.drawn.contains(screen)
            && world.get::<ScreenRecord>(**screen).is_some_and(|record| !record.is_stacked)
    };
    // An overlay that is up already stays in front of what arrives.
    let is_up = |screen: &&Entity| {
        previous.shown.contains(screen)
            && world.get::<ScreenOptions>(**screen).is_some_and(ScreenOptions::passes_input)
    };
    let (beneath, overlays) =
        shown.split_at(shown.len() - shown.iter().rev().take_while(is_up).count());
    let (staying, entering) =
        beneath.split_at(beneath.len() - beneath.iter().rev().take_while(is_arrival).count());
    let mut drawn = restack(&previous.drawn, staying, entering);
    drawn.retain(|screen| !overlays.contains(screen));
    drawn.extend(overlays);
    let Some(Navigator { items, .. }) = world.get(node) else { return };
    let place = |screens: &[Entity]| {
        let name = world.get::<Screen>(*screens.last()?)?.name();
        items.iter().position(|item| item.name == *name)
    };
    let backward = place(shown) < place(&previous.shown);
    let Some(mut layers) = world.get_mut::<NavigatorLayers>(node) else { return };
    *layers = NavigatorLayers { shown: shown.to_vec(), drawn };
    if in_sight && !previous.drawn.is_empty() {
        world.trigger(ScreensRearranged { entity: node, entering: entering.to_vec(), backward });
        world.flush();
    }
}
