//! The table of every key that an item can have.

/// Calls `$define!` with a line for each key, in the order in which they are written to a file.
///
/// A line has the key's variant in [`Key`], its name in a file, the type of its field, and then:
///
/// - `= form` names both the method in `parse` that reads it and the function in `write`.
/// - `set(Type)` gives `ScreenItem` a public method of the key's name, which takes any
///   `impl Into<Type>` if it says `set(into Type)`. The line's doc comment goes on that method.
/// - `check(rule)` names a function in `check` that a given value must pass.
/// - `named(word)` is its name in a file, where another kind has a key of that name too.
macro_rules! key_table {
    ($define:ident) => {
        $define! {
            Text text: Option<String> = value;
            Path path: Option<Icon> = value;
            Actions actions: Option<String> = value;
            Row row: Option<String> = value;
            Setting setting: Option<Setting> = value;
            Group group: Option<SettingGroup> = value;
            GlyphOf glyph_of: Option<String> = value, named(action);
            Each each: Option<DataPath> = data_path, check(well_formed);
            Subject subject: Option<DataPath> = data_path, check(well_formed), named(path);
            Called called: Option<String> = value, check(a_free_name);
            /// Gives a name to the index of each element of a [`for_each`](Self::for_each), so that
            /// its items can show the index. Indices count from 0. For a map, the name stands for
            /// the element's key.
            Index index: Option<String> = value, set(into String), check(a_free_name);
            /// Tells the elements of a [`for_each`](Self::for_each) apart by a path in the element,
            /// such as `level.id`. Each element's items and the player's focus then follow the
            /// element when the list changes.
            Key key: Option<DataPath> = data_path, set(into String), check(in_element);
            /// Gives a name to the element of a [`for_each`](Self::for_each) that last had input
            /// focus. The whole screen can use the name, for example in a pane of details.
            Highlighted highlighted: Option<String> = value, set(into String), check(a_free_name);
            /// Sets the item's label. Use this for a [`custom`](Self::custom) item, a meter or a
            /// ready-made setting, whose constructors take no label.
            Label label: Option<String> = value, set(into String);
            Amount amount: Option<Value> = any_value, check(a_number), named(value);
            Max max: Option<Value> = any_value, check(a_number);
            /// Puts a picture before a button's label, or draws a meter as a row of these pictures.
            Icon icon: Option<Icon> = value, set(into Icon);
            Size size: Option<f32> = value, check(a_length);
            Columns columns: Option<u16> = value, check(few_columns);
            /// Turns a [`row`](Self::row) into a column where the row has less than this width to
            /// use, in pixels.
            ColumnBelow column_below: Option<f32> = value, set(f32), check(a_length);
            /// Fills in the fields of the struct behind a [`custom`](Self::custom) item. See
            /// [`ItemKind`](crate::menu::ItemKind).
            Params params: Option<Params> = params, set(Params), check(storable);
            Action action: Option<Action> = action;
            /// Sends an action each time that the control gets input focus.
            OnHighlight on_highlight: Option<Action> = action, set(Action);
            /// Connects a setting to one of the game's values, by a path such as `Prefs.volume`.
            /// The setting shows that value, and writes to it when the player makes a change.
            ///
            /// The resource at the start of such a path must derive `Reflect` and have
            /// `#[reflect(Resource)]`.
            Bind bind: Option<DataPath> = data_path, set(into String), check(well_formed);
            Value value: Option<Value> = any_value, check(not_bound);
            Range range: Option<(f64, f64)> = value, check(rising);
            /// Sets how far one press moves a slider. The default is a twentieth of its range,
            /// rounded if the slider is bound to a whole number.
            Step step: Option<f64> = value, set(f64), check(above_zero);
            /// Sets the text after a slider's number.
            Unit unit: Option<String> = value, set(into String);
            Options options: Option<ItemOptions> = item_options, check(few_enough);
            Presets presets: Vec<(String, Params)> = presets, check(valid_presets), named(options);
            /// Limits how many characters the player can enter in a field. The default is no limit.
            MaxLength max_length: Option<usize> = value, set(usize), check(at_least_one);
            /// Makes a button ask this question before it sends its action. The answers are Cancel
            /// and the button's own label.
            Confirm confirm: Option<String> = value, set(into String);
            /// Undoes each change of a setting after this long, unless the player chooses to keep
            /// the change. The time must be at least one second.
            RevertAfter revert_after: Option<Duration> = seconds, set(Duration), check(a_second);
            /// Sets whether a setting's last change is undone if the game then crashes at launch,
            /// before it has shown a menu. This needs `SaveSettingsPlugin`, and the setting must be
            /// bound to a resource.
            UndoAfterCrash undo_after_crash: Option<bool> = value, set(bool), check(of_a_resource);
            /// Gives each row of a [`bindings`](Self::bindings) item this many slots for the
            /// keyboard and mouse, from 0 to 4. A slot holds one binding, which the player can
            /// change or clear. If you set only `gamepad_slots`, this count is 1.
            KeyboardSlots keyboard_slots: Option<u8> = value, set(u8), check(few_slots);
            /// Gives each row of a [`bindings`](Self::bindings) item this many slots for the
            /// gamepad, from 0 to 4. If you set only `keyboard_slots`, this count is 1.
            GamepadSlots gamepad_slots: Option<u8> = value, set(u8), check(few_slots);
            /// Sets whether a [`bindings`](Self::bindings) item lets the player bind keys or
            /// buttons that are pressed together, such as Ctrl+S. The default is `false`.
            Chords chords: Option<bool> = value, set(bool);
            /// Locks one action of a [`bindings`](Self::bindings) item, so that its bindings are
            /// shown but no rebinding can change them. Give the name of the action's variant, and
            /// call this once for each action.
            Locked locked: Vec<String> = words, set(into String);
            /// Sets the `Name` by which links, saves and tests know the item. The default is a
            /// control's label.
            Name name: Option<String> = value, set(into String);
            /// Sets the text that explains a control while the control has input focus. The text
            /// shows at the foot of the screen, or in a `description_pane`.
            Description description: Option<String> = value, set(into String);
            /// Sets a word for translators, which tells the item's texts from the same words
            /// elsewhere. Each can then have a translation of its own.
            Context context: Option<String> = value, set(into String);
            /// Shows the item only while a flag is on, or while a condition such as
            /// `{Journey.gold} > 0` holds. After repeated calls, all must hold.
            When when: Vec<FlagName> = flags, set(into FlagName), check(sound_conditions);
            /// Hides the item while a flag is on, or while a condition holds. After repeated calls,
            /// any one of them hides the item.
            Unless unless: Vec<FlagName> = flags, set(into FlagName), check(sound_conditions);
            /// Enables the item only while a flag is on, or while a condition holds. After repeated
            /// calls, all must hold.
            Enabled enabled: Vec<FlagName> = flags, set(into FlagName), check(sound_conditions);
            /// Lets the control have input focus while it is disabled, and shows this reason as its
            /// description then.
            WhyDisabled why_disabled: Option<String> = value, set(into String);
            /// Sets the sound that plays when the control is pressed or changed, in place of the
            /// theme's sound.
            Sound sound: Option<Sound> = sound, set(into Sound);
            /// Sets whether this is the control that has input focus when its screen opens.
            AutoFocus auto_focus: Option<bool> = value, set(bool);
            /// Pins the item to a corner, an edge or the middle of its screen. An item inside a
            /// container or a header cannot be pinned.
            At at: Option<ScreenAnchor> = value, set(ScreenAnchor);
            /// Sets the item's styles: a name from the theme, an array of names, or a
            /// [`Style`](crate::layout::Style).
            Style style: Option<Styled> = styled, set(into Styled);
            Items items: Vec<ScreenItem> = items;
            Empty empty: Vec<ScreenItem> = items;
        }
    };
}
pub(in crate::layout) use key_table;

/// The `named(..)` in a line of the table, or else the name of its field.
macro_rules! name_in_file {
    ($field:ident) => { stringify!($field) };
    ($field:ident named($name:ident) $($rest:tt)*) => { stringify!($name) };
    ($field:ident $other:ident $of:tt $($rest:tt)*) => { name_in_file!($field $($rest)*) };
}

macro_rules! define_key {
    ($($(#[$doc:meta])* $key:ident $name:ident: $field:ty = $form:ident $(, $more:ident $of:tt)*;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[expect(clippy::enum_variant_names, reason = "a `For` has a key called `key`")]
        pub(crate) enum Key {
            $($key,)*
        }

        impl Key {
            /// The key as a file spells it.
            pub(crate) fn name(self) -> &'static str {
                [$(name_in_file!($name $($more $of)*)),*][self as usize]
            }
        }
    };
}
key_table!(define_key);

/// The field that holds a key: an `Option` for one value, or a `Vec` for a list.
pub(in crate::layout) trait KeyField {
    /// What a setter takes.
    type One;
    /// What a writer or a check is given.
    type Whole;

    /// Replaces the value, or adds to the list.
    fn put(&mut self, one: Self::One);

    /// What the field holds, unless the key was left out.
    fn given(&self) -> Option<&Self::Whole>;
}

impl<T> KeyField for Option<T> {
    type One = T;
    type Whole = T;

    fn put(&mut self, one: T) {
        *self = Some(one);
    }

    fn given(&self) -> Option<&T> {
        self.as_ref()
    }
}

impl<T> KeyField for Vec<T> {
    type One = T;
    type Whole = Self;

    fn put(&mut self, one: T) {
        self.push(one);
    }

    fn given(&self) -> Option<&Self> {
        (!self.is_empty()).then_some(self)
    }
}
