//! Finding the files in folders.

use std::io;
use std::path::Path;

use caten::{Dialect, Error};
use ignore::{DirEntry, WalkBuilder};

use crate::input::Input;

/// An input, or the name of a folder that cannot be listed and why.
pub type Job = Result<Input, (String, Error)>;

/// The inputs, with each folder replaced by its files in the order of their names.
pub fn under(inputs: Vec<Input>) -> Vec<Job> {
    let expand = |input: Input| match input.path().filter(|path| path.is_dir()) {
        Some(folder) => walk(folder),
        None => vec![Ok(input)],
    };
    inputs.into_iter().flat_map(expand).collect()
}

fn walk(folder: &Path) -> Vec<Job> {
    let entries = WalkBuilder::new(folder)
        .standard_filters(false)
        .git_ignore(true)
        .parents(true)
        // Inside a repository this stops the search for `.gitignore` files at its root.
        .require_git(is_in_repository(folder))
        .filter_entry(|entry| entry.file_name() != ".git")
        .sort_by_file_name(Ord::cmp)
        .build();
    let job = |entry: Result<DirEntry, ignore::Error>| match entry {
        Ok(entry) => is_source(&entry).then(|| Ok(Input::File(entry.into_path()))),
        Err(error) => failure(folder, error).map(Err),
    };
    entries.filter_map(job).collect()
}

fn is_in_repository(folder: &Path) -> bool {
    let has_git = |folder: &Path| folder.join(".git").exists();
    folder.canonicalize().is_ok_and(|folder| folder.ancestors().any(has_git))
}

fn is_source(entry: &DirEntry) -> bool {
    // Emacs keeps its locks, and macOS its attributes, under names like those of the real files.
    let name = entry.file_name().to_string_lossy();
    let is_litter = name.starts_with(".#") || name.starts_with("._");
    // A broken link is kept, to be reported. A named pipe would wait for ever.
    let is_file = || entry.path().metadata().map_or(true, |found| found.is_file());
    Dialect::for_path(entry.path()).is_some() && !is_litter && is_file()
}

/// As in git, a pattern that does not parse is passed over.
fn failure(path: &Path, error: ignore::Error) -> Option<(String, Error)> {
    match error {
        ignore::Error::WithPath { path, err } => failure(&path, *err),
        _ => {
            let cause = io::Error::from(error.io_error()?.kind());
            Some((path.to_string_lossy().into_owned(), cause.into()))
        }
    }
}
