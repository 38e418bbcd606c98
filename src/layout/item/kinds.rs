//! The table of every kind of item that a file can name.
//!
//! What a kind does is in `menu/kinds`. Its keys are declared here, so that a file can be checked
//! with no `App`.

use super::keys::Key;

/// The broad sort of a kind. It decides how wide a page is, and what `ResetItems` resets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ItemClass {
    /// It is only there to be seen.
    Content,
    /// A press on it sends an action.
    Button,
    /// The player changes it, and `ResetItems` changes it back.
    Setting,
    /// It arranges the items inside it.
    Container,
    /// It takes no room itself. Its items stand in its place, once for each value that it names.
    Template,
}

/// The keys that every kind takes.
const SHARED_KEYS: &[Key] = &[Key::Name, Key::When, Key::Unless, Key::Enabled, Key::At];

/// The keys that every kind takes if it takes `auto_focus`, as each single control does.
const CONTROL_KEYS: &[Key] = &[Key::WhyDisabled, Key::OnHighlight, Key::Sound];

pub(in crate::layout) struct KindRules {
    pub(in crate::layout) tag: ItemTag,
    pub(in crate::layout) name: &'static str,
    pub(super) class: ItemClass,
    own_keys: &'static [Key],
    /// A file must give one key of each of these groups.
    pub(in crate::layout) needs: &'static [&'static [Key]],
}

impl KindRules {
    /// The key that a file may give without its name, as in `Text("Hello")`.
    pub(in crate::layout) fn first_key(&self) -> Option<Key> {
        self.own_keys.first().copied()
    }

    pub(in crate::layout) fn keys(&self) -> impl Iterator<Item = Key> {
        let of_controls = if self.own_keys.contains(&Key::AutoFocus) { CONTROL_KEYS } else { &[] };
        let style = (self.class != ItemClass::Template).then_some(Key::Style);
        let has_words = self.own_keys.iter().any(|own| matches!(own, Key::Text | Key::Label));
        self.own_keys
            .iter()
            .chain(SHARED_KEYS)
            .copied()
            .chain(style)
            .chain(has_words.then_some(Key::Context))
            .chain(of_controls.iter().copied())
    }
}

macro_rules! kind_table {
    ($($(#[$doc:meta])* $tag:ident: $class:ident [$($key:ident),*] needs [$($($needed:ident)|+),*];)*) => {
        /// The kind of a [`ScreenItem`](crate::layout::ScreenItem), as a layout file names it. Give
        /// one to `add_item_look` to redraw every item of that kind.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum ItemTag {
            $($(#[$doc])* $tag,)*
        }

        pub(in crate::layout) const KINDS: &[KindRules] = &[$(KindRules {
            tag: ItemTag::$tag,
            name: stringify!($tag),
            class: ItemClass::$class,
            own_keys: &[$(Key::$key),*],
            needs: &[$(&[$(Key::$needed),+]),*],
        },)*];
    };
}

kind_table! {
    /// A large title.
    Heading: Content [Text] needs [Text];
    /// A small title over the items that follow.
    Section: Content [Text] needs [Text];
    /// A paragraph.
    Text: Content [Text] needs [Text];
    /// A picture.
    Image: Content [Path] needs [Path];
    /// A button.
    Button: Button [Label, Description, Action, Confirm, Icon, AutoFocus, Items]
        needs [Label, Action];
    /// A switch for a `bool`.
    Toggle: Setting [Label, Description, Bind, Value, RevertAfter, UndoAfterCrash, AutoFocus]
        needs [Label, Bind | Value];
    /// A slider for a number.
    Slider: Setting
        [Label, Description, Bind, Value, Range, Step, Unit, RevertAfter, UndoAfterCrash, AutoFocus]
        needs [Label, Range, Bind | Value];
    /// A setting that steps through its options with left and right.
    Choice: Setting
        [Label, Description, Bind, Value, Options, RevertAfter, UndoAfterCrash, AutoFocus]
        needs [Label, Bind | Value];
    /// A setting that opens a list of its options.
    Dropdown: Setting
        [Label, Description, Bind, Value, Options, RevertAfter, UndoAfterCrash, AutoFocus]
        needs [Label, Bind | Value];
    /// A line of text to edit.
    Field: Setting [Label, Description, Bind, Value, MaxLength, UndoAfterCrash, AutoFocus]
        needs [Label, Bind | Value];
    /// A list of the game's input actions, with a row in which the player can rebind each one.
    Bindings: Setting [Actions, Description, Locked, KeyboardSlots, GamepadSlots, Chords]
        needs [Actions];
    /// An item of a kind that the game defines.
    Custom: Content
        [Row, Description, Label, Params, Bind, Value, RevertAfter, UndoAfterCrash, AutoFocus,
            Items]
        needs [Row];
    /// A container that puts its items from top to bottom.
    Column: Container [Items] needs [];
    /// A container that puts its items side by side.
    Row: Container [Items, ColumnBelow] needs [];
    /// A container that puts its items in rows of equal columns.
    Grid: Container [Items, Columns] needs [Columns];
    /// Empty room between two items.
    Space: Content [Size] needs [];
    /// The place where the focused item's `description` shows.
    Description: Content [] needs [];
    /// A number that is shown as a bar, or as a row of icons.
    Meter: Content [Amount, Max, Label, Icon] needs [Amount];
    /// The picture of the key or button that one of the game's input actions is bound to.
    Glyph: Content [GlyphOf] needs [GlyphOf];
    /// Items that are repeated for each element of a list.
    For: Template [Each, Called, Index, Key, Highlighted, Items, Empty] needs [Each, Called, Items];
    /// Items that show one value, and are absent while it is missing.
    With: Template [Subject, Called, Items, Empty] needs [Subject, Called, Items];
    /// A setting whose options each set several of the game's values at once.
    Presets: Setting [Label, Description, Presets, RevertAfter, UndoAfterCrash, AutoFocus]
        needs [Label, Presets];
    /// A ready-made setting, which is drawn as an ordinary slider, toggle, choice or dropdown.
    Setting: Setting [Setting, Label, Description, Step, RevertAfter, AutoFocus] needs [Setting];
    /// A group of ready-made settings, which is drawn as a column.
    AllSettings: Container [Group] needs [Group];
}

impl ItemTag {
    pub(in crate::layout) fn rules(self) -> &'static KindRules {
        &KINDS[self as usize]
    }
}
