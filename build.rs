//! Gives the manual to rustdoc, which shows it and compiles its snippets. No code of the library
//! depends on this.
//!
//! The pages in `docs` are written to be read in the repository. So each snippet is given its
//! imports here, with whatever a `<!-- given .. -->` comment before it declares, and each link is
//! pointed at a module.

use std::{env, fs, io, path::Path};

const IMPORTS: &str = "use bevy::prelude::*; use bevy_screen_nav::prelude::*; use serde::*;";

/// It is about the source, and its diagrams need Mermaid.
const LEFT_OUT: &str = "architecture";

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    // A vendored copy may have no manual, and must still build.
    let (Ok(files), Ok(readme)) = (fs::read_dir("docs"), fs::read_to_string("README.md")) else {
        return write("/// The manual is in the repository.\npub mod manual {}");
    };
    println!("cargo::rerun-if-changed=docs\ncargo::rerun-if-changed=README.md");
    let mut modules = String::new();
    for file in files {
        let path = file?.path();
        if let Some(module) = path.file_name().and_then(|name| module_of(name.to_str()?)) {
            let page = for_rustdoc(&fs::read_to_string(&path)?);
            modules += &format!("#[doc = {page:?}]\npub mod {module} {{}}\n");
        }
    }
    let contents = readme.split("\n## ").find_map(|part| part.strip_prefix("Manual"));
    let contents = format!("The manual.\n{}", for_rustdoc(contents.unwrap_or_default()));
    write(&format!("#[doc = {contents:?}]\npub mod manual {{\n{modules}}}"))
}

fn write(code: &str) -> io::Result<()> {
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap_or_default()).join("manual.rs"), code)
}

/// `long-lists.md` is `long_lists`.
fn module_of(file: &str) -> Option<String> {
    let name = file.strip_suffix(".md").filter(|name| !name.contains('/') && *name != LEFT_OUT)?;
    Some(name.replace('-', "_")).filter(|name| name.starts_with(char::is_lowercase))
}

fn for_rustdoc(page: &str) -> String {
    let (mut all, mut given) = (String::new(), String::new());
    // Prose and code alternate between the fences.
    for (at, part) in page.split("```").enumerate() {
        if at % 2 == 0 {
            let (prose, comment) = part.split_once("<!-- given").unwrap_or((part, ""));
            given = comment.replace("-->", "");
            // Pictures are not in the package.
            let lines = prose.split_inclusive('\n').filter(|line| !line.starts_with("!["));
            all += &with_module_links(&lines.collect::<String>());
        } else if let Some((kind, code)) =
            part.split_once('\n').filter(|_| part.starts_with("rust"))
        {
            all += &format!("```{kind}\n{}```", doctest(code, &given));
        } else {
            all += &format!("```{part}```");
        }
    }
    all
}

/// A `...` in `given` stands for the snippet, which otherwise comes last.
fn doctest(code: &str, given: &str) -> String {
    let hidden =
        |code: &str| -> String { code.trim().lines().map(|line| format!("# {line}\n")).collect() };
    let has_imports =
        ["use bevy::prelude", "use bevy_screen_nav::prelude"].map(|own| code.contains(own));
    let imports = if has_imports.contains(&true) { "" } else { IMPORTS };
    let (before, after) = given.split_once("...").unwrap_or((given, ""));
    hidden(imports) + &hidden(before) + code + &hidden(after)
}

/// A link to anything but a page becomes its text, with the path in the repository.
fn with_module_links(prose: &str) -> String {
    let (mut all, mut rest) = (String::new(), prose);
    while let Some((before, after)) = rest.split_once("](")
        && let Some((lead, text)) = before.rsplit_once('[')
        && let Some((target, tail)) = after.split_once(')')
    {
        let (file, heading) = target.split_at(target.find('#').unwrap_or(target.len()));
        all += &match module_of(file.trim_start_matches("docs/")) {
            _ if file.contains("://") => format!("{lead}[{text}]({target})"),
            Some(module) => format!("{lead}[{text}](crate::manual::{module}{heading})"),
            None => format!("{lead}{text} (`{}`)", file.trim_start_matches("../")),
        };
        rest = tail;
    }
    all + rest
}
