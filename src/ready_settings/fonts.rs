//! Has Bevy's text fall back to the fonts of the game's languages, for characters that its own font
//! lacks.

use bevy::{prelude::*, text::FontCx};
use parley::fontique::{FallbackKey, FamilyId, Script, ScriptExt};

use super::language::Languages;

/// The families that were last made fallbacks, in order. Bevy forgets all fallbacks when any font
/// is dropped, and each family then has a new id.
#[derive(Default)]
pub(super) struct Fallbacks(Vec<FamilyId>);

pub(super) fn set_fallbacks(
    languages: Res<Languages>,
    fonts: Res<Assets<Font>>,
    mut context: ResMut<FontCx>,
    mut texts: Query<&mut TextFont>,
    mut known: Local<Fallbacks>,
) {
    let collection = &mut context.bypass_change_detection().collection;
    // Japanese and Chinese draw the same characters differently, so the order matters.
    let current = languages.in_force;
    let of = |in_force: bool| {
        languages.fonts.iter().filter(move |own| (Some(own.0) == current) == in_force)
    };
    let loaded = || of(true).chain(of(false)).filter_map(|(_, font)| fonts.get(font));
    if loaded().filter_map(|own| collection.family_id(&own.alias)).eq(known.0.iter().copied()) {
        return;
    }
    let all: Vec<FamilyId> = loaded().filter_map(|own| collection.family_id(&own.alias)).collect();
    // A font may have any part of a script, so each is offered for all of them.
    for &(script, _) in Script::all_samples() {
        let key = FallbackKey::new(script, None);
        let others: Vec<FamilyId> =
            collection.fallback_families(key).filter(|own| !known.0.contains(own)).collect();
        collection.set_fallbacks(key, all.iter().copied().chain(others));
    }
    known.0 = all;
    texts.iter_mut().for_each(|mut font| font.set_changed());
}
