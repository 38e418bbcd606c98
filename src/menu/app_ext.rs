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

/// Registers what a layout's items name, and what stands in for a screen that is not built yet.
/// Use it before or after the plugins are added.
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
    /// Registers the system that `Run(name)` runs.
    fn add_menu_command<M>(
        &mut self,
        name: impl Into<CommandName>,
        run: impl IntoSystem<(), (), M> + 'static,
    ) -> &mut Self;

    /// Registers the system that lists the labels and values for `options: name`. It runs whenever
    /// such a row is drawn again or pressed.
    fn add_item_options<V: Serialize + 'static, M>(
        &mut self,
        name: impl Into<String>,
        list: impl IntoSystem<(), Vec<(String, V)>, M> + 'static,
    ) -> &mut Self;

    /// Registers the system that fills the row `Custom(name)`, which it is given as an empty node.
    fn add_custom_item<M>(
        &mut self,
        name: impl Into<String>,
        build: impl IntoSystem<In<Entity>, (), M> + 'static,
    ) -> &mut Self;

    /// Computes options for every screen of this name, every frame, whether it is open or not: the
    /// title and badge of a tab, for example.
    ///
    /// ```
    /// # use bevy::prelude::*;
    /// # use bevy_screen_nav::prelude::*;
    /// # #[derive(Resource)] struct Unread(u32);
    /// App::new().add_options_for("Mail", |unread: Res<Unread>| ScreenOptions::new().badge(unread.0.to_string()));
    /// ```
    fn add_options_for<M>(
        &mut self,
        name: impl Into<ScreenName>,
        compute: impl IntoSystem<(), ScreenOptions, M> + 'static,
    ) -> &mut Self;

    /// Registers the system that fills the view of a screen that is slow to load, in place of the
    /// default. It is given an empty node, whose parent is the screen with its
    /// [`ScreenLoading`](crate::screen::ScreenLoading).
    fn add_loading_view<M>(
        &mut self,
        build: impl IntoSystem<In<Entity>, (), M> + 'static,
    ) -> &mut Self;

    /// Lets `Bindings` rebind the actions of `A`, and [`ActionGlyph`](super::ActionGlyph) show
    /// them. Spawn players with the same `defaults`: each `InputMap<A>` gets its player's changes
    /// by itself.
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

/// Adds commands that take a value and kinds of item, and replaces the look of any kind. Use it
/// before or after the plugins are added.
pub trait ItemAppExt {
    /// Registers the system that `Run(name, value)` runs. A value that is no `T` is a located
    /// layout error.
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

    /// Lets `Custom(row: name, params: (..))` make a `T` out of its `params`. A param that is
    /// unknown, missing or of the wrong type is then a located layout error.
    fn add_item_kind<T: ItemKind + DeserializeOwned>(
        &mut self,
        name: impl Into<String>,
    ) -> &mut Self;

    /// Has `draw` spawn the nodes of every item of one kind. The items still behave as their kind
    /// does. For `Bindings`, it draws each action's row. `Custom` takes no look.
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

/// Rebinds bevy_enhanced_input's actions, gives a player defaults of their own, and says which
/// actions are live together. Use it before or after the plugins are added.
pub trait RebindingAppExt {
    /// Lets `Bindings` rebind the actions of the context `C`, and `Glyph` show them. `defaults` is
    /// the `actions!` that players are spawned with, and each gets its player's changes by itself.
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

    /// Gives one player other defaults for `A` than `add_bindings` has, as when two share a
    /// keyboard. Their rows and their clashes are then right before they are spawned.
    fn add_bindings_for<A: Actionlike>(
        &mut self,
        player: PlayerNumber,
        defaults: InputMap<A>,
    ) -> &mut Self;

    /// Does what [`add_bindings_for`](Self::add_bindings_for) does, for the context `C`.
    #[cfg(feature = "enhanced_input")]
    fn add_context_bindings_for<C: Component>(
        &mut self,
        player: PlayerNumber,
        defaults: impl Bundle,
    ) -> &mut Self;

    /// Says that the actions of `A`, a leafwing action type or a context, are live in `mode`. Call
    /// it once for each of their modes.
    ///
    /// Two actions that have modes, and none in common, may have the same binding. An action with
    /// no mode is live in all. A mode is any value of yours, and is known by its `Debug` text.
    ///
    /// ```
    /// # use bevy::prelude::*;
    /// # use bevy_screen_nav::menu::RebindingAppExt;
    /// # struct Walker; struct Car;
    /// #[derive(Debug)]
    /// enum Mode { OnFoot, Driving }
    ///
    /// App::new().actions_live_in::<Walker>(Mode::OnFoot).actions_live_in::<Car>(Mode::Driving);
    /// ```
    fn actions_live_in<A: 'static>(&mut self, mode: impl Debug) -> &mut Self;

    /// Gives one leafwing action a [mode](Self::actions_live_in), in place of those of its type.
    fn action_lives_in<A: Actionlike>(&mut self, action: A, mode: impl Debug) -> &mut Self;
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

    fn actions_live_in<A: 'static>(&mut self, mode: impl Debug) -> &mut Self {
        registry(self).modes.push(LiveIn {
            actions: TypeId::of::<A>(),
            action: None,
            mode: format!("{mode:?}"),
        });
        self
    }

    fn action_lives_in<A: Actionlike>(&mut self, action: A, mode: impl Debug) -> &mut Self {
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
