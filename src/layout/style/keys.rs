//! The tables of every key that a style can have: its own keys, its states and its parts.

use std::time::Duration;

use bevy::{asset::AssetPath, prelude::*};

use super::values::{Align, Appear, Border, Fill, Marker, Shadow, StyleColor};

/// Calls `$define!` with each group of keys, in the order in which they are written to a file.
///
/// A line has the key's variant, its name in a file and its type. `= form` names both the method
/// in `parse` that reads it and the function in `write`. `check(rule)` names a function in `record`
/// that a value must pass. A line with a doc comment gives `Style` a public method of its name.
macro_rules! style_table {
    ($define:ident) => {
        $define! {
            Size(SizeRule) {
                /// Sets the node's width, in pixels or as a percentage of its container.
                Width width: Val = length, check(a_size);
                /// Sets the node's height. A control that holds text grows past a height in pixels
                /// if the text needs the room.
                Height height: Val = length, check(a_size);
                /// Sets the node's minimum width.
                MinWidth min_width: Val = length, check(a_size);
                /// Sets the node's minimum height.
                MinHeight min_height: Val = length, check(a_size);
                /// Sets the node's maximum width.
                MaxWidth max_width: Val = length, check(a_size);
                /// Sets the node's maximum height. A container scrolls if its items are taller.
                MaxHeight max_height: Val = length, check(a_size);
                /// Sets the node's share of its container's room. A node with a `grow` of 2 gets
                /// twice as much room as a node with a `grow` of 1.
                Grow grow: f32 = value, check(not_negative);
            }
            Spacing(SpacingRule) {
                /// Sets the room around the node. Left and right trade places in a right-to-left
                /// menu.
                Margin margin: UiRect = sides, check(margins);
                /// Sets the room between the node's edge and its content.
                Padding padding: UiRect = sides, check(sizes);
                /// Sets where this node goes across its container, whatever the container's `align`
                /// is.
                AlignSelf align_self: Align = value;
            }
            Flow(FlowRule) {
                /// Sets where a container's items go across it: from left to right in a column, and
                /// from top to bottom in a row.
                Align align: Align = value;
                /// Sets where a container's items go along it: from top to bottom in a column, and
                /// from left to right in a row.
                Justify justify: Align = value;
                /// Sets the room between a container's items, in pixels.
                Gap gap: f32 = value, check(not_negative);
                Appear appear: Appear = appear;
            }
            Surface(SurfaceRule) {
                /// Sets what is drawn behind the node.
                Background background: Fill = fill, check(a_fill);
                Border border: Border = border, check(a_border);
                /// Sets the radius of the node's corners, in pixels.
                Corners corner_radius: f32 = value, check(not_negative);
                /// Sets a colour by which the colours of the node's picture are multiplied.
                Tint tint: StyleColor = style_colour, check(a_colour);
            }
            Text(TextRule) {
                /// Sets the font of the text in the node, by its asset path.
                Font font: AssetPath<'static> = asset_path;
                /// Sets the size of the text in the node, from 4 to 400 pixels. The theme's
                /// `text_scale` multiplies this size.
                Size size: f32 = value, check(a_text_size);
                /// Sets the colour of the text in the node.
                Color color: StyleColor = style_colour, check(a_colour);
                /// Sets how the text in the node is aligned.
                TextAlign text_align: Align = value;
                Shadow shadow: Shadow = shadow, check(a_shadow);
            }
            Effect(EffectRule) {
                /// Sets the opacity of the node and everything inside it. The range is from 0,
                /// which is invisible, to 1, which is opaque.
                Opacity opacity: f32 = value, check(a_share);
                /// Draws the node this many pixels away from its place. No other node moves.
                Offset offset: Vec2 = pair, check(an_offset);
                /// Draws the node larger or smaller about its middle, by a factor from 0.01 to 10.
                /// No other node moves.
                Scale scale: f32 = value, check(a_scale);
                /// Sets how long a change of `offset`, `scale` or `opacity` takes, up to 10 s.
                /// Default: 0.12 s.
                Ease duration: Duration = seconds, check(brief);
                Marker marker: Marker = marker;
                /// Sets the colour of the focus ring. A control with a `focused` style has no ring
                /// unless you set this colour.
                Ring focus_ring: StyleColor = style_colour, check(a_colour);
                /// Sets whether a button with an `icon` shows its label too. Default: `true`.
                ShowLabel show_label: bool = value;
            }
        }
    };
}
pub(in crate::layout) use style_table;

macro_rules! define_rules {
    ($($group:ident($rule:ident) {
        $($(#[$doc:meta])* $key:ident $name:ident: $kind:ty = $form:ident $(, check($check:ident))?;)*
    })*) => {
        $(
            #[derive(Clone, Debug, PartialEq)]
            pub(crate) enum $rule {
                $($key($kind),)*
            }
        )*

        /// One key of a style with its value, other than a state or a part.
        #[derive(Clone, Debug, PartialEq)]
        pub(crate) enum Rule {
            $($group($rule),)*
        }

        impl Rule {
            pub(in crate::layout) const NAMES: &[&str] = &[$($(stringify!($name),)*)*];

            /// The key as a file spells it.
            pub(in crate::layout) fn name(&self) -> &'static str {
                match self {
                    $($(Self::$group($rule::$key(_)) => stringify!($name),)*)*
                }
            }
        }
    };
}
style_table!(define_rules);

macro_rules! named_enum {
    ($(#[$doc:meta])* $kind:ident { $($(#[$own_doc:meta])* $variant:ident $name:ident,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum $kind {
            $($(#[$own_doc])* $variant,)*
        }

        impl $kind {
            pub(in crate::layout) const NAMED: &[(&str, Self)] =
                &[$((stringify!($name), Self::$variant)),*];

            /// The key as a file spells it.
            pub(in crate::layout) fn name(self) -> &'static str {
                Self::NAMED[self as usize].0
            }
        }
    };
}

named_enum! {
    /// A state of a node in which a [`Style`](crate::layout::Style) can look different. Give one to
    /// `Style::when`.
    ///
    /// Where several states apply, the one that is listed last here wins. There is no state for
    /// hovering, because the mouse gives input focus to the control that it points at.
    StyleState {
        /// The node is the active tab, the chosen option in a dropdown's list, or a toggle that is
        /// on.
        Selected selected,
        /// Input focus is on the node or inside it.
        Focused focused,
        /// The mouse button or a finger is down on the node.
        Pressed pressed,
        /// The node takes no input.
        Disabled disabled,
    }
}

named_enum! {
    /// A kind of node, such as a button or a slider's thumb, that a [`Style`](crate::layout::Style)
    /// can reach anywhere inside the styled node. Give one to `Style::part`.
    StylePart {
        /// A screen that is not a dialog or a sheet.
        Screen screen,
        /// A screen's header.
        Header header,
        /// A tab bar, or a drawer's panel. Style it from the screen that holds the navigator.
        TabBar tab_bar,
        /// One entry in a tab bar or a drawer. Style it from the screen that holds the navigator.
        Tab tab,
        /// The panel of a dialog, a sheet or a popup.
        Dialog dialog,
        /// A toast. Toasts lie outside every screen, so only the theme's `parts` reach them.
        Toast toast,
        /// One prompt in the prompt bar. Only the theme's `parts` reach the prompt bar.
        Prompt prompt,
        /// A `Button` item, a `menu_button`, or an answer in a popup.
        Button button,
        /// The whole row of a setting, such as a toggle or a slider. This is not the `Row`
        /// container.
        Row row,
        /// A `Heading` item.
        Heading heading,
        /// A `Section` item.
        Section section,
        /// A `Text` item.
        Text text,
        /// An `Image` item.
        Image image,
        /// The text that describes the focused item.
        Description description,
        /// A button's `icon`, or each icon of a meter.
        Icon icon,
        /// The whole bar of a slider or a meter.
        Track track,
        /// The filled length of the bar of a slider or a meter.
        Fill fill,
        /// The handle that the player drags along a slider.
        Thumb thumb,
        /// The switch of a toggle.
        Toggle toggle,
        /// The piece that moves from side to side in a toggle's switch.
        Knob knob,
        /// Each of a choice's two arrows. A picture for the arrows should point to the right.
        Arrow arrow,
        /// The box around the value of a dropdown or a field.
        Value value,
        /// The panel that a dropdown opens.
        List list,
    }
}
