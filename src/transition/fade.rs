//! Group opacity, which Bevy UI lacks.
//!
//! Colours are dimmed in `Last`, just before they are drawn, and put back in `First`, unseen by
//! change detection. So the game's own systems only ever meet the colours that they set.

use std::cell::Cell;

use bevy::{
    ecs::{archetype::ArchetypeId, change_detection::Tick, component::Mutable},
    prelude::*,
    text::{StrikethroughColor, TextCursorStyle, UnderlineColor},
    ui::OuterColor,
};

use crate::{
    compat::InlineImage,
    ecs::{Housekeeping, Lookup, Set, WakeIf, Watch, mark, step},
    screen::upward_in,
};

/// Fades a node and everything under it.
#[derive(Component, Default)]
pub(super) struct Opacity(pub(super) f32);

/// On a node that no fade above it reaches.
#[derive(Component, Default)]
pub(super) struct Unfaded;

/// Fades a node and everything under it, or at 1 stops doing so.
pub(crate) fn set_opacity(node: Entity, opacity: f32) -> impl FnOnce(&mut World) {
    move |world| {
        mark::<Opacity>(world, node, opacity < 1.0);
        if let Some(mut own) = world.get_mut::<Opacity>(node) {
            own.0 = opacity.max(0.0);
        }
    }
}

/// Put this on a node whose colours a fade cannot reach, such as a `MaterialNode` or a
/// `ViewportNode`. After [`NavigationSystems::Animate`](crate::screen::NavigationSystems::Animate)
/// it holds the alpha to draw with in this frame.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::{prelude::*, transition::FadeAlpha};
/// # #[derive(Component)] struct Minimap { alpha: f32 }
/// fn fade_minimaps(mut maps: Query<(&FadeAlpha, &mut Minimap), Changed<FadeAlpha>>) {
///     for (alpha, mut map) in &mut maps {
///         map.alpha = alpha.get();
///     }
/// }
///
/// App::new().add_systems(PostUpdate, fade_minimaps.after(NavigationSystems::Animate));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq)]
#[reflect(Component, Default)]
pub struct FadeAlpha(f32);

impl FadeAlpha {
    /// From 0, when the node has faded out, to 1.
    pub fn get(self) -> f32 {
        self.0
    }
}

impl Default for FadeAlpha {
    fn default() -> Self {
        Self(1.0)
    }
}

pub(super) fn alphas_may_differ(world: &World) -> bool {
    world.find(|alpha: &FadeAlpha| alpha.0 != 1.0 || world.any::<Opacity>()).is_some()
}

pub(super) fn share_alphas(world: &mut World) {
    for node in world.all_with::<FadeAlpha>() {
        let mut alpha = 1.0;
        for above in upward_in(world, node) {
            alpha *= world.get::<Opacity>(above).map_or(1.0, |opacity| opacity.0);
            if world.has::<Unfaded>(above) {
                break;
            }
        }
        world.set(node, FadeAlpha(alpha));
    }
}

type Restore = Box<dyn FnOnce(&mut World) + Send + Sync>;

#[derive(Resource, Default)]
struct Dimmed(Vec<Restore>);

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Dimmed>()
        .add_systems(
            First,
            step(restore_colours)
                .wake_on(Watch::new().when(|world| !world.resource::<Dimmed>().0.is_empty()))
                .before(Housekeeping),
        )
        .add_systems(
            Last,
            step(dim_all).wake_on(Watch::new().any::<Opacity>()).after(Housekeeping),
        );
}

fn restore_colours(world: &mut World) {
    for restore in std::mem::take(&mut world.resource_mut::<Dimmed>().0).into_iter().rev() {
        restore(world);
    }
}

fn dim_all(world: &mut World) {
    let has_unfaded = world.any::<Unfaded>();
    // A node under two fades is listed twice, and so dimmed by both.
    let mut pending: Vec<(Entity, f32)> = world
        .each_with::<Opacity>()
        .filter_map(|own| Some((own, world.get::<Opacity>(own)?.0)))
        .collect();
    let mut nodes = Vec::new();
    while let Some((entity, opacity)) = pending.pop() {
        let Ok(node) = world.get_entity(entity) else { continue };
        let children = node.get::<Children>().into_iter().flatten();
        let reached =
            children.filter(|&&child| !has_unfaded || world.get::<Unfaded>(child).is_none());
        pending.extend(reached.map(|&child| (child, opacity)));
        nodes.push((entity, node.archetype().id(), opacity));
    }
    dim(world, &nodes, |background: &mut BackgroundColor, dim| dim(&mut background.0));
    dim(world, &nodes, |border: &mut BorderColor, dim| {
        [&mut border.top, &mut border.right, &mut border.bottom, &mut border.left]
            .into_iter()
            .for_each(dim);
    });
    dim(world, &nodes, |outer: &mut OuterColor, dim| dim(&mut outer.0));
    dim(world, &nodes, |text: &mut TextColor, dim| dim(&mut text.0));
    dim(world, &nodes, |text: &mut TextBackgroundColor, dim| dim(&mut text.0));
    dim(world, &nodes, |line: &mut UnderlineColor, dim| dim(&mut line.0));
    dim(world, &nodes, |line: &mut StrikethroughColor, dim| dim(&mut line.0));
    dim(world, &nodes, |cursor: &mut TextCursorStyle, dim| {
        let TextCursorStyle {
            color,
            selection_color,
            unfocused_selection_color,
            selected_text_color,
            ..
        } = cursor;
        [color, selection_color, unfocused_selection_color]
            .into_iter()
            .chain(selected_text_color)
            .for_each(dim);
    });
    dim(world, &nodes, |shadow: &mut TextShadow, dim| dim(&mut shadow.color));
    dim(world, &nodes, |image: &mut ImageNode, dim| dim(&mut image.color));
    dim(world, &nodes, |image: &mut InlineImage, dim| dim(&mut image.color));
    dim(world, &nodes, |outline: &mut Outline, dim| dim(&mut outline.color));
    dim(world, &nodes, |shadows: &mut BoxShadow, dim| {
        shadows.iter_mut().for_each(|shadow| dim(&mut shadow.color))
    });
    dim(world, &nodes, |gradients: &mut BackgroundGradient, dim| stops(&mut gradients.0, dim));
    dim(world, &nodes, |gradients: &mut BorderGradient, dim| stops(&mut gradients.0, dim));
}

fn stops(gradients: &mut [Gradient], dim: &dyn Fn(&mut Color)) {
    for gradient in gradients {
        match gradient {
            Gradient::Linear(LinearGradient { stops, .. })
            | Gradient::Radial(RadialGradient { stops, .. }) => {
                stops.iter_mut().for_each(|stop| dim(&mut stop.color));
            }
            Gradient::Conic(conic) => conic.stops.iter_mut().for_each(|stop| dim(&mut stop.color)),
        }
    }
}

fn dim<C: Component<Mutability = Mutable> + Clone>(
    world: &mut World,
    nodes: &[(Entity, ArchetypeId, f32)],
    colours: impl Fn(&mut C, &dyn Fn(&mut Color)),
) {
    let mut originals: Vec<(Entity, C, Tick)> = Vec::new();
    let Some(id) = world.component_id::<C>() else { return };
    for &(entity, archetype, opacity) in nodes {
        let found = world.archetypes()[archetype]
            .contains(id)
            .then(|| world.get_mut::<C>(entity))
            .flatten();
        let Some(mut component) = found else { continue };
        let (original, is_seen) = (component.clone(), Cell::new(false));
        colours(component.bypass_change_detection(), &|colour| {
            is_seen.set(is_seen.get() || colour.alpha() != 0.0);
            colour.set_alpha(colour.alpha() * opacity);
        });
        if is_seen.get() {
            originals.push((entity, original, component.last_changed()));
        }
    }
    if originals.is_empty() {
        return;
    }
    world.resource_mut::<Dimmed>().0.push(Box::new(move |world| {
        for (entity, original, tick) in originals.into_iter().rev() {
            // A newer tick means that the game wrote it between the frames.
            if let Some(mut component) =
                world.get_mut::<C>(entity).filter(|now| now.last_changed() == tick)
            {
                *component.bypass_change_detection() = original;
            }
        }
    }));
}
