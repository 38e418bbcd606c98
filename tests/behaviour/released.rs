//! What games have stored with a release still resolves.

use bevy::reflect::TypePath;

use crate::support::*;

/// Each line is a type's path, then `Component` or `Resource` if it was registered as one.
const TYPE_PATHS: &str = concat!(
    include_str!("../fixtures/type-paths-v0.1.txt"),
    include_str!("../fixtures/type-paths-662bc8e.txt"),
);

#[test]
fn every_released_type_path_resolves() {
    let app = app();
    let registry = app.world().resource::<AppTypeRegistry>().read();
    let is_built = |line: &&str| cfg!(feature = "inspector") || !line.contains("::inspector::");
    for line in TYPE_PATHS.lines().filter(is_built) {
        let (path, kind) = line.split_once(' ').unwrap_or((line, ""));
        let found = registry.get_with_type_path(path).unwrap_or_else(|| {
            panic!("`{path}` has moved: keep its old path with `#[type_path = \"..\"]`")
        });
        assert!(kind != "Component" || found.contains::<ReflectComponent>(), "{line}");
        assert!(kind != "Resource" || found.contains::<ReflectResource>(), "{line}");
    }
    assert!(TYPE_PATHS.lines().count() > 150);
}

#[test]
fn the_names_that_handles_and_meta_files_hold_are_unchanged() {
    assert_eq!(Layout::type_path(), "bevy_screen_nav::layout::builder::Layout");
    let assets = app().world().resource::<AssetServer>().clone();
    for loader in [
        "bevy_screen_nav::layout::loader::LayoutLoader",
        "bevy_screen_nav::chrome::theme_file::ThemeLoader",
        "bevy_screen_nav::screen::TranslationLoader",
    ] {
        let found = bevy::tasks::block_on(assets.get_asset_loader_with_type_name(loader));
        assert!(found.is_ok(), "{loader}");
    }
}
