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
    /// The name that a game gave to `add_transition` for a transition of its own.
    TransitionName
}

/// The animation with which a screen enters and leaves. This is the value of the `transition`
/// option.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Transition {
    /// The screen appears and disappears at once.
    None,
    /// The screen slides in from the side, and moves and dims the screen below. A dialog or a sheet
    /// slides up instead.
    Slide,
    /// The screen slides in from this edge, and otherwise behaves as with `Slide`.
    SlideFrom(Edge),
    /// The screen fades in and out.
    Fade,
    /// The screen fades in while it grows to its full size.
    Scale,
    /// The screen is animated by the lens that was given to `add_transition` under this name.
    Custom(TransitionName),
}

/// How a screen sits over the screens below it in a stack. This is the value of the `presentation`
/// option.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Presentation {
    /// The screen fills its navigator, and hides the screens below.
    #[default]
    Card,
    /// The screen is a dialog that fits around its content. The screens below show dimmed.
    Modal,
    /// The screen is a panel that rises from the bottom to one of the heights in its `detents`
    /// option. The screens below show dimmed.
    Sheet,
    /// The screen fills its navigator with no background, as for a HUD or a banner. The screens
    /// below show through.
    Overlay,
    /// The screen looks the same as an `Overlay`, but leaves input to the screen below it.
    PassThrough,
}

/// Who gets the player's input while a screen is focused. This is the value of the `input` option.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum InputMode {
    /// Only the menu gets input.
    #[default]
    Menu,
    /// Only the game gets input, apart from the button that sends the `on_menu` action. No control
    /// has input focus.
    Gameplay,
    /// The menu and the game both get input.
    Both,
}

/// How the mouse cursor is shown and grabbed. This is the value of the `cursor` option.
///
/// If several roots ask for different modes, the variant that is listed first here wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub enum CursorMode {
    /// The cursor is shown, and is free to leave the window.
    Free,
    /// The cursor is shown, and is kept inside the window.
    Confined,
    /// The cursor is hidden, and is free to leave the window.
    Hidden,
    /// The cursor is hidden and held in place, as for mouse look.
    Locked,
}

/// What becomes of a live screen while another screen hides it. This is the value of the
/// `when_covered` option.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum WhenCovered {
    /// The screen's entities stay, and queries still see them, but Bevy UI skips them.
    #[default]
    Dormant,
    /// The screen is still drawn, but takes no input.
    Drawn,
    /// The screen's content is despawned, and is built again when the screen returns.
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
        /// The settings of one screen, such as its title, its transition and who gets input.
        ///
        /// Each option is a field, and a method of the same name that sets the field. An option
        /// that is `None` is inherited, or else has its default.
        ///
        /// Options merge field by field, and the later source wins: the navigator's, the groups',
        /// the screen's own, and then whatever was set while the game runs. The plugin puts the
        /// result on the screen's entity as this component, for you to read. To change an option
        /// while the game runs, use `set_options` or `add_screen_options`.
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

            /// Returns these options with those that `over` sets laid on top.
            ///
            /// A value in `over` replaces the value here, with two exceptions. `states` and `extra`
            /// merge key by key, and the lists in `assets` and `style` are joined.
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
            /// The text in the screen's header, and on its tab or drawer entry. In a layout, the
            /// text can show values, as in `Level {params.level}`. Default: the screen's name, but
            /// a dialog shows a title only if you give one.
            title: String = value,
            /// A word for translators, which tells the screen's title, tab label and other texts in
            /// these options from the same words elsewhere. Each can then have a translation of its
            /// own.
            context: String = value,
            /// Whether the screen has a header. By default, these screens have one:
            ///
            /// - a card in a stack or a drawer whose `input` is `Menu`;
            /// - a dialog or a sheet that has a `title`;
            /// - any screen with `search_items`, with items in `header_start` or `header_end`, or
            ///   with a header of your own in `Slot::Header`.
            header: bool = value,
            /// Whether the screen is drawn with no background. Default: `true` for a card that
            /// takes gameplay input or holds a navigator, and otherwise `false`.
            ///
            /// A card that does not set this option inherits any value that is set on the screen
            /// that holds its navigator.
            transparent: bool = value,
            /// The screen's styles. They are added after those of its navigator and its groups, so
            /// the screen's own styles win.
            style: Styled = styled,
            /// A picture that covers the screen, and is cropped to fit. Default: the theme's.
            background_image: Icon = value,
            /// The speed at which the screen's content rolls upwards by itself, in pixels a second,
            /// as for credits. The rolling pauses while the player scrolls, and is off under
            /// reduced motion.
            auto_scroll: f32 = value,
            /// Whether the screen is left out of the tab bar or the drawer, and is skipped by the
            /// bumpers. Actions still reach the screen. Default: `false`.
            hidden: bool = value,
            /// How the screen sits over the screens below it in a stack. Default: `Card`.
            presentation: Presentation = value,
            /// The animation with which the screen enters and leaves. Default: `Slide` for a card
            /// or a sheet, `Scale` for a `Modal` dialog, and `Fade` for either kind of overlay.
            transition: Transition = value,
            /// How long the screen's transition takes. A file gives this in seconds. Default: 0.25
            /// s.
            duration: Duration = seconds,
            /// The curve that the screen's transition follows. Default: `CubicOut`.
            easing: EaseFunction = value,
            /// Whether the player can drag the screen: to go back from a card, to change to the
            /// next tab, to move the drawer, or to move a sheet. Default: `true`.
            swipe: bool = value,
            /// How far from the edge a swipe may start, in pixels, if it is to go back from the
            /// screen or open its drawer. Default: `MenuInputSettings::swipe_edge`.
            swipe_edge: f32 = value,
            /// Whether a tap on the scrim, which is the dimmed area behind a dialog, a sheet or an
            /// open drawer, closes that dialog, sheet or drawer. Default: `true`.
            tap_to_close: bool = value,
            /// The colour that dims whatever is behind a dialog, a sheet or an open drawer. A file
            /// can give this as hex text. Default: the theme's.
            scrim: Color = colour,
            /// The heights at which a sheet can rest, as shares of the navigator's height. The list
            /// must be in rising order, with each number above 0 and up to 1. Default: `[0.5]`.
            detents: Vec<f32> = value,
            /// The width, in pixels, from which the screen's stack becomes a split view. In a stack
            /// that is at least this wide, the screen stays on show as a list, beside the cards
            /// that are stacked on it.
            split_at: f32 = value,
            /// Whether the screen's header has no background, and floats over the content. Default:
            /// `false`.
            header_transparent: bool = value,
            /// Whether the screen's header shows a large title, on a line of its own that shrinks
            /// away as the content scrolls. A dialog or a sheet ignores this option. Default:
            /// `false`.
            header_large_title: bool = value,
            /// Whether the screen's header has a back button when there is somewhere to go back to.
            /// The player can go back without the button too. Default: `true`.
            header_back: bool = value,
            /// The colour of the screen's header. A file can give this as hex text. Default: the
            /// theme's.
            header_background: Color = colour,
            /// The colour of the title and the icons in the screen's header. Default: the theme's.
            header_tint: Color = colour,
            /// The items in the screen's header that come before the title.
            header_start: Vec<ScreenItem> = item_list,
            /// The items in the screen's header that come after the title.
            header_end: Vec<ScreenItem> = item_list,
            /// The hint of a search field in the screen's header. Setting this option adds the
            /// field, and the screen then gets a `SearchChanged` event as the player types.
            search: String = value,
            /// Whether the screen's header has a button that searches the screen's items, and those
            /// of the screens that it holds. On a tab or a drawer's screen that holds no others,
            /// the button searches all the screens of that navigator. Default: `false`.
            search_items: bool = value,
            /// Where the tab bar goes while this screen is the active tab. Set this option on the
            /// navigator to cover every tab. Default: `Top`.
            tab_bar: TabBar = value,
            /// The picture on the screen's tab or drawer entry.
            icon: Icon = value,
            /// The picture on the screen's tab or drawer entry while the screen is the active one.
            /// Default: the `icon`.
            focused_icon: Icon = value,
            /// Whether the icon on the screen's tab or drawer entry takes the theme's colours.
            /// Default: `true`.
            icon_tint: bool = value,
            /// Whether the screen's tab or drawer entry shows its text beside its icon. An entry
            /// with no icon always shows its text. Default: `true`.
            label: bool = value,
            /// Whether the screen's tab or drawer entry shows its text beside its icon while
            /// another screen is the active one. Default: `true`.
            inactive_label: bool = value,
            /// A short text, such as a count, on the screen's tab or drawer entry. Empty text shows
            /// nothing.
            badge: String = value,
            /// The text on the screen's tab or drawer entry. Default: the `title`.
            tab_label: String = value,
            /// Whether the screen's tab or drawer entry has a padlock. The player cannot choose a
            /// locked screen or go back to it, and no link opens it. The game's own actions still
            /// reach the screen. Default: `false`.
            locked: bool = value,
            /// Whether the stack inside this tab returns to its first screen when the player leaves
            /// the tab. Default: `false`.
            pop_to_top_on_blur: bool = value,
            /// How the drawer's panel shares the room with the content while this screen is the
            /// active one. Set this option on the navigator to cover every screen. Default:
            /// `Front`.
            drawer: DrawerStyle = value,
            /// The side that the drawer is on while this screen is the active one: `Left` or
            /// `Right`. Default: `Left`.
            drawer_edge: Edge = value,
            /// Whether the screen's content stays inside the safe area, clear of a phone's notch
            /// and system bars. Default: `true`.
            safe_area: bool = value,
            /// What becomes of the screen while another screen hides it. Default: `Dormant`.
            when_covered: WhenCovered = value,
            /// Whether the screen is included in the saved navigation state. `false` also leaves
            /// out the screens that are stacked on this one. Default: `true`.
            persist: bool = value,
            /// Whether the settings in the screen hold their changes back until an `ApplyItems`
            /// action. A player who leaves with changes still held is asked whether to apply or
            /// discard them. Default: `false`.
            hold_changes: bool = value,
            /// The assets that must load before the screen's content is built. The `assets` of its
            /// navigator, its groups and the screens that hold it are added.
            assets: ScreenAssets = assets,
            /// The action that the screen sends at any press, or after a time, as a logo does.
            advance: Advance = advance,
            /// How long the screen ignores presses and clicks when it first gets focus, as a
            /// game-over screen should. A file gives this in seconds.
            grace: Duration = seconds,
            /// Whether each press starts the `grace` time again, so that the screen waits until the
            /// player has stopped pressing. If you give no `grace`, the time is half a second.
            /// Default: `false`.
            grace_until_quiet: bool = value,
            /// Whether only an action, such as a button's, can leave the screen. The back button,
            /// swipes, tabs and the prompts then offer no way out. Default: `false`.
            must_answer: bool = value,
            /// The action that the screen sends each time that it gets focus.
            on_focus: Action = action,
            /// The action that the screen sends each time that it loses focus, or closes while it
            /// has focus.
            on_blur: Action = action,
            /// Whether the screen, and the menus stacked on it, ignore every gamepad but the one
            /// that opened the screen. Default: `false`.
            one_player: bool = value,
            /// Who gets the player's input while the screen is focused. Default: for a card, the
            /// `input` of the screen that holds its navigator, and otherwise `Menu`.
            input: InputMode = value,
            /// The action that the screen sends when the player presses the menu button, which is
            /// Start or Escape. Give a pause menu `Back`, so that Start closes it too.
            on_menu: Action = action,
            /// Whether `Time<Virtual>` is paused on this screen, and under the menus that open over
            /// it. The pause ends under a gameplay screen.
            pause_time: bool = value,
            /// Whether the game's sounds in `SoundChannel::Effects` are paused on this screen, and
            /// under the menus that open over it.
            pause_effects: bool = value,
            /// The music that plays on this screen, and on the screens opened from it that set none
            /// of their own. `Sound::SILENCE` stops the music. Default: whatever is playing goes
            /// on.
            music: Sound = sound,
            /// How the mouse cursor is shown and grabbed on this screen. A menu that opens over the
            /// screen frees the cursor.
            cursor: CursorMode = value,
            /// The Bevy states that the screen sets, each under the name of its type. In code, add
            /// a state with [`Self::state`].
            states: Params = params,
            /// Keys of your own, which your systems can read from the screen's `ScreenOptions`
            /// component. The keys merge one by one, in nested structs too.
            extra: Params = params,
        }
    };
}

pub(super) use option_table;

option_table!(define_options);

impl ScreenOptions {
    /// Makes a set of options in which no option is set.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets a Bevy state while the screen is focused, and under the menus that open over it. The
    /// state's type must be registered with `add_screen_state`.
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
