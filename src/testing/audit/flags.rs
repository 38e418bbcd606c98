//! Runs an audit from a game's own command line.

use std::{error::Error, ffi::OsString, io::Write, path::PathBuf, time::Duration};

use bevy::prelude::*;

use super::settings::Audit;

const USAGE: &str = "usage: --audit, or --book FOLDER [--against FOLDER]; \
    either may have --time-limit SECONDS";

impl Audit {
    /// Runs the audit or writes a book if the program's arguments ask for that, prints the result,
    /// and returns the `AppExit` for `main` to return.
    ///
    /// If the arguments have none of `--audit`, `--book` and `--against`, this does nothing and
    /// returns `None`. Start the game as usual then.
    ///
    /// | flag | does |
    /// |---|---|
    /// | `--audit` | [`Self::run`] |
    /// | `--book FOLDER` | `write_book`, which needs the `book` feature |
    /// | `--against FOLDER` | `compare_with`, together with `--book` |
    /// | `--time-limit SECONDS` | [`Self::time_limit`] |
    ///
    /// Any other argument is left to the game. The exit code is 2 for a wrong argument or a book
    /// that cannot be written, and 1 if a picture differs from the earlier book. Otherwise it is
    /// the [report's code](super::AuditReport::exit_code).
    ///
    /// ```no_run
    /// # use bevy::prelude::*;
    /// # use bevy_screen_nav::testing::{Audit, Driver};
    /// # fn headless_game() -> App { Driver::headless_app() }
    /// # fn my_game(_: &mut App) {}
    /// fn main() -> AppExit {
    ///     let audit = Audit::parallel(headless_game).handheld().phone();
    ///     let exit = audit.run_if_asked(std::env::args_os());
    ///     exit.unwrap_or_else(|| App::new().add_plugins((DefaultPlugins, my_game)).run())
    /// }
    /// ```
    pub fn run_if_asked(
        self,
        arguments: impl IntoIterator<Item = impl Into<OsString>>,
    ) -> Option<AppExit> {
        let arguments = Arguments(arguments.into_iter().map(Into::into).collect());
        if !["--audit", "--book", "--against"].into_iter().any(|flag| arguments.has(flag)) {
            return None;
        }
        Some(AppExit::from_code(match self.obey(&arguments) {
            Ok((result, code)) => {
                // A closed pipe, as with `| head`, is no fault of the menus.
                _ = writeln!(std::io::stdout(), "{result}");
                code
            }
            Err(error) => {
                eprintln!("{error}");
                2
            }
        }))
    }

    /// Returns what to print, and the exit code.
    fn obey(mut self, arguments: &Arguments) -> Result<(String, u8), Box<dyn Error>> {
        if let Some(limit) = arguments.value("--time-limit")? {
            let seconds = limit.to_str().and_then(|own| own.parse().ok());
            let seconds =
                seconds.ok_or_else(|| format!("{limit:?} is no whole number\n{USAGE}"))?;
            self = self.time_limit(Duration::from_secs(seconds));
        }
        match (arguments.value("--book")?, arguments.value("--against")?) {
            (None, None) => {
                let report = self.run();
                Ok((report.to_string(), report.exit_code()))
            }
            (None, Some(_)) => Err(format!("--against needs --book\n{USAGE}").into()),
            #[cfg(feature = "book")]
            (Some(folder), earlier) => {
                let book = earlier.into_iter().fold(self, Self::compare_with).write_book(folder)?;
                Ok((book.to_string(), book.exit_code()))
            }
            #[cfg(not(feature = "book"))]
            (Some(_), _) => Err("--book needs the `book` feature of bevy_screen_nav".into()),
        }
    }
}

struct Arguments(Vec<OsString>);

impl Arguments {
    fn has(&self, flag: &str) -> bool {
        self.0.iter().any(|own| own == flag || Self::joined_value(own, flag).is_some())
    }

    /// The value in `--flag=value`.
    fn joined_value<'a>(argument: &'a OsString, flag: &str) -> Option<&'a str> {
        argument.to_str()?.strip_prefix(flag)?.strip_prefix('=')
    }

    fn value(&self, flag: &str) -> Result<Option<PathBuf>, String> {
        let joined = self.0.iter().find_map(|own| Self::joined_value(own, flag)).map(PathBuf::from);
        let next = self.0.iter().skip_while(|own| *own != flag).nth(1);
        let next = next.filter(|own| !own.as_encoded_bytes().starts_with(b"--")).map(PathBuf::from);
        match joined.or(next).filter(|own| !own.as_os_str().is_empty()) {
            None if self.has(flag) => Err(format!("{flag} needs a value\n{USAGE}")),
            value => Ok(value),
        }
    }
}
