//! Registers what a layout's items name.

use std::sync::Arc;

use bevy::prelude::*;
use leafwing_input_manager::prelude::*;
use serde::Serialize;

use super::{rebinding, registry::Registry};
use crate::{
    layout::ScreenOptions,
    router::{CommandName, ScreenName, Value},
    screen::{add_command, add_options_by_name},
};

/// Registers what a layout's items name, and what stands in for a screen that is not built yet. It can be used before or after the plugins are added.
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

    /// Registers the system that lists the labels and values for `options: name`. It runs whenever such a row is
    /// drawn again or pressed.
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

    /// Computes options for every screen of this name, every frame, whether it is open or not: the title and badge of a
    /// tab, for example.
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

    /// Registers the system that fills the view of a screen that is slow to load, in place of the default. It is given an
    /// empty node, whose parent is the screen with its [`ScreenLoading`](crate::screen::ScreenLoading).
    fn add_loading_view<M>(
        &mut self,
        build: impl IntoSystem<In<Entity>, (), M> + 'static,
    ) -> &mut Self;

    /// Lets `Bindings` rebind the actions of `A`, and [`ActionGlyph`](super::ActionGlyph) show them. Spawn players with
    /// the same `defaults`: each `InputMap<A>` gets its player's changes by itself.
    fn add_bindings<A: Actionlike>(&mut self, defaults: InputMap<A>) -> &mut Self;
}

impl MenuAppExt for App {
    fn add_menu_command<M>(
        &mut self,
        name: impl Into<CommandName>,
        run: impl IntoSystem<(), (), M> + 'static,
    ) -> &mut Self {
        let system = self.world_mut().register_system(run);
        add_command(self.world_mut(), name.into(), system);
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
                    Ok((label, Value::new(&value).map_err(|error| error.to_string())?))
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
        registry(self).rows.insert(name.into(), system);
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
        let is_new = !registry(self).has_actions::<A>();
        let actions = rebinding::register(self, &defaults, is_new);
        registry(self).actions.insert(A::short_type_path().to_owned(), actions);
        self
    }
}

fn registry(app: &mut App) -> &mut Registry {
    app.world_mut().get_resource_or_init::<Registry>().into_inner()
}
