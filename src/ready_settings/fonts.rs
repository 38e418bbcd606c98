//! Has Bevy's text fall back to the fonts of the game's languages, for characters that its own font
//! lacks.

use bevy::{prelude::*, text::FontCx};
use parley::fontique::{Collection, FallbackKey, FamilyId, Script, ScriptExt};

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
    let all: Vec<(FamilyId, &Font)> =
        loaded().filter_map(|own| Some((collection.family_id(&own.alias)?, own))).collect();
    for &(script, sample) in Script::all_samples() {
        // Digits and signs that stand alone count as Latin.
        let fits = |(id, font): &&(FamilyId, &Font)| {
            script == Script::from_bytes(*b"Latn") || has_any_of(collection, *id, font, sample)
        };
        let mut wanted: Vec<FamilyId> = all.iter().filter(fits).map(|own| own.0).collect();
        if !wanted.is_empty() {
            let key = FallbackKey::new(script, None);
            let others: Vec<FamilyId> = collection.fallback_families(key).collect();
            wanted.extend(others.into_iter().filter(|own| !known.0.contains(own)));
            collection.set_fallbacks(key, wanted.into_iter());
        }
    }
    known.0 = all.iter().map(|own| own.0).collect();
    texts.iter_mut().for_each(|mut font| font.set_changed());
}

fn has_any_of(collection: &mut Collection, id: FamilyId, font: &Font, sample: &str) -> bool {
    let index = collection.family(id).and_then(|own| Some(own.default_font()?.charmap_index()));
    let characters = index.and_then(|own| own.charmap(font.data.as_ref()));
    characters.is_some_and(|all| sample.chars().any(|own| all.map(own).is_some_and(|id| id != 0)))
}
