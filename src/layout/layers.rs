//! Where in a layout a screen's options were set.

use super::{
    builder::{Layout, LayoutEntry, ScreenEntry},
    options::ScreenOptions,
};
use crate::router::ScreenName;

type Layers<'a> = Vec<(&'static str, &'a ScreenOptions)>;

impl Layout {
    /// The options that merge into those of the screen at `path`, from the bottom up.
    pub(crate) fn option_layers(&self, path: &[ScreenName]) -> Option<Layers<'_>> {
        let (name, inner) = path.split_first()?;
        let mut layers = vec![("its navigator", &self.options)];
        let screen = find(&self.entries, name, &mut layers)?;
        layers.push(("its own entry", &screen.shared.options));
        if inner.is_empty() {
            Some(layers)
        } else {
            screen.navigator.as_ref()?.option_layers(inner)
        }
    }
}

fn find<'a>(
    entries: &'a [LayoutEntry],
    name: &ScreenName,
    layers: &mut Layers<'a>,
) -> Option<&'a ScreenEntry> {
    entries.iter().find_map(|entry| match entry {
        LayoutEntry::Screen(screen) => (screen.name == *name).then_some(&**screen),
        LayoutEntry::Group(group) => {
            layers.push(("its group", &group.shared.options));
            let found = find(&group.entries, name, layers);
            layers.pop_if(|_| found.is_none());
            found
        }
    })
}
