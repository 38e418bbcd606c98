//! The flags that say what the game runs on.

pub(crate) const IS_WEB: bool = cfg!(all(target_family = "wasm", target_os = "unknown"));

pub(crate) const WEB_FLAG: &str = "platform.web";

pub(crate) const MOBILE_FLAG: &str = "platform.mobile";

/// Each, with whether it is known to be on from the build alone.
pub(in crate::screen) const FLAGS: [(&str, bool); 2] =
    [(WEB_FLAG, IS_WEB), (MOBILE_FLAG, cfg!(any(target_os = "android", target_os = "ios")))];
