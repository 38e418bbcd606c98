//! `Glyph`: the key or button that one of the game's actions is bound to now.

use bevy::prelude::*;

use crate::{
    layout::{Key, Keys},
    menu::{
        item::{
            check::ItemCheck,
            kind::{ItemContext, ItemKind},
            parts::unshrinking,
        },
        rebinding::ActionGlyph,
        registry::ItemRegistry,
    },
};

pub(super) struct BoundGlyph;

/// The name of the action's type, and that of the action.
fn names(keys: &Keys) -> Option<(&str, &str)> {
    keys.glyph_of.as_ref()?.split_once('.')
}

impl ItemKind for BoundGlyph {
    fn check(&self, check: &mut ItemCheck<'_>) {
        let Some((kind, action)) = names(check.keys()) else {
            return check.key_fault(
                Key::GlyphOf,
                "expected an action with its type, as in `Hero.Jump`".into(),
            );
        };
        let all = &check.world.resource::<ItemRegistry>().actions;
        check.expect_name(
            Key::GlyphOf,
            kind,
            &all.names(),
            "is not registered with `add_bindings`",
        );
        if let Some(actions) = all.get(kind) {
            let known: Vec<&str> =
                actions.defaults.iter().map(|line| line.action.as_str()).collect();
            check.expect_name(Key::GlyphOf, action, &known, &format!("is no action of `{kind}`"));
        }
    }

    fn build(&self, item: &mut ItemContext<'_>) {
        item.insert(Label);
    }

    fn draw(&self, item: &mut ItemContext<'_>) {
        item.let_pointer_through();
        item.set_node(Node { align_items: AlignItems::Center, ..unshrinking() });
        if let Some(glyph) =
            names(item.keys()).map(|(kind, action)| ActionGlyph::named(kind, action))
        {
            let parent = ChildOf(item.entity());
            item.world.spawn((glyph, parent));
        }
    }
}
