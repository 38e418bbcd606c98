//! Group opacity, which Bevy UI lacks.
//!
//! Colours are dimmed in `Last`, just before they are drawn, and put back in `First`, unseen by
//! change detection. So the game's own systems only ever meet the colours that they set.

use bevy::{
    ecs::{archetype::ArchetypeId, change_detection::Tick, component::Mutable},
    prelude::*,
    text::{StrikethroughColor, TextCursorStyle, UnderlineColor},
    ui::OuterColor,
};

use crate::{
    compat::InlineImage,
    ecs::{Housekeeping, Lookup, Set, WakeIf, Watch, mark, step},
    screen::{DormantScreen, screen_in, upward_in},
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

/// The opacity that a style gives a node. A fade multiplies it.
#[derive(Component, Default)]
#[component(storage = "SparseSet")]
struct LastingOpacity(f32);

pub(crate) fn set_lasting_opacity(world: &mut World, node: Entity, opacity: f32) {
    mark::<LastingOpacity>(world, node, opacity < 1.0);
    if let Some(mut own) = world.get_mut::<LastingOpacity>(node) {
        own.0 = opacity.max(0.0);
    }
}

/// Tells you how far a node has faded, so that you can fade what the plugin cannot.
///
/// Put this on a node that has no colour for a fade to change, such as a `MaterialNode` or a
/// `ViewportNode`. After [`NavigationSystems::Animate`](crate::screen::NavigationSystems::Animate),
/// the component holds the alpha to draw the node with in this frame.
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
    /// Returns the alpha to draw with, from 0 when the node has faded out to 1 when it is not
    /// faded.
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
    world
        .find(|alpha: &FadeAlpha| {
            alpha.0 != 1.0 || world.any::<Opacity>() || world.any::<LastingOpacity>()
        })
        .is_some()
}

pub(super) fn share_alphas(world: &mut World) {
    for node in world.all_with::<FadeAlpha>() {
        let mut alpha = 1.0;
        for above in upward_in(world, node) {
            alpha *= world.get::<Opacity>(above).map_or(1.0, |opacity| opacity.0);
            alpha *= world.get::<LastingOpacity>(above).map_or(1.0, |opacity| opacity.0);
            if world.has::<Unfaded>(above) {
                break;
            }
        }
        world.set(node, FadeAlpha(alpha));
    }
}

/// What has been dimmed for this frame. A style's opacity lasts through idle frames, so these lists
/// are kept and filled again, and nothing is allocated.
#[derive(Resource, Default)]
struct Dimmed {
    components: Vec<DimmedComponent>,
    /// The alpha that each colour had, in the order of `components`.
    alphas: Vec<f32>,
    pending: Vec<(Entity, f32)>,
    /// A node under two fades is listed twice, and so dimmed by both.
    nodes: Vec<(Entity, ArchetypeId, f32)>,
}

struct DimmedComponent {
    node: Entity,
    changed: Tick,
    /// Where its alphas start.
    first_alpha: usize,
    restore: fn(&mut World, Entity, Tick, &[f32]),
}

pub(super) fn plugin(app: &mut App) {
    let has_dimmed = Watch::new().when(|world| !world.resource::<Dimmed>().components.is_empty());
    let has_fades = Watch::new().any::<Opacity>().any::<LastingOpacity>();
    app.init_resource::<Dimmed>()
        .add_systems(First, step(restore_colours).wake_on(has_dimmed).before(Housekeeping))
        .add_systems(Last, step(dim_all).wake_on(has_fades).after(Housekeeping));
}

fn with_dimmed(world: &mut World, work: fn(&mut World, &mut Dimmed)) {
    let mut dimmed = std::mem::take(world.resource_mut::<Dimmed>().bypass_change_detection());
    work(world, &mut dimmed);
    *world.resource_mut::<Dimmed>().bypass_change_detection() = dimmed;
}

fn restore_colours(world: &mut World) {
    with_dimmed(world, |world, Dimmed { components, alphas, .. }| {
        for own in components.drain(..).rev() {
            (own.restore)(world, own.node, own.changed, &alphas[own.first_alpha..]);
        }
        alphas.clear();
    });
}

fn dim_all(world: &mut World) {
    with_dimmed(world, |world, dimmed| {
        list_faded_nodes(world, dimmed);
        dim_each_type(world, dimmed);
    });
}

fn list_faded_nodes(world: &World, Dimmed { pending, nodes, .. }: &mut Dimmed) {
    let fades = world.each_with::<Opacity>();
    pending.extend(fades.filter_map(|own| Some((own, world.get::<Opacity>(own)?.0))));
    let is_drawn =
        |&node: &Entity| screen_in(world, node).is_none_or(|own| !world.has::<DormantScreen>(own));
    let lasting = world.each_with::<LastingOpacity>().filter(is_drawn);
    pending.extend(lasting.filter_map(|own| Some((own, world.get::<LastingOpacity>(own)?.0))));
    let has_unfaded = world.any::<Unfaded>();
    nodes.clear();
    while let Some((entity, opacity)) = pending.pop() {
        let Ok(node) = world.get_entity(entity) else { continue };
        let children = node.get::<Children>().into_iter().flatten();
        let reached =
            children.filter(|&&child| !has_unfaded || world.get::<Unfaded>(child).is_none());
        pending.extend(reached.map(|&child| (child, opacity)));
        nodes.push((entity, node.archetype().id(), opacity));
    }
}

/// A component that holds colours.
trait Coloured: Component<Mutability = Mutable> {
    fn each_colour(&mut self, visit: &mut dyn FnMut(&mut Color));
}

macro_rules! coloured {
    ($($component:ty: |$own:ident, $visit:ident| $body:expr;)*) => {
        $(impl Coloured for $component {
            fn each_colour(&mut self, $visit: &mut dyn FnMut(&mut Color)) {
                let $own = self;
                $body
            }
        })*

        fn dim_each_type(world: &mut World, dimmed: &mut Dimmed) {
            $(dim::<$component>(world, dimmed);)*
        }
    };
}

coloured! {
    BackgroundColor: |own, visit| visit(&mut own.0);
    BorderColor: |own, visit| {
        [&mut own.top, &mut own.right, &mut own.bottom, &mut own.left].into_iter().for_each(visit)
    };
    OuterColor: |own, visit| visit(&mut own.0);
    TextColor: |own, visit| visit(&mut own.0);
    TextBackgroundColor: |own, visit| visit(&mut own.0);
    UnderlineColor: |own, visit| visit(&mut own.0);
    StrikethroughColor: |own, visit| visit(&mut own.0);
    TextCursorStyle: |own, visit| {
        let always = [&mut own.color, &mut own.selection_color, &mut own.unfocused_selection_color];
        always.into_iter().chain(&mut own.selected_text_color).for_each(visit)
    };
    TextShadow: |own, visit| visit(&mut own.color);
    ImageNode: |own, visit| visit(&mut own.color);
    InlineImage: |own, visit| visit(&mut own.color);
    Outline: |own, visit| visit(&mut own.color);
    BoxShadow: |own, visit| own.iter_mut().for_each(|shadow| visit(&mut shadow.color));
    BackgroundGradient: |own, visit| stops(&mut own.0, visit);
    BorderGradient: |own, visit| stops(&mut own.0, visit);
}

fn stops(gradients: &mut [Gradient], visit: &mut dyn FnMut(&mut Color)) {
    for gradient in gradients {
        match gradient {
            Gradient::Linear(LinearGradient { stops, .. })
            | Gradient::Radial(RadialGradient { stops, .. }) => {
                stops.iter_mut().for_each(|stop| visit(&mut stop.color));
            }
            Gradient::Conic(own) => own.stops.iter_mut().for_each(|stop| visit(&mut stop.color)),
        }
    }
}

fn dim<C: Coloured>(world: &mut World, Dimmed { components, alphas, nodes, .. }: &mut Dimmed) {
    let Some(id) = world.component_id::<C>() else { return };
    for &(node, archetype, opacity) in &*nodes {
        let found = world.archetypes()[archetype].contains(id).then(|| world.get_mut::<C>(node));
        let Some(mut component) = found.flatten() else { continue };
        let first_alpha = alphas.len();
        component.bypass_change_detection().each_colour(&mut |colour| {
            alphas.push(colour.alpha());
            colour.set_alpha(colour.alpha() * opacity);
        });
        if alphas[first_alpha..].iter().any(|&alpha| alpha != 0.0) {
            let changed = component.last_changed();
            components.push(DimmedComponent { node, changed, first_alpha, restore: restore::<C> });
        }
    }
}

fn restore<C: Coloured>(world: &mut World, node: Entity, changed: Tick, alphas: &[f32]) {
    // A newer tick means that the game wrote it between the frames.
    if let Some(mut component) =
        world.get_mut::<C>(node).filter(|now| now.last_changed() == changed)
    {
        let mut alphas = alphas.iter();
        component.bypass_change_detection().each_colour(&mut |colour| {
            colour.set_alpha(alphas.next().copied().unwrap_or(colour.alpha()));
        });
    }
}
