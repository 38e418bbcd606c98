//! Puts the game's values into the titles, badges and pictures of a layout, and follows them.

use bevy::prelude::*;

use crate::{
    ecs::{Edit, Lookup},
    layout::{ScreenOptions, TextOption, lone_path},
    router::NavigatorKind,
    screen::{
        data::{Followed, Reader, Reads, Scope},
        model::{
            components::{DormantScreen, LiveScreen},
            queue::RequestQueue,
            scope::root_in,
        },
        words::translator::Translator,
    },
};

/// One screen's options from the layout, with their values.
pub(super) struct Filling {
    scope: Scope,
    written: ScreenOptions,
    filled: ScreenOptions,
    followed: Followed,
}

/// On a screen whose options show values, or on a navigator whose unopened tabs' do.
#[derive(Component)]
struct Fillings(Vec<Filling>);

/// `written` with its values. If it shows any, that is noted in `fillings`.
pub(super) fn fill(
    world: &World,
    written: &ScreenOptions,
    scope: &Scope,
    fillings: &mut Vec<Filling>,
) -> ScreenOptions {
    let (mut filled, mut reads) = (written.clone(), Reads::default());
    let mut is_translated = false;
    let reader = &mut Reader::new(world, scope, &mut reads);
    reader.context = written.context.as_deref();
    for option in TextOption::ALL {
        let Some(text) = written.text(option).filter(|text| reader.shows_values(text)) else {
            continue;
        };
        // A count of nothing needs no badge.
        let is_blank = option == TextOption::Badge
            && lone_path(text).is_some()
            && reader.holds(text) == Some(false);
        let words = reader.phrase(text).filter(|_| !is_blank);
        *filled.text_mut(option) = words.map(|words| world.resource::<Translator>().say(&words));
        (filled.is_filled[option as usize], is_translated) = (true, true);
    }
    for picture in filled.pictures_mut() {
        *picture = picture.take().and_then(|icon| reader.picture(&icon).flatten());
    }
    if is_translated {
        reads.add_resource::<Translator>();
    }
    let followed = Followed::new(world, reads);
    if !followed.is_empty() {
        fillings.push(Filling {
            scope: scope.clone(),
            written: written.clone(),
            filled: filled.clone(),
            followed,
        });
    }
    filled
}

/// Follows these fillings on `node`, in place of any earlier ones.
pub(super) fn follow(world: &mut World, node: Entity, fillings: Vec<Filling>) {
    match fillings.is_empty() {
        true => world.try_remove::<Fillings>(node),
        false => world.try_insert(node, Fillings(fillings)),
    }
}

/// The nodes whose fillings may be out of date. A covered card's title is not on show, while that
/// of a tab that is not active is.
fn doubtful(world: &World) -> impl Iterator<Item = Entity> {
    world.each_with::<Fillings>().filter(|&node| {
        let is_stacked = |own: &LiveScreen| own.kind == Some(NavigatorKind::Stack);
        let is_hidden = world.has::<DormantScreen>(node) && world.get(node).is_none_or(is_stacked);
        let all = world.get::<Fillings>(node).into_iter().flat_map(|own| &own.0);
        !is_hidden && all.into_iter().any(|own| own.followed.may_have_changed(world))
    })
}

pub(in crate::screen) fn may_have_changed(world: &World) -> bool {
    doubtful(world).next().is_some()
}

/// Asks for a sync of each root in which a title or the like would now read differently.
pub(in crate::screen) fn poll(world: &mut World) {
    for node in doubtful(world).collect::<Vec<_>>() {
        let Some(old) = world.get_mut::<Fillings>(node).map(|mut own| std::mem::take(&mut own.0))
        else {
            continue;
        };
        let (mut new, mut differs) = (Vec::new(), false);
        for mut own in old {
            match own.followed.has_changed(world) {
                true => differs |= fill(world, &own.written, &own.scope, &mut new) != own.filled,
                false => new.push(own),
            }
        }
        follow(world, node, new);
        if let Some(root) = root_in(world, node).filter(|_| differs) {
            world.resource_mut::<RequestQueue>().mark_stale(root);
        }
    }
}
