//! The components that tell styles what a node is.

use bevy::prelude::*;

use crate::layout::StylePart;

/// On a node that a style reaches by this part's key. Buttons are known without it.
#[derive(Component, Clone, Copy, PartialEq)]
#[component(storage = "SparseSet")]
pub(crate) struct Part(pub(crate) StylePart);

/// On a card or a header whose background its screen's options have settled.
#[derive(Component, Clone, Copy, PartialEq)]
#[component(storage = "SparseSet")]
pub(crate) enum KeepsBackground {
    /// Only the screen's own `style` can give it another.
    FromTheme,
    Always,
}

/// On the column of a screen's items. It takes the size and the flow of that screen's style.
#[derive(Component)]
pub(crate) struct PageColumn;

/// On a piece of chrome. All the nodes in it are the plugin's own, but for those in its slots.
#[derive(Component, Default)]
pub(crate) struct ChromePiece;

/// On a text whose colour suits the shape behind it, such as a badge's. No style reaches it.
#[derive(Component)]
pub(crate) struct Unstyled;

/// On a button's label, where the button has an icon that can stand alone.
#[derive(Component)]
#[component(storage = "SparseSet")]
pub(crate) struct OptionalLabel;

/// On one of a choice's arrow buttons: the arrow that is drawn in it.
#[derive(Component, Clone, Copy)]
#[component(storage = "SparseSet")]
pub(crate) struct DrawnArrow {
    pub(crate) node: Entity,
    /// Its colour where no style gives one.
    pub(crate) colour: Color,
    pub(crate) points_left: bool,
    /// Whether there is no option to step to. The arrow then takes the `disabled` style.
    pub(crate) is_at_end: bool,
}

/// Insert this on a node to have it restyled, with all that is inside it.
#[derive(Component)]
#[component(storage = "SparseSet")]
pub(crate) struct Restyle;

/// On a container or a page's column: how its items fitted it in the last layout.
#[derive(Component, Clone, Copy, Default, PartialEq)]
#[component(storage = "SparseSet")]
pub(crate) struct Fullness {
    /// Whether they are too tall for it.
    pub(crate) overflows: bool,
    /// Whether one of them takes its height from it, by `grow` or in per cent.
    pub(crate) is_filled: bool,
}

/// On a text that the layout has left too short: the height of its lines, in logical pixels.
#[derive(Component, Clone, Copy)]
#[component(storage = "SparseSet")]
pub(crate) struct LeastHeight(pub(crate) f32);
