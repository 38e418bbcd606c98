//! Why a book was not written.

use std::{fmt, path::PathBuf};

/// The error that [`Audit::write_book`](crate::testing::Audit::write_book) returns when it cannot
/// write a book.
#[derive(Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum BookError {
    /// The machine has neither a graphics driver nor a software renderer.
    #[error(
        "there is no renderer to draw the book with. A software one will do: on Debian and Ubuntu, \
         install `mesa-vulkan-drivers` and `libvulkan1`; on Fedora, `mesa-vulkan-drivers`; on Arch, \
         `vulkan-swrast`. If `WGPU_BACKEND` is set, unset it."
    )]
    NoRenderer,
    /// The book would overwrite this file, which no book has written. Nothing has been changed.
    #[error("{} is not the book's own, and is left as it is; give the book another folder", .0.display())]
    InTheWay(PathBuf),
    /// A file of an earlier book is missing or damaged.
    #[error("{} cannot be read as part of a book: {cause}", file.display())]
    Read {
        /// The file.
        file: PathBuf,
        /// What is wrong with the file.
        cause: String,
    },
    /// A file cannot be written or removed.
    #[error("{} cannot be written: {cause}", file.display())]
    Write {
        /// The file.
        file: PathBuf,
        /// The operating system's error message.
        cause: String,
    },
}

/// `unwrap` and a test's `?` print this, so it is the message.
impl fmt::Debug for BookError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
