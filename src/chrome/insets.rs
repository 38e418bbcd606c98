//! Shares the safe area out: each inset goes to the outermost thing that touches that edge.

use bevy::{ecs::entity::EntityHashSet, prelude::*};

use super::{
    components::{Clearance, DIALOG_PADDING, EditedScreen, KeepsClear},
    keyboard_room::{Lift, lift_sheet},
};
use crate::{
    ecs::{Lookup, Set, Watch, with_cached},
    layout::{Edge, InputMode, Presentation, ScreenOptions},
    screen::{
        DIALOG_PER_CENT, DormantScreen, NavigationRoot, Navigator, SafeArea, Screen, ShownScreen,
    },
};

fn without(mut insets: BorderRect, edge: Edge) -> BorderRect {
    *match edge {
        Edge::Left => &mut insets.min_inset.x,
        Edge::Top => &mut insets.min_inset.y,
        Edge::Right => &mut insets.max_inset.x,
        Edge::Bottom => &mut insets.max_inset.y,
    } = 0.0;
    insets
}

pub(super) fn watch(app: &mut App) -> Watch {
    Watch::new()
        .resource::<SafeArea>()
        .matching::<EditedScreen>(app)
        .matching::<Changed<KeepsClear>>(app)
        .removed::<KeepsClear>()
        .added::<ShownScreen>()
        .changed_on::<NavigationRoot, ComputedUiRenderTargetInfo>()
        .changed::<Clearance>()
}

/// Pads each piece of chrome and each screen. A dormant screen is left as it is until it shows.
pub(super) fn apply_insets(world: &mut World) {
    let screens =
        world.matching::<(With<Screen>, Or<(Without<DormantScreen>, Changed<ScreenOptions>)>)>();
    let mut owners = EntityHashSet::from_iter(screens.iter().copied());
    owners.extend(world.each_with::<NavigationRoot>());
    for node in world.each_with::<Navigator>() {
        owners.insert(node);
        owners.extend(world.get::<Navigator>(node).map(|navigator| navigator.holder));
    }
    let pieces = with_cached(world, |world, all: &mut QueryState<(Entity, &KeepsClear)>| {
        let own = all.iter(world).filter(|(_, piece)| owners.contains(&piece.owner));
        own.map(|(entity, &piece)| (entity, piece)).collect()
    });
    let shares = Shares { world, pieces };
    let mut paddings = Vec::new();
    for &(entity, piece) in &shares.pieces {
        let insets = shares.left_for(piece.owner, true, !world.has::<NavigationRoot>(piece.owner));
        paddings.push((entity, piece.padding, without(insets, piece.edge.opposite())));
    }
    let mut lifts = Vec::new();
    for screen in screens {
        let own = shares.of_screen(screen).into_iter().flatten();
        paddings.extend(own.map(|(node, insets)| (node, Vec2::ZERO, insets)));
        lifts.extend(world.get::<Screen>(screen).map(|own| (own.card(), shares.lift_of(screen))));
    }
    for (card, lift) in lifts {
        lift_sheet(world, card, lift);
    }
    for (node, own, BorderRect { min_inset, max_inset }) in paddings {
        let (min, max) = (min_inset + own, max_inset + own);
        world.set_in_node(node, |node| &mut node.padding, UiRect::px(min.x, max.x, min.y, max.y));
    }
}

/// Works out who gets which inset.
struct Shares<'w> {
    world: &'w World,
    pieces: Vec<(Entity, KeepsClear)>,
}

impl Shares<'_> {
    /// A screen, navigator or root, and then each that lies around it.
    fn outward(&self, entity: Entity) -> impl Iterator<Item = Entity> {
        std::iter::successors(Some(entity), |&inner| match self.world.get::<Screen>(inner) {
            Some(screen) => Some(screen.navigator()),
            None => self.world.get::<Navigator>(inner).map(|navigator| navigator.holder),
        })
    }

    /// What is left for a screen, navigator or root, after all that is around it has had its share.
    fn left_for(&self, entity: Entity, with_area: bool, with_prompts: bool) -> BorderRect {
        let world = self.world;
        let chain = || self.outward(entity);
        let root = chain().last().filter(|&root| world.has::<NavigationRoot>(root));
        let Some((root, target)) =
            root.and_then(|root| Some((root, world.get::<ComputedUiRenderTargetInfo>(root)?)))
        else {
            return BorderRect::ZERO;
        };
        let mut insets = match with_area {
            true => world.resource::<SafeArea>().insets(target.logical_size()),
            false => BorderRect::ZERO,
        };
        insets.max_inset.y +=
            world.get::<Clearance>(root).filter(|_| with_prompts).map_or(0.0, |room| room.0);
        chain().skip(1).fold(insets, |insets, outer| {
            match world.get::<ScreenOptions>(outer).and_then(|options| options.presentation) {
                Some(Presentation::Modal | Presentation::Sheet) => BorderRect::ZERO,
                _ => self.less_pieces_of(outer, insets),
            }
        })
    }

    /// `insets` without the edges that the chrome of `owner` has taken.
    fn less_pieces_of(&self, owner: Entity, insets: BorderRect) -> BorderRect {
        let own = self.pieces.iter().filter(|(_, piece)| piece.owner == owner && piece.takes_room);
        own.fold(insets, |insets, (_, piece)| without(insets, piece.edge))
    }

    /// The insets of a dialog's frame. One so tall that the prompts would lie over its content is
    /// made shorter at both ends, so that any other stays in the middle.
    fn around_dialog(&self, screen: Entity) -> BorderRect {
        let mut insets = self.left_for(screen, true, false);
        let prompts = self.left_for(screen, true, true).max_inset.y - insets.max_inset.y;
        let (height, share) = (self.root_size(screen).y, DIALOG_PER_CENT / 100.0);
        let gap = (height - insets.min_inset.y - insets.max_inset.y) * (1.0 - share) / 2.0;
        let more = ((prompts - DIALOG_PADDING - gap) / share).max(0.0).ceil();
        insets.min_inset.y += more;
        insets.max_inset.y += more;
        insets
    }

    /// Where a screen stands, if it is a sheet and the system's keyboard is an inset.
    fn lift_of(&self, screen: Entity) -> Option<Lift> {
        let (options, size) = (self.world.get::<ScreenOptions>(screen)?, self.root_size(screen));
        if options.presentation != Some(Presentation::Sheet)
            || self.world.resource::<SafeArea>().keyboard_inset(size) <= 0.0
        {
            return None;
        }
        let insets = self.left_for(screen, true, false);
        let [top, bottom] =
            [insets.min_inset.y, insets.max_inset.y].map(|own| own / size.y * 100.0);
        Some(Lift { bottom, max_height: (100.0 - top - bottom).max(0.0) })
    }

    fn root_size(&self, screen: Entity) -> Vec2 {
        let target = self.outward(screen).last().and_then(|root| self.world.get(root));
        target.map_or(Vec2::ZERO, ComputedUiRenderTargetInfo::logical_size)
    }

    /// A screen's frame and its body, each with its insets.
    fn of_screen(&self, screen: Entity) -> Option<[(Entity, BorderRect); 2]> {
        let (world, options) = (self.world, self.world.get::<ScreenOptions>(screen)?);
        let has_prompts = options.input.unwrap_or_default() == InputMode::Menu;
        let left = self.left_for(screen, options.safe_area != Some(false), has_prompts);
        let insets = self.less_pieces_of(screen, left);
        let (frame, body) = match options.presentation.unwrap_or_default() {
            Presentation::Modal => (self.around_dialog(screen), BorderRect::ZERO),
            Presentation::Sheet if self.lift_of(screen).is_some() => {
                let mut body = without(insets, Edge::Top);
                let lifted = self.left_for(screen, true, false).max_inset.y;
                body.max_inset.y = (body.max_inset.y - lifted).max(0.0);
                (BorderRect::ZERO, body)
            }
            Presentation::Sheet => (BorderRect::ZERO, without(insets, Edge::Top)),
            _ if world.find(|inner: &Navigator| inner.holder == screen).is_some() => {
                (BorderRect::ZERO, BorderRect::ZERO)
            }
            _ => (BorderRect::ZERO, insets),
        };
        let nodes = (world.get::<Screen>(screen)?.frame(), world.get::<ChildOf>(screen)?.parent());
        Some([(nodes.0, frame), (nodes.1, body)])
    }
}
