//! A layout, as the text of a file that loads equal.

mod action;
mod fields;
mod item;
mod style;

use super::{
    builder::{Layout, LayoutEntry, ScreenEntry, Shared},
    error::LayoutError,
    index::LayoutIndex,
    options::{ScreenOptions, option_table},
    waits::{Advance, ScreenAsset, ScreenAssets},
};
use crate::router::Identity;

pub(super) use item::item;

use action::action;
use fields::{Fields, Written, colour, indented, list, params, seconds, sound, value};
use item::items as item_list;
use style::styled;

impl Layout {
    /// Writes the layout as the text of a `.nav.ron` file, which loads as an equal layout. The
    /// content of any included file is written out in place.
    ///
    /// # Errors
    /// Fails if the layout has faults, or has something that a file cannot hold: an id function or
    /// an asset's handle.
    pub fn to_ron(&self) -> Result<String, LayoutError> {
        LayoutIndex::new(self)?;
        navigator(self).map(|text| text + "\n").map_err(|cause| LayoutError::single(None, cause))
    }
}

impl Fields {
    fn options(&mut self, options: &ScreenOptions) -> Result<(), String> {
        let mut fields = Self::default();
        for (key, text) in options.written() {
            fields.add(key, text.map_err(|cause| format!("`{key}` {cause}"))?);
        }
        if !fields.0.is_empty() {
            self.add("options", fields.close(""));
        }
        Ok(())
    }

    fn shared(&mut self, shared: &Shared) -> Result<(), String> {
        self.if_some("path", shared.path.as_ref())?;
        self.flags("when", &shared.when)?;
        self.flags("unless", &shared.unless)?;
        self.flags("reset_on", &shared.reset_on)?;
        self.options(&shared.options)
    }

    fn entries(&mut self, entries: &[LayoutEntry]) -> Result<(), String> {
        let written = entries.iter().map(|entry| match entry {
            LayoutEntry::Screen(own) => {
                screen(own).map_err(|cause| format!("in `{}`: {cause}", own.name))
            }
            LayoutEntry::Group(group) => {
                let mut fields = Self::default();
                fields.shared(&group.shared)?;
                fields.entries(&group.entries)?;
                Ok(fields.close("Group"))
            }
        });
        self.add("screens", format!("[\n{}]", indented(&written.collect::<Result<Vec<_>, _>>()?)));
        Ok(())
    }
}

fn navigator(layout: &Layout) -> Written {
    let (rules, mut fields) = (&layout.rules, Fields::default());
    fields.if_some("initial", rules.initial.as_ref())?;
    fields.if_some("router", rules.router.as_ref())?;
    fields.unless_default("back_behavior", &rules.back_behavior)?;
    fields.unless_default("default_open", &rules.default_open)?;
    fields.unless_default("remember_unhandled", &rules.remember_unhandled)?;
    fields.options(&layout.options)?;
    fields.entries(&layout.entries)?;
    Ok(fields.close(&value(&rules.kind)?))
}

fn screen(screen: &ScreenEntry) -> Written {
    let mut fields = Fields::default();
    fields.add("name", value(&screen.name)?);
    fields.shared(&screen.shared)?;
    fields.unless_default("aliases", &screen.aliases)?;
    fields.unless_default("exact", &screen.exact)?;
    fields.unless_default("single", &screen.single)?;
    match &screen.identity {
        Some(Identity::Param(key)) => fields.add("id_param", value(key)?),
        Some(Identity::Function(_)) => {
            return Err("a file cannot hold an id function; use `id_param`".into());
        }
        None => {}
    }
    if !screen.params.is_empty() {
        fields.add("params", params(&screen.params)?);
    }
    if !screen.items.is_empty() {
        fields.add("items", item_list(&screen.items)?);
    }
    if let Some(inner) = &screen.navigator {
        fields.add("navigator", navigator(inner)?);
    }
    Ok(fields.close("Screen"))
}

fn advance(advance: &Advance) -> Written {
    let mut fields = Fields::default();
    fields.if_some("after", advance.after.map(|time| time.as_secs_f64()).as_ref())?;
    fields.add("action", action(&advance.action)?);
    Ok(fields.close(""))
}

fn assets(assets: &ScreenAssets) -> Written {
    list(assets.0.iter().map(|asset| match asset {
        ScreenAsset::Path(path) => value(&path.to_string()),
        ScreenAsset::Handle(_) => Err("has a handle, which a file cannot hold; give a path".into()),
    }))
}

macro_rules! write_options {
    ($($(#[$doc:meta])* $key:ident: $kind:ty = $write:ident,)*) => {
        impl ScreenOptions {
            /// Each option that is set, as a file has it.
            pub(crate) fn written(&self) -> impl Iterator<Item = (&'static str, Written)> {
                [$(self.$key.as_ref().map(|own| (stringify!($key), $write(own)))),*]
                    .into_iter()
                    .flatten()
            }
        }
    };
}

option_table!(write_options);
