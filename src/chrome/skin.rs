//! Pictures in place of plain colours: nine-slice skins, and a card's background.

use bevy::{ecs::change_detection::Tick, prelude::*, ui::VisualBox};

use crate::ecs::{Edit, Lookup, Set};

/// Nine-slice pictures for one kind of node in a [`Theme`](super::Theme). Without `rest`, the node
/// has its plain colour.
#[derive(Reflect, Clone, Debug, Default, PartialEq)]
#[reflect(Default)]
#[non_exhaustive]
pub struct Skin {
    /// At rest, and in any state that has no picture.
    pub rest: Option<Handle<Image>>,
    /// While it has focus.
    pub focused: Option<Handle<Image>>,
    /// While it is pressed. Default: `focused`.
    pub pressed: Option<Handle<Image>>,
    /// While it is disabled. Default: `rest`, dimmed.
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
        dress(world, node, picture);
        world.set(node, BackgroundColor(self.unless_worn(plain)));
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

/// On a node whose `ImageNode` is the theme's, and not the game's own.
#[derive(Component)]
pub(super) struct Dressed;

/// On a card whose picture is a background.
#[derive(Component)]
pub(super) struct Backdrop;

fn dress(world: &mut World, node: Entity, picture: Option<ImageNode>) {
    let is_ours = world.has::<Dressed>(node);
    let Some(picture) = picture.filter(|_| is_ours || !world.has::<ImageNode>(node)) else {
        if is_ours {
            world.try_remove::<Dressed>(node);
            world.try_remove::<Backdrop>(node);
            world.try_remove::<ImageNode>(node);
        }
        return;
    };
    if !is_ours {
        world.try_insert(node, (Dressed, ImageNode::default()));
    }
    world.try_remove::<Backdrop>(node);
    // Bevy would tell a screen reader that a node with a new picture is an image, and forget its
    // label. So the picture is made to look old.
    let long_ago = Tick::new(world.read_change_tick().get().wrapping_sub(Tick::MAX.get()));
    if let Some(mut worn) = world.get_mut::<ImageNode>(node) {
        *worn = ImageNode { visual_box: VisualBox::BorderBox, ..picture };
        worn.set_last_added(long_ago);
    }
}

/// Covers a card with `image`.
pub(super) fn wear_backdrop(world: &mut World, card: Entity, image: &Handle<Image>) {
    dress(world, card, Some(ImageNode::new(image.clone()).with_mode(NodeImageMode::Stretch)));
    world.try_insert(card, Backdrop);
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
