//! From a file's bytes to a [`Layout`].

use bevy::{
    asset::{AssetLoader, LoadContext, io::Reader},
    reflect::TypePath,
};

use super::{Layout, LayoutError, Position, parse};

const MAX_FILE: usize = 4 * 1024 * 1024;

impl Layout {
    /// Reads and checks a layout file's content. `file` names it in errors.
    ///
    /// ```
    /// # use bevy_screen_nav::prelude::*;
    /// let layout = Layout::from_ron("menus.nav.ron", r#"Stack(screens: [Screen(name: "Title")])"#)?;
    /// assert_eq!(layout, Layout::stack().with("Title"));
    /// # Ok::<(), bevy_screen_nav::layout::LayoutError>(())
    /// ```
    ///
    /// # Errors
    /// Every fault that can be found without the game's registrations.
    pub fn from_ron(file: &str, content: impl AsRef<[u8]>) -> Result<Self, LayoutError> {
        parse::layout(file, decode(file, content.as_ref())?)
    }
}

/// Text as editors save it: UTF-8 with or without a byte-order mark, or UTF-16.
pub(super) fn decode(file: &str, bytes: &[u8]) -> Result<String, LayoutError> {
    let fault = |before: &str, message: &str| {
        LayoutError::single(Some(Position::after(file, before)), message)
    };
    if bytes.len() > MAX_FILE {
        return Err(fault("", "the file is over the limit of 4 MiB"));
    }
    let unit: Option<fn([u8; 2]) -> u16> = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, ..] => {
            return Err(fault("", "the file is UTF-32 or binary; save it as UTF-8"));
        }
        [0xFF, 0xFE, ..] | [_, 0, ..] => Some(u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, ..] => Some(u16::from_be_bytes),
        _ => None,
    };
    let text = match unit {
        Some(unit) => {
            let (pairs, odd) = bytes.as_chunks::<2>();
            let units: Vec<u16> = pairs.iter().copied().map(unit).collect();
            (String::from_utf16(&units).ok().filter(|_| odd.is_empty()))
                .ok_or_else(|| fault("", "the file is damaged UTF-16; save it as UTF-8"))?
        }
        None => String::from_utf8(bytes.to_vec()).map_err(|error| {
            let before = String::from_utf8_lossy(&bytes[..error.utf8_error().valid_up_to()]);
            fault(
                &before,
                "this is not UTF-8, and may be a legacy code page; save the file as UTF-8",
            )
        })?,
    };
    let text = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n").replace('\r', "\n");
    if text.trim().is_empty() {
        return Err(fault("", "the file is empty"));
    }
    Ok(text)
}

#[derive(Default, TypePath)]
pub(crate) struct LayoutLoader;

impl AssetLoader for LayoutLoader {
    type Asset = Layout;
    type Settings = ();
    type Error = LayoutError;

    async fn load(
        &self,
        reader: &mut dyn Reader,
        _: &(),
        context: &mut LoadContext<'_>,
    ) -> Result<Layout, LayoutError> {
        let (file, bytes) = read_bytes(reader, context).await?;
        Layout::from_ron(&file, bytes)
    }

    fn extensions(&self) -> &[&str] {
        &["nav.ron"]
    }
}

/// An asset's name for errors, and its content.
pub(crate) async fn read_bytes(
    reader: &mut dyn Reader,
    context: &LoadContext<'_>,
) -> Result<(String, Vec<u8>), LayoutError> {
    let file = context.path().path().display().to_string();
    let mut bytes = Vec::new();
    match reader.read_to_end(&mut bytes).await {
        Ok(_) => Ok((file, bytes)),
        Err(error) => Err(LayoutError::single(None, format!("{file} cannot be read: {error}"))),
    }
}
