//! The addresses that `OpenUrl` may give to a browser.

/// Fails unless `url` is a whole `http` or `https` address.
///
/// An operating system opens any other scheme with another program, and takes a bare name for a
/// file. Browsers differ on spaces and backslashes, so those are refused too.
pub(crate) fn check_web_address(url: &str) -> Result<(), String> {
    let is_web =
        |scheme: &str| ["http", "https"].iter().any(|own| own.eq_ignore_ascii_case(scheme));
    let Some((_, rest)) = url.split_once("://").filter(|(scheme, _)| is_web(scheme)) else {
        return Err(format!("{url:?} is not opened: it must start with `https://` or `http://`"));
    };
    if rest.split(['/', '?', '#', ':']).next().is_none_or(str::is_empty) {
        return Err(format!("{url:?} is not opened: it names no site"));
    }
    let is_unsafe = |own: &char| own.is_whitespace() || own.is_control() || "\"\\".contains(*own);
    match url.chars().find(is_unsafe) {
        Some(letter) => Err(format!("{url:?} is not opened: it must not have a {letter:?}")),
        None => Ok(()),
    }
}
