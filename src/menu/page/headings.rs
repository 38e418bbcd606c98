//! Makes a `Heading` or a header's title smaller, where a word of it would otherwise be broken.

use bevy::{prelude::*, text::ComputedTextBlock};

use super::measure::SLACK;
use crate::{
    chrome::{KeepsWordsWhole, Shrunk, Theme, ThemedText},
    ecs::{Edit, Lookup, Watch, request_frame},
};

/// A heading that would have to be smaller than this share of its size wraps instead.
const LEAST_SHARE: f32 = 0.5;

/// On a heading that has been made smaller: the size of its window at that time.
#[derive(Component)]
struct ShrunkFor(Vec2);

/// Adds what [`fit_headings`] reads to `watch`.
pub(crate) fn watch(watch: Watch) -> Watch {
    watch
        .resource::<Theme>()
        .changed_on::<KeepsWordsWhole, ComputedNode>()
        .changed_on::<KeepsWordsWhole, Text>()
        .changed_on::<Shrunk, ComputedUiRenderTargetInfo>()
}

pub(crate) fn fit_headings(world: &mut World) {
    let is_restyled = world.is_resource_changed::<Theme>();
    world.for_each_with::<KeepsWordsWhole>(&mut |world, heading| {
        let window = world.get(heading).map(ComputedUiRenderTargetInfo::logical_size);
        // A screen that lies deep in a stack is given no size.
        let Some(window) = window.filter(|&own| own != Vec2::ZERO) else { return };
        match world.get::<ShrunkFor>(heading) {
            None => match share_that_fits(world, heading) {
                Some(share) => world.try_insert(heading, (Shrunk(share), ShrunkFor(window))),
                None => return,
            },
            // Its room may depend on its own width, so it is measured again at its full size.
            Some(own) if own.0 != window || is_restyled || world.is_changed::<Text>(heading) => {
                world.try_remove::<Shrunk>(heading);
                world.try_remove::<ShrunkFor>(heading);
            }
            Some(_) => return,
        }
        world.get_mut::<ThemedText>(heading).into_iter().for_each(|mut role| role.set_changed());
        request_frame(world);
    });
}

/// The share of its size at which each word of a heading fits, if it needs one and may have that.
fn share_that_fits(world: &World, heading: Entity) -> Option<f32> {
    let room = world.get::<ComputedNode>(heading)?.content_box().width();
    let (mut word, mut longest) = (0.0, 0.0_f32);
    for line in world.get::<ComputedTextBlock>(heading)?.buffer().lines() {
        for run in line.runs() {
            for cluster in run.clusters() {
                let is_gap = cluster.source_char().is_whitespace();
                word = if is_gap { 0.0 } else { word + cluster.advance() };
                longest = longest.max(word);
            }
        }
    }
    (longest > room).then(|| (room - SLACK) / longest).filter(|&share| share >= LEAST_SHARE)
}
