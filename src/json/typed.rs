//! The typed form, whose objects each name their kind of datum.

use super::convert::{Converter, finite};
use super::grammar::{Json, Member, Value};
use crate::datum::Datum;
use crate::diagnostic::{Error, ErrorKind, nearest, quoted};
use crate::stack::deeper;

const KINDS: [&str; 15] = [
    "list",
    "symbol",
    "string",
    "integer",
    "real",
    "boolean",
    "char",
    "keyword",
    "rational",
    "complex",
    "vector",
    "bytevector",
    "label",
    "ref",
    "tagged",
];

const FOR_OTHER_JSON: &str = "to convert any JSON, read it as plain";

impl Converter {
    pub fn typed(&mut self, json: &Json, depth: usize) -> Result<Datum, Error> {
        self.spans.push(json.span.clone());
        let (Member { key, value, .. }, second) = members(json)?;
        let inside = self.inside_if_compound(key, depth, json)?;
        let mut datum = || match second {
            Some(datum) => deeper(|| self.typed(datum, inside)),
            None => Err(misshapen(json, format!("`{key}` needs a `datum` beside it"))),
        };
        Ok(match key.as_str() {
            "label" => Datum::label(natural(value)?, datum()?),
            "tagged" => Datum::tagged(text(value)?, datum()?),
            "list" => self.list(value, second, inside)?,
            "vector" => Datum::Vector(self.items(value, inside)?.into()),
            "symbol" => Datum::symbol(text(value)?),
            "keyword" => Datum::keyword(text(value)?),
            "string" => Datum::string(text(value)?),
            "char" => {
                Datum::Char(text(value)?.parse().map_err(|_| expected("one character", value))?)
            }
            "ref" => Datum::Reference(natural(value)?),
            "bytevector" => {
                Datum::Bytevector(array(value)?.iter().map(byte).collect::<Result<_, _>>()?)
            }
            "boolean" => match value.value {
                Value::Boolean(boolean) => Datum::Boolean(boolean),
                _ => return Err(expected("`true` or `false`", value)),
            },
            "complex" => match array(value)? {
                [real, imaginary] => Datum::complex(self.part(real)?, self.part(imaginary)?),
                _ => None,
            }
            .ok_or_else(|| expected("a real part and an imaginary part", value))?,
            _ => self.part(json)?,
        })
    }

    fn inside_if_compound(&self, kind: &str, depth: usize, json: &Json) -> Result<usize, Error> {
        match kind {
            "list" | "vector" | "label" | "tagged" => self.inside(depth, &json.span),
            _ => Ok(depth),
        }
    }

    fn items(&mut self, json: &Json, depth: usize) -> Result<Vec<Datum>, Error> {
        deeper(|| array(json)?.iter().map(|item| self.typed(item, depth)).collect())
    }

    fn list(&mut self, items: &Json, tail: Option<&Json>, depth: usize) -> Result<Datum, Error> {
        let before = self.items(items, depth)?;
        let Some(tail) = tail else { return Ok(Datum::List(before.into())) };
        match deeper(|| self.typed(tail, depth))? {
            _ if before.is_empty() => Err(misshapen(items, "a list with a tail needs an item")),
            Datum::List(_) | Datum::Dotted(_) => {
                Err(misshapen(tail, "a tail is never a list").with_help("add its items to `list`"))
            }
            tail => Ok(Datum::dotted(before, tail)),
        }
    }

    /// A number that could be a part of a complex one. Its digits may also stand unquoted.
    fn part(&self, json: &Json) -> Result<Datum, Error> {
        let (Member { key, value, .. }, _) = members(json)?;
        let digits = || match &value.value {
            Value::String(digits) | Value::Number(digits) => Ok(digits.as_str()),
            _ => Err(expected("a number in a string", value)),
        };
        let integer = |digits: &str| self.integer(digits, &value.span);
        match key.as_str() {
            "integer" => {
                integer(digits()?)?.map(Datum::from).ok_or_else(|| expected("an integer", value))
            }
            "rational" => {
                let (above, below) = digits()?.split_once('/').unwrap_or_default();
                let parts = integer(above)?.zip(integer(below)?);
                let rational = parts.and_then(|(above, below)| Datum::rational(above, below));
                rational.ok_or_else(|| expected("a rational such as \"1/3\"", value))
            }
            "real" => match digits()? {
                "inf" => Ok(Datum::Real(f64::INFINITY)),
                "-inf" => Ok(Datum::Real(f64::NEG_INFINITY)),
                "nan" => Ok(Datum::Real(f64::NAN)),
                digits => finite(digits, &value.span),
            },
            _ => Err(expected("an integer, a rational or a real", json)),
        }
    }
}

/// The member that names the kind, and the `tail` or `datum` that goes with it.
fn members(json: &Json) -> Result<(&Member, Option<&Json>), Error> {
    let not_typed =
        || expected(r#"a typed datum such as {"symbol":"a"}"#, json).with_help(FOR_OTHER_JSON);
    let Value::Object(members) = &json.value else { return Err(not_typed()) };
    let Some(kind) = members.iter().find(|member| KINDS.contains(&member.key.as_str())) else {
        let Some(Member { key, key_span, .. }) = members.first() else { return Err(not_typed()) };
        let message = format!("{} is not a kind of datum", quoted(key));
        let help = nearest(key, KINDS).map(|kind| format!("did you mean `{kind}`?"));
        let error = Error::new(ErrorKind::WrongType, key_span.clone(), message);
        return Err(error.with_help(help.as_deref().unwrap_or(FOR_OTHER_JSON)));
    };
    let mut second = None;
    for other in members.iter().filter(|other| !std::ptr::eq(*other, kind)) {
        match (kind.key.as_str(), other.key.as_str(), second) {
            ("list", "tail", None) | ("label" | "tagged", "datum", None) => {
                second = Some(&other.value)
            }
            _ => {
                let message =
                    format!("this {} does not belong with `{}`", quoted(&other.key), kind.key);
                return Err(Error::new(ErrorKind::WrongType, other.key_span.clone(), message));
            }
        }
    }
    Ok((kind, second))
}

fn text(json: &Json) -> Result<&str, Error> {
    if let Value::String(text) = &json.value { Ok(text) } else { Err(expected("a string", json)) }
}

fn array(json: &Json) -> Result<&[Json], Error> {
    if let Value::Array(items) = &json.value { Ok(items) } else { Err(expected("an array", json)) }
}

fn natural(json: &Json) -> Result<u64, Error> {
    let number = if let Value::Number(digits) = &json.value { digits.parse().ok() } else { None };
    number.ok_or_else(|| expected("a whole number from 0 up", json))
}

fn byte(json: &Json) -> Result<u8, Error> {
    let byte = natural(json).ok().and_then(|number| number.try_into().ok());
    byte.ok_or_else(|| expected("a byte from 0 to 255", json))
}

fn expected(wanted: &str, json: &Json) -> Error {
    let found = match &json.value {
        Value::Null => "`null`".to_owned(),
        Value::Boolean(boolean) => format!("`{boolean}`"),
        Value::Number(digits) => format!("the number {}", quoted(digits)),
        Value::String(text) => format!("the string {}", quoted(text)),
        Value::Array(items) => format!("an array of {}", items.len()),
        Value::Object(members) => members.first().map_or("an empty object".to_owned(), |member| {
            format!("an object with {}", quoted(&member.key))
        }),
    };
    misshapen(json, format!("expected {wanted}, found {found}"))
}

fn misshapen(json: &Json, message: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::WrongType, json.span.clone(), message)
}
