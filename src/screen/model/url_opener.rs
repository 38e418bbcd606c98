//! What `OpenUrl` gives its address to.

use std::{fmt, sync::Arc};

use bevy::prelude::*;

/// The resource that opens the web address of an [`OpenUrl`](crate::router::Action::open_url)
/// action. The opener is given only `http` and `https` addresses.
///
/// The `open_url` feature inserts an opener that starts the player's browser. Insert your own to
/// use a platform's overlay instead, or to see in a test what would be opened. With no opener,
/// `OpenUrl` is an error.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_screen_nav::screen::UrlOpener;
/// # fn show_in_overlay(_: &str) {}
/// App::new().insert_resource(UrlOpener::new(|url| show_in_overlay(url)));
/// ```
#[derive(Resource, Reflect, Clone)]
#[reflect(opaque, Resource, Clone)]
pub struct UrlOpener {
    open: Arc<dyn Fn(&str) + Send + Sync>,
    /// Whether it starts the real browser, which no test should.
    pub(crate) is_real_browser: bool,
}

impl UrlOpener {
    /// Creates an opener that calls `open` with each address. `open` runs during the frame, so it
    /// should not block.
    pub fn new(open: impl Fn(&str) + Send + Sync + 'static) -> Self {
        Self { open: Arc::new(open), is_real_browser: false }
    }

    pub(in crate::screen) fn open(&self, url: &str) {
        (self.open)(url);
    }

    #[cfg(feature = "open_url")]
    pub(in crate::screen) fn real_browser() -> Self {
        let open = |url: &str| {
            let url = url.to_owned();
            let start = move || {
                if let Err(cause) = webbrowser::open(&url) {
                    warn!("{url:?} could not be opened: {cause}");
                }
            };
            // A desktop's browser may keep its caller waiting. These two need the main thread.
            match cfg!(any(target_family = "wasm", target_os = "ios")) {
                true => start(),
                false => _ = std::thread::spawn(start),
            }
        };
        Self { is_real_browser: true, ..Self::new(open) }
    }
}

impl fmt::Debug for UrlOpener {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("UrlOpener").field("is_real_browser", &self.is_real_browser).finish()
    }
}
