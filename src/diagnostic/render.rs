use std::fmt;

use super::error::Place;
use super::{Error, visible};

const RED: &str = "1;31";
const YELLOW: &str = "1;33";
const BLUE: &str = "1;34";
const BOLD: &str = "1";

/// An [`Error`] with its source lines, carets and hints. [`Error::render`] makes one.
#[derive(Clone, Debug)]
pub struct Rendering<'a> {
    error: &'a Error,
    name: String,
    colour: bool,
    is_warning: bool,
    is_short: bool,
}

impl<'a> Rendering<'a> {
    pub(super) fn new(error: &'a Error, name: String) -> Self {
        Rendering { error, name, colour: false, is_warning: false, is_short: false }
    }

    /// Turns ANSI colours on or off. They are off to begin with.
    #[must_use]
    pub fn colour(self, colour: bool) -> Self {
        Rendering { colour, ..self }
    }

    /// Shows it as a warning instead of an error.
    #[must_use]
    pub fn warning(self) -> Self {
        Rendering { is_warning: true, ..self }
    }

    /// Shows it on one line, as editors expect: `NAME:LINE:COLUMN: error: MESSAGE`, and any
    /// help after a semicolon.
    #[must_use]
    pub fn short(self) -> Self {
        Rendering { is_short: true, ..self }
    }

    fn write_short(&self, f: &mut fmt::Formatter<'_>, level: &str) -> fmt::Result {
        let name = visible(&self.name);
        match self.error.position() {
            Some(position) => write!(f, "{name}:{position}: {level}: {}", self.error.message())?,
            None => write!(f, "{name}: {level}: {}", self.error)?,
        }
        self.error.help().map_or(Ok(()), |help| write!(f, "; {help}"))
    }

    fn paint(&self, style: &str, text: impl fmt::Display) -> String {
        if self.colour { format!("\x1b[{style}m{text}\x1b[0m") } else { text.to_string() }
    }
}

impl fmt::Display for Rendering<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (level, tint) = if self.is_warning { ("warning", YELLOW) } else { ("error", RED) };
        if self.is_short {
            return self.write_short(f, &self.paint(tint, level));
        }
        let mut marks = Vec::new();
        for (index, mark) in self.error.marks().iter().enumerate() {
            if let Place::Text(position, excerpt) = &mark.place {
                let (sign, style) = if index == 0 { ("^", tint) } else { ("-", BLUE) };
                marks.push((*position, excerpt, sign, style, &mark.caption));
            }
        }
        marks.sort_by_key(|&(position, ..)| position);
        let digits = marks.last().map_or(1, |(position, ..)| position.line.to_string().len());
        let margin = |text: &str, sign: &str| self.paint(BLUE, format!("{text:>digits$}{sign}"));

        let (error, name) = (self.paint(tint, level), visible(&self.name));
        match self.error.position() {
            Some(position) => {
                writeln!(f, "{error}: {}", self.paint(BOLD, self.error.message()))?;
                write!(f, "{} {name}:{position}\n{}", margin("", "-->"), margin("", " |"))?;
            }
            None => write!(f, "{error}: {name}: {}", self.paint(BOLD, self.error))?,
        }
        let mut last: Option<(usize, &str)> = None;
        for (position, excerpt, sign, style, caption) in marks {
            if last.is_some_and(|(line, _)| position.line > line + 1) {
                write!(f, "\n{}", self.paint(BLUE, "..."))?;
            }
            if last != Some((position.line, &excerpt.line)) {
                let row = format!("{} {}", margin(&position.line.to_string(), " |"), excerpt.line);
                write!(f, "\n{}", row.trim_end())?;
            }
            last = Some((position.line, &excerpt.line));
            let underline = format!("{} {caption}", sign.repeat(excerpt.marked.len()));
            let indent = " ".repeat(excerpt.marked.start);
            write!(
                f,
                "\n{} {indent}{}",
                margin("", " |"),
                self.paint(style, underline.trim_end())
            )?;
        }
        match self.error.help() {
            Some(help) => write!(f, "\n{} {}: {help}", margin("", " ="), self.paint(BOLD, "help")),
            None => Ok(()),
        }
    }
}
