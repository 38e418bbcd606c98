//! The letters of the on-screen keyboard, in the languages that have an alphabet.

const LATIN: &str = "abcdefghijklmnopqrstuvwxyz";

/// The letters that a language adds to the Latin ones.
fn accented(language: &str) -> Option<&'static str> {
    Some(match language {
        "ca" => "àçèéíïòóúü",
        "cs" => "áčďéěíňóřšťúůýž",
        "da" | "nb" | "nn" | "no" => "æøå",
        "de" => "äöüß",
        "es" => "ñáéíóúü",
        "fi" | "sv" => "åäö",
        "fr" => "àâçèéêëîïôùûüœ",
        "hu" => "áéíóöőúüű",
        "it" => "àèéìòù",
        "pl" => "ąćęłńóśźż",
        "pt" => "áàâãçéêíóôõú",
        "ro" => "ăâîșț",
        "sk" => "áäčďéíĺľňóôŕšťúýž",
        "az" => "çəğıöşü",
        "tr" => "çğıöşü",
        _ => return None,
    })
}

/// The letters of a language that has another script.
fn own_script(language: &str) -> Option<&'static str> {
    Some(match language {
        "ar" => "ابتثجحخدذرزسشصضطظعغفقكلمنهويءآأإؤئةى",
        "bg" => "абвгдежзийклмнопрстуфхцчшщъьюя",
        "el" => "αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώ",
        "fa" => "ابپتثجچحخدذرزژسشصضطظعغفقکگلمنوهیآءئ",
        "he" => "אבגדהוזחטיכךלמםנןסעפףצץקרשת",
        "ru" => "абвгдеёжзийклмнопрстуфхцчшщъыьэюя",
        "uk" => "абвгґдеєжзиіїйклмнопрстуфхцчшщьюя",
        _ => return None,
    })
}

/// Turns the usual two pages of keys into those for `language`. Where that has another script, the
/// Latin letters move to the second page, since names and codes still need them.
pub(super) fn adapt(letters: &mut String, symbols: &mut String, language: &str) {
    if let Some(more) = accented(language) {
        letters.insert_str(LATIN.len(), more);
    } else if let Some(own) = own_script(language) {
        letters.replace_range(..LATIN.len(), own);
        symbols.insert_str(0, LATIN);
    }
}
