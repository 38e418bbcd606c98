//! What a user of the crate can count on, whichever item they pick.

use std::collections::BTreeSet;

use crate::plugins::code_under;

/// Naming an item that two globs bring in does not compile.
macro_rules! unambiguous {
    ($($name:ident)*) => {
        mod globs {
            #[expect(unused_imports, reason = "they are here to clash")]
            pub use {bevy::prelude::*, bevy_screen_nav::prelude::*, leafwing_input_manager::prelude::*};

            // The two that the manual has a game choose.
            #[cfg(feature = "enhanced_input")]
            #[expect(unused_imports, reason = "they are here to clash")]
            pub use bevy_enhanced_input::prelude::{Action, Binding, *};
        }
        #[expect(unused_imports, reason = "resolving them is the test")]
        use globs::{Activate as _, $($name as _),*};
        const NAMED: &[&str] = &[$(stringify!($name)),*];
    };
}

unambiguous! {
    Action ActionButton ActionGlyph ItemAppExt ItemChanged MenuAppExt OnScreenKeyboard ScreenItem ActionRouted ActiveDevice BackBehavior BackPressed BackUnhandled Binding
    Build CaptureInput Configure CursorMode Destination DetentChanged DirectionPressed DisplaySettings DormantScreen
    DrawerStyle Edge Feedback FillHeader FillRow VirtualList
    FocusGroup Focusable FocusedControl FocusedScreen FollowEnd
    GameInputAppExt GamepadBrand GamepadLost Glyph GroupEntry Guard HoldStart IncomingLink
    InputCaptured InputMode KeepsDirections KeepsDrags Layout LinkAppExt LinkFailed LinkVerdict MenuAction MenuBindings
    MenuFeedback Navigate Navigation NavigationAppExt NavigationChanged NavigationExt
    NavigationPlugins NavigationReady NavigationRoot NavigationState NavigationSystems Neighbours
    Outcome OwnsGamepad Params Persist PopupDismissed PopupScope Presentation RemovalBlocked SafeArea Screen ScreenBlurred
    ScreenDidBlur ScreenDidFocus ScreenEntry ScreenFocused ScreenLoading SharedElement Translated TranslationFile Translator
    ScreenName ScreenOptions
    ScreenParamsChanged ScreenRemoved SearchChanged Shortcut ShownScreen SkipInAudit Slot Splash Styled
    TabBar TabPressed Theme ThemeFile ThemedText TiedToFocus TiedToScreen Transition
    TransitionAppExt TransitionEnded TransitionStarted Unfocusable WhenCovered menu_button
    menu_has_input screen_focused screen_shown
}

#[test]
fn the_whole_prelude_can_be_named_beside_those_of_bevy_and_the_input_crates() {
    let prelude = include_str!("../../src/lib.rs")
        .split("pub use crate::{")
        .nth(1)
        .and_then(|rest| rest.split(';').next());
    let words = prelude
        .unwrap()
        .split([',', '{', '}'])
        .filter_map(|path| path.rsplit(':').next())
        .map(str::trim);
    assert_eq!(
        words.filter(|name| !name.is_empty()).collect::<BTreeSet<_>>(),
        NAMED.iter().copied().collect()
    );
}

#[test]
fn public_components_and_resources_are_reflected() {
    let code = code_under(concat!(env!("CARGO_MANIFEST_DIR"), "/src").as_ref());
    let mut checked = 0;
    for item in code.split("#[derive(").skip(1) {
        let (derives, rest) = item.split_once(")]").unwrap();
        let header = rest.split(['{', ';']).next().unwrap();
        // The far ends of these relationships must be `pub`, but cannot be named.
        let is_public = ["pub struct", "pub enum"].iter().any(|kind| header.contains(kind))
            && !header.contains("Ties(");
        for kind in
            ["Component", "Resource"].into_iter().filter(|kind| is_public && derives.contains(kind))
        {
            checked += 1;
            let reflects =
                header.split("#[reflect(").nth(1).and_then(|rest| rest.split(")]").next());
            assert!(reflects.is_some_and(|traits| traits.contains(kind)), "{header}");
        }
    }
    assert!(checked > 40, "{checked}");
}
