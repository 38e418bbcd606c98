//! Tells the shared source which Bevy it is built on.

use std::{fs, io, path::Path};

fn main() -> io::Result<()> {
    println!("cargo::rustc-cfg=bevy_0_20");
    println!("cargo::rerun-if-changed=build.rs");
    // `cargo package` needs links, but Git for Windows checks each out as a file that holds its target.
    for link in ["src", "examples"].map(Path::new).into_iter().filter(|link| link.is_file()) {
        fs::remove_file(link)?;
        copy(&Path::new("..").join(link), link)?;
    }
    Ok(())
}

fn copy(from: &Path, to: &Path) -> io::Result<()> {
    if from.is_file() {
        return fs::copy(from, to).map(drop);
    }
    fs::create_dir(to)?;
    fs::read_dir(from)?.try_for_each(|entry| {
        let name = entry?.file_name();
        copy(&from.join(&name), &to.join(&name))
    })
}
