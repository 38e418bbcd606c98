//! The command line. clap makes its help from these comments.

use std::path::PathBuf;

use bevy::math::Vec2;
use clap::{Args, Parser};

const EXIT_CODES: &str = "\
Exit codes:
  0  all is well
  1  a file has faults, the audit has findings, or pictures have changed
  2  the command could not be carried out
  3  nothing was found, but the audit or the book is not complete";

/// The longest side of a window that every graphics device can draw.
const LONGEST_SIDE: u16 = 8192;

/// Checks, audits and plays a layout of bevy_screen_nav, with stand-ins for the game.
#[derive(Parser)]
#[command(name = "screen-nav", version, after_help = EXIT_CODES)]
pub enum Command {
    /// Lists the faults in layouts, themes and translations
    Check {
        /// A .nav.ron, .theme.ron, .lang.ron, .po or .ftl file
        #[arg(required = true)]
        files: Vec<PathBuf>,
        #[command(flatten)]
        look: Look,
    },
    /// Prints a layout's screens, or those that a link opens
    Outline {
        /// The .nav.ron file
        layout: PathBuf,
        /// A link, such as /settings/audio
        link: Option<String>,
    },
    /// Plays every menu with no window, and reports what a player would trip over
    Audit(AuditOptions),
    /// Audits, and writes a page with a picture of every screen
    Book {
        #[command(flatten)]
        options: AuditOptions,
        /// The folder to write
        #[arg(long, value_name = "FOLDER", default_value = "book")]
        out: PathBuf,
        /// An earlier book to compare with, which may be the folder that is written
        #[arg(long, value_name = "FOLDER")]
        against: Option<PathBuf>,
    },
    /// Writes the files that translators work in, and keeps what they have translated
    Translations {
        /// The .nav.ron file
        layout: PathBuf,
        /// A .pot, .po or .ftl file to write
        #[arg(required = true, value_parser = translators_file)]
        files: Vec<PathBuf>,
        /// A file of the texts that the game supplies, one to a line
        #[arg(long, value_name = "FILE")]
        words: Vec<PathBuf>,
    },
    /// Shows the layout in a window, and follows each save. F1 changes the language
    Play {
        /// The .nav.ron file
        layout: PathBuf,
        #[command(flatten)]
        look: Look,
        /// The window's size
        #[arg(long, value_name = "WIDTHxHEIGHT", value_parser = size, default_value = "1280x720")]
        window: Vec2,
        /// A link to start on
        #[arg(long)]
        link: Option<String>,
    },
}

// What a layout is shown with.
#[derive(Args)]
pub struct Look {
    /// The folder that pictures and fonts are named from [default: the layout's]
    #[arg(long, value_name = "FOLDER")]
    pub assets: Option<PathBuf>,
    /// A .theme.ron file, or clean, fantasy or pixel [default: NAME.theme.ron beside NAME.nav.ron]
    #[arg(long)]
    pub theme: Option<PathBuf>,
    /// A .po, .ftl or .lang.ron file; may be repeated
    #[arg(long, value_name = "FILE")]
    pub language: Vec<PathBuf>,
    /// A font for the letters that the theme's lack; may be repeated
    #[arg(long, value_name = "FILE")]
    pub font: Vec<PathBuf>,
}

#[derive(Args)]
pub struct AuditOptions {
    /// The .nav.ron file
    pub layout: PathBuf,
    #[command(flatten)]
    pub look: Look,
    /// Also use a made-up language that is a third longer
    #[arg(long)]
    pub longer_language: bool,
    /// Check at this size; may be repeated [default: 1280x720]
    #[arg(long, value_name = "WIDTHxHEIGHT", value_parser = size)]
    pub window: Vec<Vec2>,
    /// Check as on a handheld
    #[arg(long)]
    pub handheld: bool,
    /// Check as on a television
    #[arg(long)]
    pub television: bool,
    /// Check as on a phone
    #[arg(long)]
    pub phone: bool,
    /// Also explore from a screen that only the game opens; may be repeated
    #[arg(long, value_name = "SCREEN")]
    pub start_at: Vec<String>,
    /// Also explore from a link; may be repeated
    #[arg(long)]
    pub link: Vec<String>,
    /// Let the finding with this name pass; may be repeated
    #[arg(long, value_name = "NAME")]
    pub accept: Vec<String>,
    /// Stop after this long, and report what was covered
    #[arg(long, value_name = "SECONDS")]
    pub time_limit: Option<u64>,
}

fn size(text: &str) -> Result<Vec2, String> {
    let side =
        |own: &str| own.parse().ok().filter(|own| (1..=LONGEST_SIDE).contains(own)).map(f32::from);
    let sides = text.split_once(['x', 'X', '×']);
    (sides.and_then(|(width, height)| Some(Vec2::new(side(width)?, side(height)?))))
        .ok_or_else(|| format!("expected two numbers from 1 to {LONGEST_SIDE}, as in 1280x720"))
}

fn translators_file(text: &str) -> Result<PathBuf, &'static str> {
    let is_known = [".pot", ".po", ".ftl"].iter().any(|own| text.to_lowercase().ends_with(own));
    is_known.then(|| text.into()).ok_or("expected a .pot, a .po or a .ftl file")
}
