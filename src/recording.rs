//! A play-through as data: the inspector writes one, and the driver replays it.

use std::time::Duration;

use bevy::{
    input::{ButtonState, keyboard::Key, mouse::MouseScrollUnit, touch::TouchPhase},
    prelude::*,
};
use serde::{Deserialize, Serialize};

use crate::{
    layout::read_action,
    persist::{SaveError, read_versioned},
    router::{FlagName, NavigationTree, Snapshot},
    screen::{Navigate, NavigationExt, NavigationState},
};

const VERSION: u32 = 1;

/// A recorded play-through: its device events, and the navigation states that it began and ended
/// in.
///
/// The inspector makes a recording and saves it to a file. Read that file with
/// [`Recording::from_ron`], and give the result to `Driver::replay` in a test.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Recording {
    version: u32,
    pub(crate) start: Vec<Order>,
    pub(crate) steps: Vec<Step>,
    /// The lines of each root's tree.
    pub(crate) end: Vec<String>,
}

/// Gamepads count from 0, in the order that they were first used.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Step {
    /// This many frames pass, in this many seconds.
    Frames(u32, f32),
    /// Its logical size, and its scale factor.
    Window(Vec2, f32),
    Key(KeyCode, Key, ButtonState),
    Cursor(Vec2),
    Mouse(MouseButton, ButtonState),
    Wheel(MouseScrollUnit, Vec2),
    Touch(u64, TouchPhase, Vec2),
    Button(usize, GamepadButton, f32),
    Axis(usize, GamepadAxis, f32),
    Unplug(usize),
    Order(Order),
}

/// What the inspector's panel can do. Roots count from 0, the primary one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Order {
    /// An action, as a layout file has it.
    Send(usize, String),
    OpenLink(usize, String),
    /// These flags are on, and all others off.
    Flags(Vec<FlagName>),
    SetTree(usize, NavigationTree),
    /// As `SetTree`, with every screen built anew.
    Rebuild(usize, NavigationTree),
}

impl Order {
    pub(crate) fn run(&self, world: &mut World) {
        let state = world.resource::<NavigationState>();
        let root = |index: &usize| state.roots().nth(*index);
        match self {
            Self::Send(index, text) => {
                let (Some(root), Ok(action)) = (root(index), read_action(text)) else { return };
                world.navigation().from(root).send(action);
            }
            Self::OpenLink(index, link) => {
                let Some(root) = root(index) else { return };
                world.navigation().from(root).open_link(link);
            }
            Self::Flags(on) => {
                for flag in
                    state.flags_on().into_iter().filter(|flag| !on.contains(flag)).chain(on.clone())
                {
                    world.navigation().set_flag(&flag, on.contains(&flag));
                }
            }
            Self::SetTree(index, tree) | Self::Rebuild(index, tree) => {
                let Some(root) = root(index) else { return };
                let mut tree = tree.clone();
                if matches!(self, Self::Rebuild(..)) {
                    let Some(current) = state.tree_of(root) else { return };
                    tree = Snapshot { tree, ..default() }.renumbered(current.last_key).tree;
                }
                world.navigation().from(root).set_tree(tree);
            }
        }
        world.flush();
    }

    fn fault(&self) -> Option<String> {
        match self {
            Self::Send(_, text) => read_action(text).err().map(|error| error.to_string()),
            Self::SetTree(_, tree) | Self::Rebuild(_, tree) => tree.check_structure().err(),
            Self::OpenLink(..) | Self::Flags(_) => None,
        }
    }
}

impl Step {
    fn fault(&self) -> Option<String> {
        let is_sound = match *self {
            Self::Frames(count, seconds) => {
                count > 0
                    && Duration::try_from_secs_f32(seconds)
                        .is_ok_and(|time| time.as_secs() < 1 << 24)
            }
            Self::Window(size, scale) => {
                size.extend(scale).is_finite() && size.min_element() >= 0.0 && scale > 0.0
            }
            Self::Cursor(place) | Self::Wheel(_, place) | Self::Touch(.., place) => {
                place.is_finite()
            }
            Self::Button(.., value) | Self::Axis(.., value) => value.is_finite(),
            Self::Key(..) | Self::Mouse(..) | Self::Unplug(_) => true,
            Self::Order(ref order) => return order.fault(),
        };
        (!is_sound).then(|| format!("`{self:?}` is out of range"))
    }
}

impl Recording {
    #[cfg(feature = "inspector")]
    pub(crate) fn new(start: Vec<Order>) -> Self {
        Self { version: VERSION, start, steps: Vec::new(), end: Vec::new() }
    }

    /// Reads a recording from the `content` of its file. `file` is only the name to use in errors.
    ///
    /// # Errors
    /// Fails if the recording is damaged, or is in a newer format.
    pub fn from_ron(file: &str, content: impl AsRef<[u8]>) -> Result<Self, SaveError> {
        let recording: Self = read_versioned(file, content.as_ref(), VERSION)?;
        let fault = recording
            .start
            .iter()
            .find_map(Order::fault)
            .or_else(|| recording.steps.iter().find_map(Step::fault));
        fault.map_or(Ok(recording), |cause| Err(SaveError::damaged(file, &cause)))
    }

    /// Returns the recording as RON text, with one step on each line.
    pub fn to_ron(&self) -> String {
        let style = ron::ser::PrettyConfig::new().depth_limit(2).new_line("\n");
        // Names, numbers and strings cannot fail to serialize.
        ron::ser::to_string_pretty(self, style).unwrap_or_default() + "\n"
    }
}

/// Every root's tree, with no keys, since those differ from run to run.
pub(crate) fn outline(state: &NavigationState) -> Vec<String> {
    let trees = state.roots().filter_map(|root| state.tree_of(root)).map(ToString::to_string);
    trees.collect::<String>().lines().map(String::from).collect()
}
