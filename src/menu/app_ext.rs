//! Registers what a layout's items name.

use std::{any::TypeId, fmt::Debug, sync::Arc};

use bevy::prelude::*;
use leafwing_input_manager::prelude::*;
use serde::{Serialize, de::DeserializeOwned};

use super::{
    item::{
        kind::{ItemContext, ItemKind},
        spawn::ItemLooks,
    },
    kinds::custom::{GameKind, GameKinds},
    rebinding::{self, PlayerNumber},
    registry::{ItemRegistry, LiveIn},
};
use crate::{
    layout::{ItemTag, ScreenOptions},
    router::{CommandName, ScreenName, Value},
    screen::{MenuCommand, Phrase, add_command, add_options_by_name},
};

/// Methods on `App` that register what a layout's items name, such as commands, options and
/// bindings. Other methods compute a screen's options and replace the loading view.
///
/// You can call them before or after the plugins are added.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::prelude::*;
/// # use leafwing_input_manager::prelude::*;
/// # #[derive(Actionlike, Reflect, Clone, Debug, PartialEq, Eq, Hash)] enum Hero { Jump }
/// App::new()
///     .add_menu_command("new_game", || info!("a new game"))
///     .add_item_options("resolutions", || vec![("720p".to_owned(), (1280, 720))])
///     .add_custom_item("logo", |row: In<Entity>, mut commands: Commands| {
///         commands.entity(*row).with_child(Text::new("Moss and Stone"));
///     })
///     .add_bindings(InputMap::new([(Hero::Jump, KeyCode::Space)]));
/// ```
pub trait MenuAppExt {
    /// Registers the system that the action `Run(name)` runs.
    fn add_menu_command<M>(
        &mut self,
        name: impl Into<CommandName>,
        run: impl IntoSystem<(), (), M> + 'static,
    ) -> &mut Self;

    /// Registers the system that lists the labels and values for an item with `options: name`, such
    /// as a `Dropdown`. The system runs whenever such an item is drawn again or pressed.
    fn add_item_options<V: Serialize + 'static, M>(
        &mut self,
        name: impl Into<String>,
        list: impl IntoSystem<(), Vec<(String, V)>, M> + 'static,
    ) -> &mut Self;

    /// Registers the system that fills the item `Custom(row: name)`. The system is given the item's
    /// entity, which is an empty node.
    fn add_custom_item<M>(
        &mut self,
        name: impl Into<String>,
        build: impl IntoSystem<In<Entity>, (), M> + 'static,
    ) -> &mut Self;

    /// Registers a system that computes options for every screen with this name. The system runs
    /// every frame, even while no such screen is open. Use it for the title or the badge of a tab,
    /// for example.
    ///
    /// ```
    /// # use bevy::prelude::*;
    /// # use bevy_screen_nav::prelude::*;
    /// # #[derive(Resource)] struct Unread(u32);
    /// App::new().add_options_for("Mail", |unread: Res<Unread>| {
    ///     ScreenOptions::new().badge(unread.0.to_string())
    /// });
    /// ```
    fn add_options_for<M>(
        &mut self,
        name: impl Into<ScreenName>,
        compute: impl IntoSystem<(), ScreenOptions, M> + 'static,
    ) -> &mut Self;

    /// Registers the system that draws the loading view, which shows while a screen is slow to
    /// load. It replaces the default progress bar.
    ///
    /// The system is given an empty node to fill. That node's parent is the screen, which has a
    /// [`ScreenLoading`](crate::screen::ScreenLoading).
    fn add_loading_view<M>(
        &mut self,
        build: impl IntoSystem<In<Entity>, (), M> + 'static,
    ) -> &mut Self;

    /// Lets a `Bindings` item rebind the leafwing actions `A`, and lets an
    /// [`ActionGlyph`](super::ActionGlyph) show them.
    ///
    /// Spawn your players with the same `defaults`. The plugin then applies each player's changes
    /// to that player's `InputMap<A>`.
    fn add_bindings<A: Actionlike>(&mut self, defaults: InputMap<A>) -> &mut Self;
}

impl MenuAppExt for App {
    fn add_menu_command<M>(
        &mut self,
        name: impl Into<CommandName>,
        run: impl IntoSystem<(), (), M> + 'static,
    ) -> &mut Self {
        let system = self.world_mut().register_system(run);
        add_command(self.world_mut(), name.into(), MenuCommand::Plain(system));
        self
    }

    fn add_item_options<V: Serialize + 'static, M>(
        &mut self,
        name: impl Into<String>,
        list: impl IntoSystem<(), Vec<(String, V)>, M> + 'static,
    ) -> &mut Self {
        let system = self.world_mut().register_system(list);
        let supply = move |world: &mut World| {
            let listed = world.run_system(system).map_err(|error| error.to_string())?;
            listed
                .into_iter()
                .map(|(label, value)| {
                    Ok((
                        Phrase::Text(label),
                        Value::new(&value).map_err(|error| error.to_string())?,
                    ))
                })
                .collect()
        };
        registry(self).options.insert(name.into(), Arc::new(supply));
        self
    }

    fn add_custom_item<M>(
        &mut self,
        name: impl Into<String>,
        build: impl IntoSystem<In<Entity>, (), M> + 'static,
    ) -> &mut Self {
        let system = self.world_mut().register_system(build);
        add_game_kind(self, name.into(), GameKind::System(system));
        self
    }

    fn add_options_for<M>(
        &mut self,
        name: impl Into<ScreenName>,
        compute: impl IntoSystem<(), ScreenOptions, M> + 'static,
    ) -> &mut Self {
        let system = self.world_mut().register_system(compute);
        add_options_by_name(self.world_mut(), name.into(), system);
        self
    }

    fn add_loading_view<M>(
        &mut self,
        build: impl IntoSystem<In<Entity>, (), M> + 'static,
    ) -> &mut Self {
        registry(self).loading_view = Some(self.world_mut().register_system(build));
        self
    }

    fn add_bindings<A: Actionlike>(&mut self, defaults: InputMap<A>) -> &mut Self {
        rebinding::add_action_map(self, &defaults);
        self
    }
}

/// Methods on `App` that register commands that take a value, add kinds of item, and replace the
/// look of the plugin's kinds.
///
/// You can call them before or after the plugins are added.
pub trait ItemAppExt {
    /// Registers the system that the action `Run(name, value)` runs, with the value as its input. A
    /// value that cannot be read as a `T` is a layout error, with its file and line.
    ///
    /// ```
    /// # use bevy::prelude::*;
    /// # use bevy_screen_nav::prelude::*;
    /// // Button(label: "Buy", action: Run("buy", "{ware.id}"))
    /// App::new().add_menu_command_with("buy", |In(id): In<u32>| info!("bought ware {id}"));
    /// ```
    fn add_menu_command_with<T: DeserializeOwned + 'static, M>(
        &mut self,
        name: impl Into<CommandName>,
        run: impl IntoSystem<In<T>, (), M> + 'static,
    ) -> &mut Self;

    /// Registers `T` as the kind of item that a layout lists as `Custom(row: name, params: (..))`.
    /// Each item's `params` are deserialised into a `T`.
    ///
    /// A param that is unknown, missing or of the wrong type is a layout error, with its file and
    /// line.
    fn add_item_kind<T: ItemKind + DeserializeOwned>(
        &mut self,
        name: impl Into<String>,
    ) -> &mut Self;

    /// Replaces the look of one of the plugin's kinds: `draw` spawns the nodes of every item of
    /// that kind. The items behave as before.
    ///
    /// For `Bindings`, `draw` draws the row of each action. If you give a kind several looks, the
    /// last is used.
    ///
    /// A look for `Custom`, `Setting` or `AllSettings` is ignored, and an error is logged. Your own
    /// kinds draw themselves, and a ready-made setting has the look of the kind that it stands for.
    ///
    /// ```
    /// # use bevy::prelude::*;
    /// # use bevy_screen_nav::{layout::ItemTag, menu::*, prelude::*};
    /// App::new().add_item_look(ItemTag::Toggle, |item| {
    ///     item.draw_row();
    ///     let lamp = Node { width: px(24), height: px(24), ..default() };
    ///     let lamp = item.add_part(item.entity(), lamp);
    ///     item.paint(lamp, |lamp, look| {
    ///         let is_on = look.state.fraction > 0.0;
    ///         lamp.insert(BackgroundColor(if is_on { look.accent() } else { Color::BLACK }));
    ///     });
    /// });
    /// ```
    fn add_item_look(
        &mut self,
        kind: ItemTag,
        draw: impl Fn(&mut ItemContext<'_>) + Send + Sync + 'static,
    ) -> &mut Self;
}

impl ItemAppExt for App {
    fn add_menu_command_with<T: DeserializeOwned + 'static, M>(
        &mut self,
        name: impl Into<CommandName>,
        run: impl IntoSystem<In<T>, (), M> + 'static,
    ) -> &mut Self {
        let system = self.world_mut().register_system(run);
        add_command(self.world_mut(), name.into(), MenuCommand::with_value(system));
        self
    }

    fn add_item_kind<T: ItemKind + DeserializeOwned>(
        &mut self,
        name: impl Into<String>,
    ) -> &mut Self {
        add_game_kind(self, name.into(), GameKind::of::<T>());
        self
    }

    fn add_item_look(
        &mut self,
        kind: ItemTag,
        draw: impl Fn(&mut ItemContext<'_>) + Send + Sync + 'static,
    ) -> &mut Self {
        if kind == ItemTag::Custom {
            error!("a look for `Custom` is not used: a game's own kinds draw themselves");
        } else if matches!(kind, ItemTag::Setting | ItemTag::AllSettings) {
            error!(
                "a look for `{kind:?}` is not used: it has the look of the kind that it stands for"
            );
        } else {
            self.world_mut().get_resource_or_init::<ItemLooks>().0.push((kind, Arc::new(draw)));
        }
        self
    }
}

/// Methods on `App` for rebinding, beyond [`MenuAppExt::add_bindings`]. They register
/// bevy_enhanced_input's contexts, give a player defaults of their own, and say which actions are
/// in use at the same time.
///
/// You can call them before or after the plugins are added.
pub trait RebindingAppExt {
    /// Lets a `Bindings` item rebind the actions of the bevy_enhanced_input context `C`, and lets a
    /// `Glyph` item show them.
    ///
    /// `defaults` is the `actions!` bundle that you spawn players with. The plugin then applies
    /// each player's changes to that player's context.
    ///
    /// ```
    /// # use bevy::prelude::*;
    /// # use bevy_enhanced_input::prelude::*;
    /// # use bevy_screen_nav::menu::RebindingAppExt;
    /// # #[derive(Component)] struct Hero;
    /// # #[derive(InputAction)] #[action_output(bool)] struct Jump;
    /// fn hero_actions() -> impl Bundle {
    ///     actions!(Hero[(Action::<Jump>::new(), bindings![KeyCode::Space, GamepadButton::South])])
    /// }
    ///
    /// App::new().add_context_bindings::<Hero>(hero_actions()); // for `Bindings("Hero")`
    /// ```
    #[cfg(feature = "enhanced_input")]
    fn add_context_bindings<C: Component>(&mut self, defaults: impl Bundle) -> &mut Self;

    /// Gives one player default bindings for `A` that differ from those given to `add_bindings`, as
    /// when two players share a keyboard.
    ///
    /// That player's rows then show the right bindings, and find the right clashes, even before the
    /// player is spawned.
    fn add_bindings_for<A: Actionlike>(
        &mut self,
        player: PlayerNumber,
        defaults: InputMap<A>,
    ) -> &mut Self;

    /// Gives one player default bindings of their own for the bevy_enhanced_input context `C`, as
    /// [`add_bindings_for`](Self::add_bindings_for) does for leafwing actions.
    #[cfg(feature = "enhanced_input")]
    fn add_context_bindings_for<C: Component>(
        &mut self,
        player: PlayerNumber,
        defaults: impl Bundle,
    ) -> &mut Self;

    /// Declares that the actions of `A` are in use during `mode`, such as walking or driving. `A`
    /// is a leafwing action type or a bevy_enhanced_input context. Call this once for each mode of
    /// `A`.
    ///
    /// Two actions may share a binding if both have modes and they have no mode in common. An
    /// action with no mode is in use during every mode. A mode is any value of yours, and modes are
    /// compared by their `Debug` text.
    ///
    /// ```
    /// # use bevy::prelude::*;
    /// # use bevy_screen_nav::menu::RebindingAppExt;
    /// # struct Walker; struct Car;
    /// #[derive(Debug)]
    /// enum Mode { OnFoot, Driving }
    ///
    /// App::new().add_actions_mode::<Walker>(Mode::OnFoot).add_actions_mode::<Car>(Mode::Driving);
    /// ```
    fn add_actions_mode<A: 'static>(&mut self, mode: impl Debug) -> &mut Self;

    /// Declares that one leafwing action is in use during a [mode](Self::add_actions_mode). The
    /// action's own modes replace those of its type.
    fn add_single_action_mode<A: Actionlike>(&mut self, action: A, mode: impl Debug) -> &mut Self;
}

impl RebindingAppExt for App {
    #[cfg(feature = "enhanced_input")]
    fn add_context_bindings<C: Component>(&mut self, defaults: impl Bundle) -> &mut Self {
        rebinding::add_context::<C>(self, defaults);
        self
    }

    fn add_bindings_for<A: Actionlike>(
        &mut self,
        player: PlayerNumber,
        defaults: InputMap<A>,
    ) -> &mut Self {
        registry(self).players_defaults.push((
            TypeId::of::<A>(),
            player.0,
            rebinding::map_lines(&defaults),
        ));
        self
    }

    #[cfg(feature = "enhanced_input")]
    fn add_context_bindings_for<C: Component>(
        &mut self,
        player: PlayerNumber,
        defaults: impl Bundle,
    ) -> &mut Self {
        registry(self).players_defaults.push((
            TypeId::of::<C>(),
            player.0,
            rebinding::context_lines::<C>(defaults),
        ));
        self
    }

    fn add_actions_mode<A: 'static>(&mut self, mode: impl Debug) -> &mut Self {
        registry(self).modes.push(LiveIn {
            actions: TypeId::of::<A>(),
            action: None,
            mode: format!("{mode:?}"),
        });
        self
    }

    fn add_single_action_mode<A: Actionlike>(&mut self, action: A, mode: impl Debug) -> &mut Self {
        let action = Some(format!("{action:?}"));
        registry(self).modes.push(LiveIn {
            actions: TypeId::of::<A>(),
            action,
            mode: format!("{mode:?}"),
        });
        self
    }
}

fn add_game_kind(app: &mut App, name: String, kind: GameKind) {
    app.world_mut().get_resource_or_init::<GameKinds>().0.insert(name, kind);
}

fn registry(app: &mut App) -> &mut ItemRegistry {
    app.world_mut().get_resource_or_init::<ItemRegistry>().into_inner()
}
