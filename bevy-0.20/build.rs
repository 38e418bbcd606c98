//! Tells the shared source which Bevy it is built on.
//!
//! `cargo package` needs links to that source, but Git for Windows checks each out as a file that holds its target. This then
//! copies the source over them. Cargo looks for `src/lib.rs` first, which is why `src` is a folder of links, and no link itself.

use std::{fs, io, path::Path};

fn main() -> io::Result<()> {
    println!("cargo::rustc-cfg=bevy_0_20");
    println!("cargo::rerun-if-changed=build.rs");
    if fs::read("README.md").is_ok_and(|content| content == b"../README.md") {
        for folder in ["src", "examples"] {
            println!("cargo::rerun-if-changed=../{folder}");
            copy(&Path::new("..").join(folder), Path::new(folder))?;
        }
    }
    Ok(())
}

fn copy(from: &Path, to: &Path) -> io::Result<()> {
    if from.is_file() {
        return fs::copy(from, to).map(drop);
    }
    if to.is_file() {
        fs::remove_file(to)?;
    }
    fs::create_dir_all(to)?;
    fs::read_dir(from)?.try_for_each(|entry| {
        let name = entry?.file_name();
        copy(&from.join(&name), &to.join(&name))
    })
}
