//! Logs what the player sees, for `scripts/test-web`, which cannot look into a canvas. A game needs none of this.

use bevy::prelude::*;
use bevy_screen_nav::{
    prelude::*,
    screen::{Inert, ScreenHold},
};
use serde_json::{Map, json};

pub fn plugin(app: &mut App) {
    app.add_systems(Last, report);
}

fn report(
    texts: Query<(Entity, &Text, &UiGlobalTransform, &ComputedNode, &InheritedVisibility)>,
    parents: Query<&ChildOf>,
    inert: Query<(), With<Inert>>,
    focused: Query<(), With<FocusedControl>>,
    moving: Query<(), With<ScreenHold>>,
    brands: Query<&Glyph>,
    (state, area): (Res<NavigationState>, Res<SafeArea>),
    mut last: Local<String>,
) {
    let (mut places, mut focus) = (Map::new(), Vec::new());
    for (node, text, place, size, visibility) in &texts {
        let around = || parents.iter_ancestors(node);
        if visibility.get() && !size.is_empty() && !around().any(|above| inert.contains(above)) {
            places.insert(text.0.clone(), json!(place.translation.round().to_array()));
            focus.extend(around().any(|above| focused.contains(above)).then_some(&text.0));
        }
    }
    let seen = json!({
        "path": state.focused_path().to_string(),
        "texts": places,
        "focus": focus,
        "moving": !moving.is_empty(),
        "brands": brands.iter().map(|glyph| format!("{:?}", glyph.brand)).collect::<Vec<_>>(),
        "insets": [area.top_left.to_array(), area.bottom_right.to_array()],
    })
    .to_string();
    if seen != *last {
        info!("seen: {seen}");
        *last = seen;
    }
}
