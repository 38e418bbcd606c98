//! Imports run one way: between layers, between folders and between files.

use std::{
    collections::{BTreeMap, BTreeSet, VecDeque},
    path::Path,
};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

const LAYERS: [&str; 21] = [
    "router",
    "link",
    "layout",
    "compat",
    "ecs",
    "screen",
    "transition",
    "focus",
    "input",
    "chrome",
    "menu",
    "persist",
    "translation",
    "sound",
    "ready_settings",
    "screen_reader",
    "web",
    "phone",
    "recording",
    "testing",
    "inspector",
];

/// A path in Rust, or the module of a file.
type Segments = Vec<String>;

/// The paths that a file names.
#[derive(Default)]
struct Named {
    reexported: Vec<Segments>,
    imported: Vec<Segments>,
    in_code: Vec<Segments>,
}

impl Named {
    fn read(code: &str) -> Self {
        // Unit tests may use anything.
        let code = code.split("#[cfg(test)]\nmod tests").next().unwrap();
        let tokens: Vec<TokenTree> = code.parse::<TokenStream>().unwrap().into_iter().collect();
        let is = |token: &TokenTree, word: &str| {
            !matches!(token, TokenTree::Group(_)) && token.to_string() == word
        };
        let mut named = Self::default();
        for statement in tokens.split(|token| is(token, ";")) {
            let start = statement.iter().position(|token| is(token, "use"));
            let (before, import) = statement.split_at(start.unwrap_or(statement.len()));
            let is_public = before.iter().rev().take(2).any(|token| is(token, "pub"));
            collect_paths(before, &[], &mut named.in_code);
            let list = if is_public { &mut named.reexported } else { &mut named.imported };
            collect_paths(import.get(1..).unwrap_or_default(), &[], list);
        }
        named
    }
}

/// Finds each `a::b`, in macros too, and spells out `a::{b, c}`.
fn collect_paths(tokens: &[TokenTree], prefix: &[String], into: &mut Vec<Segments>) {
    let (mut path, mut colons) = (Segments::new(), 0);
    for token in tokens {
        if matches!(token, TokenTree::Punct(mark) if mark.as_char() == ':') {
            colons += 1;
            continue;
        }
        let goes_on = std::mem::take(&mut colons) == 2;
        if !goes_on && !path.is_empty() {
            into.push(std::mem::take(&mut path));
        }
        match token {
            TokenTree::Ident(word) => {
                if !goes_on {
                    path = prefix.to_vec();
                }
                path.extend((word != "self").then(|| word.to_string()));
            }
            // The path in `pub(super)` names no item.
            TokenTree::Group(_) if into.last().is_some_and(|last| last == &["pub"]) => {
                _ = into.pop()
            }
            TokenTree::Group(group) => {
                let is_list = goes_on && group.delimiter() == Delimiter::Brace;
                let prefix = if is_list { std::mem::take(&mut path) } else { Segments::new() };
                collect_paths(&Vec::from_iter(group.stream()), &prefix, into);
            }
            _ => {}
        }
    }
    into.extend((!path.is_empty()).then_some(path));
}

struct Crate(BTreeMap<Segments, Named>);

impl Crate {
    fn of<'a>(files: impl IntoIterator<Item = (&'a str, &'a str)>) -> Self {
        let module =
            |file: &str| file.split('/').filter(|_| file != "lib").map(String::from).collect();
        Self(files.into_iter().map(|(file, code)| (module(file), Named::read(code))).collect())
    }

    fn ours() -> Self {
        let (mut pending, mut files) = (vec![String::new()], Vec::new());
        while let Some(name) = pending.pop() {
            let path = format!("{}/src{name}", env!("CARGO_MANIFEST_DIR"));
            match name.strip_suffix(".rs") {
                Some(file) => {
                    files.push((file[1..].to_owned(), std::fs::read_to_string(path).unwrap()))
                }
                // The book's page has its styles and its script beside its code.
                None if Path::new(&path).is_file() => {}
                None => pending.extend(
                    Path::new(&path)
                        .read_dir()
                        .unwrap()
                        .map(|entry| format!("{name}/{}", entry.unwrap().file_name().display())),
                ),
            }
        }
        Self::of(files.iter().map(|(file, code)| (file.as_str(), code.as_str())))
    }

    /// The file that defines what `path` names in `module`, through any re-exports.
    fn resolve(&self, module: &[String], path: &[String], is_start: bool) -> Option<Segments> {
        // A path that ends at a module, as a glob or an alias does, is a use of its file.
        let Some((first, rest)) = path.split_first() else { return Some(module.to_vec()) };
        let child = [module, std::slice::from_ref(first)].concat();
        let named = &self.0[module];
        let mut imports = named.reexported.iter().chain(&named.imported);
        match first.as_str() {
            "crate" => self.resolve(&[], rest, false),
            "super" => self.resolve(module.split_last()?.1, rest, false),
            _ if self.0.contains_key(&child) && !(is_start && rest.is_empty()) => {
                self.resolve(&child, rest, false)
            }
            _ => match imports.find(|import| import.len() > 1 && import.last() == Some(first)) {
                Some(import) if import[0] != *first || self.0.contains_key(&child) => {
                    self.resolve(module, &[import, rest].concat(), true)
                }
                Some(_) => None,
                None => (!is_start).then(|| module.to_vec()),
            },
        }
    }

    /// For each file, the others whose items it names. A re-export alone is no use.
    fn uses(&self) -> BTreeMap<String, BTreeSet<String>> {
        let uses = self.0.iter().map(|(module, named)| {
            let paths = || named.imported.iter().chain(&named.in_code);
            // `use super::*` brings in all that the parent re-exports.
            let parent = module
                .split_last()
                .map(|(_, parent)| parent)
                .filter(|_| paths().any(|path| path == &["super"]));
            let globbed = parent.into_iter().flat_map(|parent| {
                self.0[parent].reexported.iter().filter_map(|path| self.resolve(parent, path, true))
            });
            let files = paths().filter_map(|path| self.resolve(module, path, true)).chain(globbed);
            (
                module.join("/"),
                files.filter(|file| file != module).map(|file| file.join("/")).collect(),
            )
        });
        uses.collect()
    }

    /// The shortest ring through each file that is in one.
    fn rings(&self) -> Vec<String> {
        let uses = self.uses();
        let ring_through = |start: &String| {
            let (mut seen, mut ways) = (BTreeSet::new(), VecDeque::from([(start, start.clone())]));
            while let Some((file, way)) = ways.pop_front() {
                if uses[file].contains(start) {
                    return Some(format!("{way} > {start}"));
                }
                let new = uses[file].iter().filter(|&next| seen.insert(next));
                ways.extend(new.map(|next| (next, format!("{way} > {next}"))));
            }
            None
        };
        uses.keys().filter_map(ring_through).collect()
    }
}

fn is_in(file: &str, folder: &str) -> bool {
    Path::new(file).starts_with(folder)
}

#[test]
fn a_layer_uses_only_those_before_it() {
    let rank = |file: &str| {
        let rank = LAYERS.iter().position(|layer| is_in(file, layer));
        rank.or(file.is_empty().then_some(LAYERS.len()))
            .unwrap_or_else(|| panic!("`{file}` is in no layer"))
    };
    for (file, used) in Crate::ours().uses() {
        used.iter()
            .for_each(|other| assert!(rank(other) <= rank(&file), "`{file}` uses `{other}`"));
    }
}

#[test]
fn routers_and_links_do_not_know_bevy() {
    for (module, named) in Crate::ours().0 {
        let is_plain = module.first().is_some_and(|layer| LAYERS[..2].contains(&layer.as_str()));
        let knows_bevy =
            named.imported.iter().chain(&named.in_code).any(|path| path[0].starts_with("bevy"));
        assert!(!(is_plain && knows_bevy), "{module:?}");
    }
}

#[test]
fn a_folder_uses_only_the_folders_that_it_may() {
    let forbidden = [
        ("screen/model", ["screen/send", "screen/apply", "screen/sync"].as_slice()),
        ("screen/send", &["screen/apply", "screen/sync"]),
        ("screen/sync", &["screen/send", "screen/apply"]),
        ("screen/apply", &["screen/send"]),
        ("input/buttons", &["input/pointer", "input/press"]),
        ("input/pointer", &["input/buttons", "input/press"]),
        ("input/press", &["input/buttons", "input/pointer"]),
        ("input/game", &["input/buttons", "input/pointer", "input/press"]),
        ("input/devices", &["input/buttons", "input/pointer", "input/press", "input/game"]),
    ];
    let uses = Crate::ours().uses();
    assert!(uses["screen/apply/action"].contains("screen/sync/commit"));
    for (folder, others) in forbidden {
        assert!(uses.contains_key(folder), "{folder}");
        for (file, used) in uses.iter().filter(|(file, _)| is_in(file, folder)) {
            let wrong = used.iter().find(|used| others.iter().any(|other| is_in(used, other)));
            assert_eq!(wrong, None, "in `{file}`");
        }
    }
}

#[test]
fn a_part_of_the_menu_uses_only_those_before_it() {
    let order = [
        "registry",
        "widgets",
        "data",
        "popup",
        "item",
        "rebinding",
        "kinds",
        "settings",
        "page",
        "search",
        "loading",
        "wake",
        "app_ext",
    ];
    let rank = |file: &str| {
        let rank = order.iter().position(|part| is_in(file, &format!("menu/{part}")));
        rank.unwrap_or_else(|| panic!("`{file}` is in no part of the menu"))
    };
    let uses = Crate::ours().uses();
    assert!(uses["menu/kinds/slider"].contains("menu/item/kind"));
    for (file, used) in uses.iter().filter(|(file, _)| file.starts_with("menu/")) {
        for other in used.iter().filter(|other| is_in(other, "menu")) {
            assert!(rank(other) <= rank(file), "`{file}` uses `{other}`");
        }
    }
}

#[test]
fn no_files_import_each_other() {
    let rings = Crate::ours().rings();
    assert!(rings.is_empty(), "{}", rings.join("\n"));
}

#[test]
fn a_ring_is_found_through_re_exports_globs_aliases_and_macros() {
    let rings = |last: &str| {
        let parent = "mod a; mod b; mod c; pub use a::A; pub(crate) use {b::B, c::C};";
        let (a, b) = ("use super::B; pub struct A(B);", "pub struct B(crate::top::c::C);");
        Crate::of([
            ("lib", "mod top;"),
            ("top", parent),
            ("top/a", a),
            ("top/b", b),
            ("top/c", last),
        ])
        .rings()
    };
    assert!(rings("/// See [`super::A`].\npub struct C;").is_empty());
    assert_eq!(rings("use super::*;")[0], "top/a > top/b > top/c > top/a");
    for last in [
        "use crate::{top::{a::A}};",
        "use super::a; fn f() { a::go() }",
        "fn f() { run!(super::A) }",
        "use super::a::*;",
        "use super::a as z;",
        "fn f() { use super::a; a::go() }",
        "#[cfg(test)] use x::Y; use super::A;",
    ] {
        assert_eq!(rings(last)[0], "top/a > top/b > top/c > top/a", "{last}");
    }
}
