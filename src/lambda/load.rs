//! Running a file: following its loads, and reducing its last expression.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::{fmt, fs, io};

use super::code::Program;
use super::{DEFAULT_STEPS, Item, Span, Term, spanned_items};
use crate::diagnostic::quoted;
use crate::encoding::{self, Encoding};
use crate::stack::deeper;
use crate::{Error, ErrorKind};

/// Files that each load the next one twice would otherwise take exponential time.
const MAX_LOADS: usize = 10_000;

/// An [`Error`], and the file that it is in.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FileError {
    /// The path that [`reduce_file`] was given, or that of a loaded file.
    pub path: PathBuf,
    /// What is wrong there.
    pub error: Error,
}

impl fmt::Display for FileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.path.display(), self.error)
    }
}

impl std::error::Error for FileError {}

/// The normal form of a file's last expression, with the definitions before it substituted.
///
/// `text` is the file's contents. `path` names it in errors, and loads are relative to its folder;
/// it need not exist. `steps` is as for [`Term::reduce`]. A [`Reducer`] has more options.
///
/// ```
/// use caten::lambda::{DEFAULT_STEPS, reduce_file};
///
/// let text = "times := λm n s.(m (n s))  (times 6 7)";
/// assert_eq!(reduce_file(text, "answer.lc", DEFAULT_STEPS)?.church_number(), Some(42));
/// # Ok::<(), caten::lambda::FileError>(())
/// ```
pub fn reduce_file(text: &str, path: impl AsRef<Path>, steps: u64) -> Result<Term, FileError> {
    Reducer::default().max_steps(steps).reduce_file(text, path, drop)
}

/// Options for [`reduce_file`], and a way to hear its warnings.
///
/// ```
/// use caten::lambda::Reducer;
///
/// let reducer = Reducer::default().max_steps(1000);
/// let term = reducer.reduce_file("(c2 c3)", "nine.lc", |warning| eprintln!("{warning}"))?;
/// assert_eq!(term.church_number(), Some(9));
/// # Ok::<(), caten::lambda::FileError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Reducer {
    max_steps: u64,
    encoding: Option<Encoding>,
}

impl Default for Reducer {
    fn default() -> Reducer {
        Reducer { max_steps: DEFAULT_STEPS, encoding: None }
    }
}

impl Reducer {
    /// Limits the β-reductions. The default is [`DEFAULT_STEPS`].
    #[must_use]
    pub fn max_steps(self, steps: u64) -> Reducer {
        Reducer { max_steps: steps, ..self }
    }

    /// Sets the encoding of loaded files that have no byte-order mark.
    #[must_use]
    pub fn encoding(self, encoding: Encoding) -> Reducer {
        Reducer { encoding: Some(encoding), ..self }
    }

    /// Like [`reduce_file`]. `warn` is called once for each loaded file whose encoding is a guess.
    pub fn reduce_file(
        &self,
        text: &str,
        path: impl AsRef<Path>,
        mut warn: impl FnMut(FileError),
    ) -> Result<Term, FileError> {
        let file = File::parse(path.as_ref().to_owned(), text.to_owned())?;
        let mut loader = Loader {
            program: Program::default(),
            open: fs::canonicalize(&file.path).into_iter().collect(),
            read: HashMap::new(),
            loads: 0,
            encoding: self.encoding,
            warn: &mut warn,
        };
        loader.declare(&file)?;
        let Some((Item::Expression(term), span)) = file.items.last() else {
            let end = text.trim_end().len();
            let error =
                Error::new(ErrorKind::Unexpected, end..end, "expected an expression to reduce");
            return Err(file.error(error.with_incomplete(true)));
        };
        loader
            .program
            .reduce(term, self.max_steps)
            .map_err(|error| file.error(placed(&error, span)))
    }
}

fn placed(error: &Error, span: &Span) -> Error {
    Error::new(error.kind(), span.clone(), error.message())
}

struct File {
    path: PathBuf,
    text: String,
    items: Vec<(Item, Span)>,
}

impl File {
    fn parse(path: PathBuf, text: String) -> Result<File, FileError> {
        match spanned_items(&text) {
            Ok(items) => Ok(File { path, text, items }),
            Err(error) => Err(FileError { path, error }),
        }
    }

    fn error(&self, error: Error) -> FileError {
        FileError { path: self.path.clone(), error: error.locate(&self.text) }
    }
}

struct Loader<'w> {
    program: Program,
    /// The files that are being loaded, and all that have been read, by their canonical paths.
    open: Vec<PathBuf>,
    read: HashMap<PathBuf, Rc<File>>,
    loads: usize,
    encoding: Option<Encoding>,
    warn: &'w mut dyn FnMut(FileError),
}

impl Loader<'_> {
    /// Takes in the file's definitions, and those of the files that it loads.
    fn declare(&mut self, file: &File) -> Result<(), FileError> {
        file.items.iter().try_for_each(|(item, span)| match item {
            Item::Definition(definition) => {
                let defined = self.program.define(&definition.name, &definition.term);
                defined.map_err(|error| file.error(placed(&error, span)))
            }
            Item::Load(name) => deeper(|| self.load(file, name, span)),
            Item::Expression(_) => Ok(()),
        })
    }

    fn load(&mut self, from: &File, name: &str, span: &Span) -> Result<(), FileError> {
        let refusal = |reason: &dyn fmt::Display| {
            let message = format!("cannot load {}: {reason}", quoted(name));
            from.error(Error::new(ErrorKind::BadLoad, span.clone(), message))
        };
        let unreadable = |error: io::Error| match error.kind() {
            io::ErrorKind::NotFound => refusal(&"there is no such file"),
            _ => refusal(&error),
        };
        self.loads += 1;
        if self.loads > MAX_LOADS {
            return Err(refusal(&format_args!("the limit is {MAX_LOADS} loads")));
        }
        let path = from.path.parent().unwrap_or(Path::new("")).join(name);
        let canonical = fs::canonicalize(&path).map_err(unreadable)?;
        if self.open.contains(&canonical) {
            return Err(refusal(&"it is being loaded already, so the loads form a cycle"));
        }
        // A device or a pipe might never end.
        if !canonical.is_file() {
            return Err(refusal(&"it is not a regular file"));
        }
        let file = match self.read.get(&canonical) {
            Some(file) => Rc::clone(file),
            None => {
                let bytes = fs::read(&canonical).map_err(unreadable)?;
                let in_file = |error| FileError { path: path.clone(), error };
                let decoded = encoding::decode(bytes, self.encoding).map_err(in_file)?;
                if let Some(warning) = decoded.warning() {
                    (self.warn)(in_file(warning.clone()));
                }
                Rc::new(File::parse(path, decoded.into_text())?)
            }
        };
        self.read.insert(canonical.clone(), Rc::clone(&file));
        self.open.push(canonical);
        self.declare(&file)?;
        self.open.pop();
        Ok(())
    }
}
