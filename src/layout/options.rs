//! Every option of a screen. One table gives the struct, its reader and its writer.

use std::{borrow::Borrow, fmt, ops::Deref, sync::Arc, time::Duration};

use bevy::prelude::*;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::DeserializeOwned};

use super::{
    item::data::ScreenItem,
    looks::{DrawerStyle, Edge, FINITE_COLOUR, Icon, TabBar, is_finite},
    sound::Sound,
    style::named::Styled,
    waits::{Advance, ScreenAssets},
};
use crate::router::{self, Action, Params, ScreenName};

router::name_type! {
    /// The name under which a game registered a transition of its own.
    TransitionName
}

/// How a screen enters and leaves.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Transition {
    /// At once.
    None,
    /// From the side, moving and dimming the screen below. A dialog slides up.
    Slide,
    /// As `Slide`, from this edge.
    SlideFrom(Edge),
    /// By opacity.
    Fade,
    /// By opacity, while growing to full size.
    Scale,
    /// By the lens that was given to `add_transition` under this name.
    Custom(TransitionName),
}

/// How a screen sits over the ones below it in a stack.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Presentation {
    /// It fills the navigator and hides them.
    #[default]
    Card,
    /// It is a dialog, and they show dimmed behind it.
    Modal,
    /// It rises from the bottom to one of its `detents`, and they show dimmed behind it.
    Sheet,
    /// It fills the navigator with no background, and they show through: a HUD or a banner.
    Overlay,
    /// An overlay that leaves input to the screen below it.
    PassThrough,
}

/// Who gets the player's input while a screen is focused.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum InputMode {
    /// The menu alone.
    #[default]
    Menu,
    /// The game alone, apart from the button that runs `on_menu`. No control has focus.
    Gameplay,
    /// Both.
    Both,
}

/// How the mouse cursor is shown and grabbed. Between roots, the earlier variant wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub enum CursorMode {
    /// Shown, and free to leave the window.
    Free,
    /// Shown, and kept inside the window.
    Confined,
    /// Hidden, and free to leave the window.
    Hidden,
    /// Hidden and held in place, for mouse look.
    Locked,
}

/// What becomes of a live screen that another hides.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum WhenCovered {
    /// Its entities stay, and Bevy UI skips them.
    #[default]
    Dormant,
    /// It stays drawn, and takes no input.
    Drawn,
    /// Its content is despawned, and built again when it returns.
    Rebuild,
}

/// Lays one option over another. A value replaces, except that maps merge key by key, and assets
/// and styles add up.
trait Layer: Clone {
    fn layer(&self, over: &Self) -> Self {
        over.clone()
    }
}

impl Layer for Params {
    fn layer(&self, over: &Self) -> Self {
        self.deeply_overlaid(over)
    }
}

impl Layer for ScreenAssets {
    fn layer(&self, over: &Self) -> Self {
        self.and(over)
    }
}

impl Layer for Styled {
    fn layer(&self, over: &Self) -> Self {
        self.clone().and(over.clone())
    }
}

macro_rules! replaced_whole {
    ($($kind:ty),*) => {$(impl Layer for $kind {})*};
}

replaced_whole!(
    f32,
    Vec<f32>,
    Vec<ScreenItem>,
    Color,
    Edge,
    Icon,
    Sound,
    TabBar,
    DrawerStyle,
    String,
    bool,
    Duration,
    EaseFunction,
    Action,
    Advance,
    Transition,
    Presentation,
    InputMode,
    CursorMode,
    WhenCovered
);

/// The options that are words for the player, and so can show values.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum TextOption {
    Title,
    TabLabel,
    Badge,
    Search,
}

impl TextOption {
    pub(crate) const ALL: [Self; 4] = [Self::Title, Self::TabLabel, Self::Badge, Self::Search];

    /// The option as a file spells it.
    pub(crate) fn name(self) -> &'static str {
        ["title", "tab_label", "badge", "search"][self as usize]
    }
}

macro_rules! define_options {
    ($($(#[$doc:meta])* $key:ident: $kind:ty = $read:ident,)*) => {
        /// A screen's settings. One that is `None` is inherited, or else has its default.
        ///
        /// They merge field by field: navigator, group, screen, then whatever was set at run time.
        /// The result sits on the screen's entity, where it is there to be read.
        ///
        /// ```
        /// # use bevy_screen_nav::prelude::*;
        /// let pause = ScreenOptions::new().presentation(Presentation::Modal).pause_time(true);
        /// assert_eq!(pause.pause_time, Some(true));
        /// ```
        #[derive(Component, Reflect, Clone, Debug, Default, PartialEq)]
        #[component(immutable)]
        #[reflect(opaque, Component, Clone, Debug, Default)]
        #[non_exhaustive]
        pub struct ScreenOptions {
            $($(#[$doc])* pub $key: Option<$kind>,)*
            /// For each [`TextOption`]: whether it has been translated and given its values.
            pub(crate) is_filled: [bool; TextOption::ALL.len()],
        }

        impl ScreenOptions {
            pub(super) const KEYS: &[&str] = &[$(stringify!($key)),*];

            $(
                $(#[$doc])*
                #[must_use]
                pub fn $key(mut self, value: impl Into<$kind>) -> Self {
                    self.$key = Some(value.into());
                    self
                }
            )*

            /// These options, with those that `over` sets on top.
            #[must_use]
            pub fn merged(&self, over: &Self) -> Self {
                Self {
                    $($key: match (&self.$key, &over.$key) {
                        (Some(under), Some(over)) => Some(under.layer(over)),
                        (under, over) => over.as_ref().or(under.as_ref()).cloned(),
                    },)*
                    is_filled: TextOption::ALL.map(|option| match over.text(option) {
                        Some(_) => over.is_filled[option as usize],
                        None => self.is_filled[option as usize],
                    }),
                }
            }
        }
    };
}

/// Hands `$then` every option as `key: Type = spelling`, where the spelling names the function that
/// reads it from a file and the one that writes it.
macro_rules! option_table {
    ($then:ident) => {
        $then! {
            /// The text in the header, tab or drawer item. In a layout it can show values, as in
            /// `Level {params.level}`. Default: the screen's name.
            title: String = value,
            /// Tells its title, its tab label and the like from the same words elsewhere, so that
            /// each can have a translation of its own.
            context: String = value,
            /// Whether it has a header. Default: cards in a stack or drawer that take menu input
            /// do, and so do dialogs that have a title.
            header: bool = value,
            /// Whether a card has no background of its own. Default: only if it takes gameplay
            /// input or holds a navigator.
            transparent: bool = value,
            /// Its styles. Those of its navigator and its groups come first, and its own win.
            style: Styled = styled,
            /// A picture that covers it, and is cropped to fit. Default: the theme's.
            background_image: Icon = value,
            /// Rolls its content upwards, at this many pixels a second. It waits while the player
            /// scrolls, and stands still under reduced motion.
            auto_scroll: f32 = value,
            /// Leaves it out of the tab bar or drawer, and bumpers skip it. Actions still reach it.
            hidden: bool = value,
            /// How it sits over the screens below. Default: `Card`.
            presentation: Presentation = value,
            /// How it enters and leaves. Default: `Slide` for a card, `Scale` for a dialog, else
            /// `Fade`.
            transition: Transition = value,
            /// How long that takes, in seconds in a file. Default: 0.25 s.
            duration: Duration = seconds,
            /// The curve that it follows. Default: `CubicOut`.
            easing: EaseFunction = value,
            /// Whether it can be dragged: a card back, a tab to the next, its drawer, or a sheet.
            /// Default: `true`.
            swipe: bool = value,
            /// How far from the edge a swipe may start that takes it back or opens its drawer, in
            /// pixels. Default: `MenuInputSettings::swipe_edge`.
            swipe_edge: f32 = value,
            /// Whether a tap on the scrim closes a dialog, a sheet or its drawer. Default: `true`.
            tap_to_close: bool = value,
            /// The colour of that scrim, as hex text in a file. Default: the theme's.
            scrim: Color = colour,
            /// The heights that a sheet rests at, rising, as shares of the navigator's. Default:
            /// `[0.5]`.
            detents: Vec<f32> = value,
            /// In a stack at least this wide, it stays as a list beside the cards that are stacked
            /// on it.
            split_at: f32 = value,
            /// Whether its header has no background, and floats over the content. Default: `false`.
            header_transparent: bool = value,
            /// Whether its header shows the title large, on a line of its own that shrinks away as
            /// the content scrolls. Default: `false`.
            header_large_title: bool = value,
            /// Whether its header has a back button where one leads somewhere. The player can go
            /// back either way. Default: `true`.
            header_back: bool = value,
            /// The colour of its header, as hex text in a file. Default: the theme's.
            header_background: Color = colour,
            /// The colour of its header's title and icons. Default: the theme's.
            header_tint: Color = colour,
            /// Items in its header, before the title.
            header_start: Vec<ScreenItem> = item_list,
            /// Items in its header, after the title.
            header_end: Vec<ScreenItem> = item_list,
            /// Gives its header a search field, with this hint.
            search: String = value,
            /// Gives its header a button that searches its rows, and those of the screens that it
            /// holds. Default: `false`.
            search_items: bool = value,
            /// Where the tab bar goes while it is the active tab. Default: `Top`.
            tab_bar: TabBar = value,
            /// The picture on its tab or drawer item.
            icon: Icon = value,
            /// The picture while it is the active one. Default: `icon`.
            focused_icon: Icon = value,
            /// Whether the theme colours its icon. Default: `true`.
            icon_tint: bool = value,
            /// Whether its item shows the title beside an icon. Default: `true`.
            label: bool = value,
            /// Whether its item shows that title while another screen is the active one. Default:
            /// `true`.
            inactive_label: bool = value,
            /// Short text on its item, such as a count. Empty text shows nothing.
            badge: String = value,
            /// The text on its tab or drawer item. Default: `title`.
            tab_label: String = value,
            /// Shows its tab or drawer item with a padlock, and keeps the player from choosing it.
            /// Actions still reach it.
            locked: bool = value,
            /// Whether the stack in it returns to its first screen when its tab is left. Default:
            /// `false`.
            pop_to_top_on_blur: bool = value,
            /// How the drawer meets the content while it is the active screen. Default: `Front`.
            drawer: DrawerStyle = value,
            /// Which side that drawer is on: `Left` or `Right`. Default: `Left`.
            drawer_edge: Edge = value,
            /// Whether its content keeps clear of the safe area. Default: `true`.
            safe_area: bool = value,
            /// What becomes of it while it is hidden. Default: `Dormant`.
            when_covered: WhenCovered = value,
            /// Whether it is part of a saved state. If not, nor are the screens stacked on it.
            /// Default: `true`.
            persist: bool = value,
            /// Whether the rows in it keep their changes back until `ApplyItems`. Leaving then asks
            /// first. Default: `false`.
            hold_changes: bool = value,
            /// What its builder waits for. Those of its groups and of the screens that hold it are
            /// added.
            assets: ScreenAssets = assets,
            /// What it does at any press, or after a time.
            advance: Advance = advance,
            /// How long it ignores presses and clicks when it first gets focus, as a game-over
            /// screen should. In seconds in a file.
            grace: Duration = seconds,
            /// Whether each press starts its `grace` again, so that it waits until the player has
            /// stopped pressing. With no `grace`, that is half a second. Default: `false`.
            grace_until_quiet: bool = value,
            /// Whether only an action leaves it. Back, swipes, tabs and the prompts then offer no
            /// way out. Default: `false`.
            must_answer: bool = value,
            /// What it does each time that it gets focus.
            on_focus: Action = action,
            /// What it does each time that it loses focus, or closes while it has that.
            on_blur: Action = action,
            /// Whether the gamepad that opened it is the only one that works it, and the menus
            /// stacked on it. Default: `false`.
            one_player: bool = value,
            /// Who gets input. Default: as the screen that holds it, or else `Menu`.
            input: InputMode = value,
            /// What the menu button (Start or Escape) does. Give a pause menu `Back`, so that Start
            /// closes it too.
            on_menu: Action = action,
            /// Whether virtual time stands still, here and under the menus opened over it.
            pause_time: bool = value,
            /// Whether the game's sound effects stand still, here and under the menus opened over
            /// it.
            pause_effects: bool = value,
            /// The music that plays, here and in the screens opened from it. Default: whatever is
            /// playing goes on.
            music: Sound = sound,
            /// How the cursor is shown and grabbed.
            cursor: CursorMode = value,
            /// The Bevy `State`s that it sets, by type name. [`Self::state`] adds one.
            states: Params = params,
            /// The game's own keys.
            extra: Params = params,
        }
    };
}

pub(super) use option_table;

option_table!(define_options);

impl ScreenOptions {
    /// No options set.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets a Bevy `State` while the screen is focused, and under the menus opened over it. The
    /// type must be registered with `add_screen_state`.
    #[must_use]
    pub fn state<S: States + Serialize + DeserializeOwned>(mut self, state: S) -> Self {
        let states = self.states.take().unwrap_or_default();
        self.states(states.with(&*ScreenName::of::<S>(), state))
    }

    pub(crate) fn text(&self, option: TextOption) -> Option<&str> {
        [&self.title, &self.tab_label, &self.badge, &self.search][option as usize].as_deref()
    }

    pub(crate) fn text_mut(&mut self, option: TextOption) -> &mut Option<String> {
        match option {
            TextOption::Title => &mut self.title,
            TextOption::TabLabel => &mut self.tab_label,
            TextOption::Badge => &mut self.badge,
            TextOption::Search => &mut self.search,
        }
    }

    /// Each picture that is set, with the name of its option.
    pub(crate) fn pictures(&self) -> impl Iterator<Item = (&'static str, &Icon)> {
        let all = [
            ("icon", &self.icon),
            ("focused_icon", &self.focused_icon),
            ("background_image", &self.background_image),
        ];
        all.into_iter().filter_map(|(name, icon)| Some((name, icon.as_ref()?)))
    }

    pub(crate) fn pictures_mut(&mut self) -> [&mut Option<Icon>; 3] {
        [&mut self.icon, &mut self.focused_icon, &mut self.background_image]
    }

    /// Each action that is set, with the name of its option.
    pub(crate) fn actions(&self) -> impl Iterator<Item = (&'static str, &Action)> {
        let all = [
            ("on_menu", self.on_menu.as_ref()),
            ("advance", self.advance.as_ref().map(|advance| &advance.action)),
            ("on_focus", self.on_focus.as_ref()),
            ("on_blur", self.on_blur.as_ref()),
        ];
        all.into_iter().filter_map(|(name, action)| Some((name, action?)))
    }

    /// The items at the start of its header, and those at the end.
    pub(crate) fn header_items(&self) -> [&[ScreenItem]; 2] {
        [&self.header_start, &self.header_end].map(|own| own.as_deref().unwrap_or_default())
    }

    /// Whether only an action leaves the screen.
    pub(crate) fn needs_answer(&self) -> bool {
        self.must_answer == Some(true)
    }

    /// Each option whose number is out of range, with what it should be.
    pub(super) fn faults(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        let are_shares = |shares: &Vec<f32>| {
            !shares.is_empty()
                && shares.is_sorted()
                && shares.iter().all(|&share| share > 0.0 && share <= 1.0)
        };
        let is_length = |length: f32| (0.0..f32::INFINITY).contains(&length);
        let is_curve = |easing: EaseFunction| !matches!(easing, EaseFunction::Elastic(omega) if !is_length(omega));
        [
            (
                "detents",
                self.detents.as_ref().is_none_or(are_shares),
                "a rising list of numbers above 0 and up to 1",
            ),
            ("split_at", self.split_at.is_none_or(is_length), "a length, finite and not negative"),
            (
                "swipe_edge",
                self.swipe_edge.is_none_or(is_length),
                "a length, finite and not negative",
            ),
            (
                "auto_scroll",
                self.auto_scroll.is_none_or(is_length),
                "a speed, finite and not negative",
            ),
            ("easing", self.easing.is_none_or(is_curve), "a frequency, finite and not negative"),
            ("scrim", self.scrim.as_ref().is_none_or(is_finite), FINITE_COLOUR),
            (
                "header_background",
                self.header_background.as_ref().is_none_or(is_finite),
                FINITE_COLOUR,
            ),
            ("header_tint", self.header_tint.as_ref().is_none_or(is_finite), FINITE_COLOUR),
        ]
        .into_iter()
        .filter_map(|(key, is_sound, expected)| (!is_sound).then_some((key, expected)))
    }

    /// Whether the screen hides those below it, as opposed to floating over them.
    pub(crate) fn is_card(&self) -> bool {
        self.presentation.unwrap_or_default() == Presentation::Card
    }

    /// Whether it leaves input to the screen below it.
    pub(crate) fn passes_input(&self) -> bool {
        self.presentation == Some(Presentation::PassThrough)
    }

    /// Whether it has a panel of its own, over a scrim.
    pub(crate) fn is_dialog(&self) -> bool {
        matches!(self.presentation, Some(Presentation::Modal | Presentation::Sheet))
    }

    /// A sheet's height at this detent, or at its last if it has fewer.
    pub(crate) fn detent(&self, index: usize) -> f32 {
        let detents = self.detents.as_deref().unwrap_or_default();
        detents.get(index).or(detents.last()).copied().unwrap_or(0.5)
    }

    /// The direction in x in which its drawer opens, before any mirroring.
    pub(crate) fn drawer_sign(&self) -> f32 {
        if self.drawer_edge == Some(Edge::Right) { -1.0 } else { 1.0 }
    }

    /// Whether what lies behind the whole screen shows through it.
    pub(crate) fn is_see_through(&self) -> bool {
        match self.presentation.unwrap_or_default() {
            Presentation::Card => {
                self.transparent.unwrap_or(self.input.unwrap_or_default() != InputMode::Menu)
            }
            Presentation::Modal | Presentation::Sheet => self.transparent.unwrap_or(false),
            Presentation::Overlay | Presentation::PassThrough => true,
        }
    }
}
