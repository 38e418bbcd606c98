//! Pictures in place of plain colours: nine-slice skins, and a card's background.

use bevy::{ecs::change_detection::Tick, prelude::*, ui::VisualBox};

use crate::ecs::{Edit, Lookup, Set, mark};

/// The nine-slice pictures for one kind of node in a [`Theme`](super::Theme), such as its buttons.
/// A nine-slice picture stretches in the middle and keeps its edges.
///
/// If `rest` is `None`, no picture is used and the node has its plain colour.
#[derive(Reflect, Clone, Debug, Default, PartialEq)]
#[reflect(Default)]
#[non_exhaustive]
pub struct Skin {
    /// The usual picture, which is also used in any state that has no picture of its own.
    pub rest: Option<Handle<Image>>,
    /// The picture while the node has the input focus. Default: `rest`.
    pub focused: Option<Handle<Image>>,
    /// The picture while the node is pressed. Default: `focused`.
    pub pressed: Option<Handle<Image>>,
    /// The picture while the node is disabled. Default: `rest`, dimmed.
    pub disabled: Option<Handle<Image>>,
    /// How much of each edge does not stretch, in the picture's pixels.
    pub border: BorderRect,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum SkinState {
    Rest,
    Focused,
    Pressed,
    Disabled,
}

impl SkinState {
    pub(crate) fn of(is_disabled: bool, is_pressed: bool, is_focused: bool) -> Self {
        match (is_disabled, is_pressed, is_focused) {
            (true, ..) => Self::Disabled,
            (_, true, _) => Self::Pressed,
            (.., true) => Self::Focused,
            _ => Self::Rest,
        }
    }
}

impl Skin {
    /// Gives a node the picture for `state`. If there is none, the node is filled with `plain`.
    pub(crate) fn wear(&self, state: SkinState, plain: Color, world: &mut World, node: Entity) {
        let own = match state {
            SkinState::Rest => None,
            SkinState::Focused => self.focused.as_ref(),
            SkinState::Pressed => self.pressed.as_ref().or(self.focused.as_ref()),
            SkinState::Disabled => self.disabled.as_ref(),
        };
        let picture = self.rest.as_ref().map(|rest| ImageNode {
            color: Color::WHITE.with_alpha(if state == SkinState::Disabled && own.is_none() {
                0.4
            } else {
                1.0
            }),
            image_mode: NodeImageMode::Sliced(TextureSlicer { border: self.border, ..default() }),
            ..ImageNode::new(own.unwrap_or(rest).clone())
        });
        let colour = self.unless_worn(plain);
        set_backing(world, node, Backing { colour, picture, is_cropped: false });
    }

    /// `plain`, if there is no picture to take its place.
    pub(crate) fn unless_worn(&self, plain: Color) -> Color {
        if self.rest.is_some() { Color::NONE } else { plain }
    }

    /// `padding`, or more, so that content keeps off the picture's frame.
    pub(crate) fn clear_of_frame(&self, padding: Vec2) -> UiRect {
        let frame = if self.rest.is_some() { self.border } else { BorderRect::ZERO };
        let (min, max) = (frame.min_inset.max(padding), frame.max_inset.max(padding));
        UiRect::px(min.x, max.x, min.y, max.y)
    }

    pub(super) fn images_mut(&mut self) -> [&mut Option<Handle<Image>>; 4] {
        [&mut self.rest, &mut self.focused, &mut self.pressed, &mut self.disabled]
    }
}

/// On a node whose `ImageNode` is the theme's or a style's, and not the game's own.
#[derive(Component)]
pub(super) struct Dressed;

/// On a node whose picture is cropped to cover it.
#[derive(Component, Default)]
pub(super) struct Backdrop;

/// What is drawn behind a node's content.
#[derive(Clone)]
pub(super) struct Backing {
    pub(super) colour: Color,
    pub(super) picture: Option<ImageNode>,
    pub(super) is_cropped: bool,
}

impl Default for Backing {
    fn default() -> Self {
        Self::plain(Color::NONE)
    }
}

impl Backing {
    pub(super) fn plain(colour: Color) -> Self {
        Self { colour, picture: None, is_cropped: false }
    }

    pub(super) fn backdrop(colour: Color, image: Handle<Image>) -> Self {
        let picture = ImageNode::new(image).with_mode(NodeImageMode::Stretch);
        Self { colour, picture: Some(picture), is_cropped: true }
    }
}

/// On a node that has a style's background: the one that it would have without.
#[derive(Component)]
#[component(storage = "SparseSet")]
struct Covered(Backing);

/// Gives a node its plain background, which shows unless a style covers it.
pub(super) fn set_backing(world: &mut World, node: Entity, backing: Backing) {
    match world.get_mut::<Covered>(node) {
        Some(mut covered) => covered.0 = backing,
        None => show_backing(world, node, backing),
    }
}

/// Gives a node its plain colour, which shows unless a style covers it.
pub(crate) fn set_fill(world: &mut World, node: Entity, colour: Color) {
    match world.get_mut::<Covered>(node) {
        Some(mut covered) => covered.0.colour = colour,
        None => world.set(node, BackgroundColor(colour)),
    }
}

/// Shows a style's background in place of the node's plain one.
pub(super) fn cover(world: &mut World, node: Entity, backing: Backing) {
    if !world.has::<Covered>(node) {
        let plain = Backing {
            colour: world.get::<BackgroundColor>(node).map_or(Color::NONE, |own| own.0),
            picture: world.get(node).filter(|_| world.has::<Dressed>(node)).cloned(),
            is_cropped: world.has::<Backdrop>(node),
        };
        world.try_insert(node, Covered(plain));
    }
    show_backing(world, node, backing);
}

/// Shows the node's plain background again.
pub(super) fn uncover(world: &mut World, node: Entity) {
    let covered = world.get_entity_mut(node).ok().and_then(|mut own| own.take::<Covered>());
    if let Some(Covered(plain)) = covered {
        show_backing(world, node, plain);
    }
}

fn show_backing(world: &mut World, node: Entity, backing: Backing) {
    world.set(node, BackgroundColor(backing.colour));
    let is_ours = world.has::<Dressed>(node);
    match backing.picture.filter(|_| is_ours || !world.has::<ImageNode>(node)) {
        Some(picture) => {
            world.insert_if_new(node, Dressed);
            mark::<Backdrop>(world, node, backing.is_cropped);
            show_picture(world, node, ImageNode { visual_box: VisualBox::BorderBox, ..picture });
        }
        None if is_ours => {
            world.try_remove::<Dressed>(node);
            world.try_remove::<Backdrop>(node);
            world.try_remove::<ImageNode>(node);
        }
        None => {}
    }
}

/// Gives a node a picture that is only there to be seen, unless it has that one already.
pub(crate) fn show_picture(world: &mut World, node: Entity, picture: ImageNode) {
    fn looks(own: &ImageNode) -> (&Handle<Image>, Color, &NodeImageMode, bool) {
        (&own.image, own.color, &own.image_mode, own.flip_x)
    }
    if world.get::<ImageNode>(node).is_some_and(|own| looks(own) == looks(&picture)) {
        return;
    }
    world.insert_if_new(node, ImageNode::default());
    // Bevy would tell a screen reader that a node with a new picture is an image, and forget its
    // label. So the picture is made to look old.
    let long_ago = Tick::new(world.read_change_tick().get().wrapping_sub(Tick::MAX.get()));
    if let Some(mut worn) = world.get_mut::<ImageNode>(node) {
        *worn = picture;
        worn.set_last_added(long_ago);
    }
}

/// Shows the middle of each background, as much as has its card's proportions.
pub(super) fn crop_backdrops(
    mut cards: Query<(&mut ImageNode, &ComputedNode), With<Backdrop>>,
    images: Res<Assets<Image>>,
) {
    for (mut picture, card) in cards.iter_mut().filter(|(_, card)| card.size.min_element() > 0.0) {
        let whole = images.get(&picture.image).map(Image::size_f32);
        let crop = |whole: Vec2| {
            Rect::from_center_size(whole / 2.0, card.size * (whole / card.size).min_element())
        };
        picture.bypass_change_detection().rect = whole.map(crop);
    }
}
