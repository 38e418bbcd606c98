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
                /// Sets the width, in pixels or as a share of the container.
                Width width: Val = length, check(a_size);
                /// Sets the height. A control that holds text grows past it if the text needs to.
                Height height: Val = length, check(a_size);
                /// Sets the least width.
                MinWidth min_width: Val = length, check(a_size);
                /// Sets the least height.
                MinHeight min_height: Val = length, check(a_size);
                /// Sets the greatest width.
                MaxWidth max_width: Val = length, check(a_size);
                /// Sets the greatest height. What does not fit in a container then scrolls.
                MaxHeight max_height: Val = length, check(a_size);
                /// Sets the share of its container's room that the node takes.
                Grow grow: f32 = value, check(not_negative);
            }
            Spacing(SpacingRule) {
                /// Sets the room around the node. Left and right trade places for right to left.
                Margin margin: UiRect = sides, check(margins);
                /// Sets the room inside the node.
                Padding padding: UiRect = sides, check(sizes);
                /// Sets where the node goes across its container, whatever that one's `align` is.
                AlignSelf align_self: Align = value;
            }
            Flow(FlowRule) {
                /// Sets where the items go across a column or a row.
                Align align: Align = value;
                /// Sets where the items go along a column or a row.
                Justify justify: Align = value;
                /// Sets the room between items.
                Gap gap: f32 = value, check(not_negative);
                Appear appear: Appear = appear;
            }
            Surface(SurfaceRule) {
                /// Sets what is drawn behind the node.
                Background background: Fill = fill, check(a_fill);
                Border border: Border = border, check(a_border);
                /// Sets the radius of the corners.
                Corners corners: f32 = value, check(not_negative);
                /// Multiplies the colours of the node's picture.
                Tint tint: StyleColor = style_colour, check(a_colour);
            }
            Text(TextRule) {
                /// Sets the font of the text in the node, by its asset path.
                Font font: AssetPath<'static> = asset_path;
                /// Sets the size of the text in the node, before the theme's `text_scale`.
                Size size: f32 = value, check(a_text_size);
                /// Sets the colour of the text in the node.
                Color color: StyleColor = style_colour, check(a_colour);
                /// Sets the side that the text in the node keeps to.
                TextAlign text_align: Align = value;
                Shadow shadow: Shadow = shadow, check(a_shadow);
            }
            Effect(EffectRule) {
                /// Fades the node and all that is in it. It is invisible at 0.
                Opacity opacity: f32 = value, check(a_share);
                /// Moves the node as it is drawn, and leaves the others where they are.
                Offset offset: Vec2 = pair, check(an_offset);
                /// Scales the node as it is drawn, about its middle.
                Scale scale: f32 = value, check(a_scale);
                /// Sets how long a change of `offset`, `scale` or `opacity` takes. Default: 0.12 s.
                Ease ease: Duration = seconds, check(brief);
                Marker marker: Marker = marker;
                /// Sets the colour of the focus ring. A control with a `focused` style has no ring
                /// unless it sets this.
                Ring ring: StyleColor = style_colour, check(a_colour);
                /// Sets whether a button with an `icon` shows its label too.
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
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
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
    /// A state in which a [`Style`](crate::layout::Style) can differ. Where several hold, a later
    /// one of these wins.
    StyleState {
        /// It is the active tab, the chosen option of a list, or a toggle that is on.
        Selected selected,
        /// Input focus is on the node or inside it.
        Focused focused,
        /// The mouse button or a finger is down on it.
        Pressed pressed,
        /// It takes no input.
        Disabled disabled,
    }
}

named_enum! {
    /// A kind of node that a [`Style`](crate::layout::Style) can reach inside the node that has it.
    StylePart {
        /// A screen that is no dialog or sheet.
        Screen screen,
        /// A screen's header.
        Header header,
        /// A tab bar, or a drawer's panel.
        TabBar tab_bar,
        /// One tab, or one entry in a drawer.
        Tab tab,
        /// The panel of a dialog, a sheet or a popup.
        Dialog dialog,
        /// A toast.
        Toast toast,
        /// One prompt in the prompt bar.
        Prompt prompt,
        /// A `Button` item, a `menu_button`, or an answer in a popup.
        Button button,
        /// A setting's row, such as a toggle's or a slider's.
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
        /// A button's `icon`.
        Icon icon,
        /// The whole length of a slider's bar.
        Track track,
        /// The filled length of a slider's bar.
        Fill fill,
        /// What the player drags along a slider.
        Thumb thumb,
        /// The switch of a toggle.
        Toggle toggle,
        /// What moves from side to side in a toggle's switch.
        Knob knob,
        /// Each of a choice's two arrows. A picture for it should point to the right.
        Arrow arrow,
        /// The box around the value of a dropdown or a field.
        Value value,
        /// The panel that a dropdown opens.
        List list,
    }
}
