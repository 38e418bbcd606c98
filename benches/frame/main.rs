//! What the plugin costs, against the same menus written by hand. `docs/performance.md` has the method.
//!
//! `cargo bench --bench frame [-- NAME.. --single-threaded]`

mod by_hand;
mod figures;
mod game;
mod heap;
mod timing;
mod values;
mod with_plugin;

fn main() {
    let names: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let wanted = figures::ALL
        .iter()
        .filter(|(name, _)| names.is_empty() || names.iter().any(|wanted| wanted == name));
    let lines: Vec<String> = wanted
        .map(|(name, measure)| {
            println!("# {name}");
            format!("{name} {}", (measure() * 1000.0).round() / 1000.0)
        })
        .collect();
    println!("\n{}", lines.join("\n"));
}
