//! The language that a file's path names, as `pt-BR.po` and `locales/pt_BR/menus.ftl` do.

use std::path::{Path, PathBuf};

use crate::screen::Locale;

/// The codes of ISO 639-1, and the longer ones that games ship in. A list is needed, since names
/// such as `ui` and `hud` look like codes too.
const CODES: &str = "aa ab ae af ak am an ar as av ay az ba be bg bi bm bn bo br bs ca ce ch co cr \
    cs cu cv cy da de dv dz ee el en eo es et eu fa ff fi fj fo fr fy ga gd gl gn gu gv ha he hi \
    ho hr ht hu hy hz ia id ie ig ii ik io is it iu ja jv ka kg ki kj kk kl km kn ko kr ks ku kv \
    kw ky la lb lg li ln lo lt lu lv mg mh mi mk ml mn mr ms mt my na nb nd ne ng nl nn no nr nv \
    ny oc oj om or os pa pi pl ps pt qu rm rn ro ru rw sa sc sd se sg si sk sl sm sn so sq sr ss \
    st su sv sw ta te tg th ti tk tl tn to tr ts tt tw ty ug uk ur uz ve vi vo wa wo xh yi yo za \
    zh zu ast ckb fil haw kab tok yue";

fn is_tag(text: &str) -> bool {
    let mut parts = text.split(['-', '_']);
    let is_script_or_region = |part: &str| match part.len() {
        2 => part.bytes().all(|own| own.is_ascii_alphabetic()),
        3 => part.bytes().all(|own| own.is_ascii_digit()),
        4 => part.starts_with(char::is_uppercase),
        _ => false,
    };
    parts.next().is_some_and(|first| CODES.split(' ').any(|own| own == first))
        && parts.all(is_script_or_region)
}

/// The tag at the end of the file's name, or else that of the nearest folder.
pub(super) fn language_of(path: &Path) -> Option<&str> {
    let in_name = path.file_stem()?.to_str()?.rsplit('.').next();
    let folders = path.parent()?.iter().rev().filter_map(|own| own.to_str());
    in_name.into_iter().chain(folders.take(2)).find(|own| is_tag(own))
}

/// The same file for the language without its region: `pt.po` for `pt-BR.po`.
pub(super) fn fallback_of(path: &Path) -> Option<PathBuf> {
    let tag = language_of(path)?;
    let (broader, region) = tag.rsplit_once(['-', '_'])?;
    // Another script is no help to the reader.
    if region.len() == 4 || broader == "zh" && Locale::new(tag).is_traditional_chinese() {
        return None;
    }
    let (before, after) = path.to_str()?.rsplit_once(tag)?;
    Some(format!("{before}{broader}{after}").into())
}
