//! Taking a datum apart.

use super::Datum;

impl Datum {
    /// The name, if this is a symbol.
    pub fn as_symbol(&self) -> Option<&str> {
        if let Datum::Symbol(name) = self { Some(name) } else { None }
    }

    /// The name without its marker, if this is a keyword.
    pub fn as_keyword(&self) -> Option<&str> {
        if let Datum::Keyword(name) = self { Some(name) } else { None }
    }

    /// The text, if this is a string.
    pub fn as_str(&self) -> Option<&str> {
        if let Datum::String(text) = self { Some(text) } else { None }
    }

    /// The text of a string or a symbol, for formats in which quotes are optional.
    pub fn as_text(&self) -> Option<&str> {
        self.as_str().or_else(|| self.as_symbol())
    }

    /// The value, if this is a character.
    pub fn as_char(&self) -> Option<char> {
        if let Datum::Char(c) = self { Some(*c) } else { None }
    }

    /// The value, if this is a boolean.
    pub fn as_bool(&self) -> Option<bool> {
        if let Datum::Boolean(boolean) = self { Some(*boolean) } else { None }
    }

    /// The value, if this is an integer that fits.
    pub fn as_i64(&self) -> Option<i64> {
        if let Datum::Integer(integer) = self { integer.to_i64() } else { None }
    }

    /// The value, if this is an integer that fits.
    pub fn as_u64(&self) -> Option<u64> {
        if let Datum::Integer(integer) = self { integer.to_u64() } else { None }
    }

    /// The nearest `f64`, if this is a real, an integer or a rational.
    pub fn as_f64(&self) -> Option<f64> {
        match self {
            Datum::Real(real) => Some(*real),
            Datum::Integer(integer) => Some(integer.to_f64()),
            Datum::Rational(rational) => Some(rational.to_f64()),
            _ => None,
        }
    }

    /// The bytes, if this is a bytevector.
    pub fn as_bytes(&self) -> Option<&[u8]> {
        if let Datum::Bytevector(bytes) = self { Some(bytes) } else { None }
    }

    /// The items, if this is a list without a dot.
    pub fn as_list(&self) -> Option<&[Datum]> {
        if let Datum::List(items) = self { Some(items) } else { None }
    }

    /// The items to change, if this is a list without a dot.
    pub fn as_list_mut(&mut self) -> Option<&mut Vec<Datum>> {
        if let Datum::List(items) = self { Some(items) } else { None }
    }

    /// The items, if this is a vector.
    pub fn as_vector(&self) -> Option<&[Datum]> {
        if let Datum::Vector(items) = self { Some(items) } else { None }
    }

    /// The items of a list or a vector, or those before a dot. Anything else has none.
    pub fn items(&self) -> &[Datum] {
        match self {
            Datum::List(items) => items,
            Datum::Vector(items) => items,
            Datum::Dotted(dotted) => dotted.items(),
            _ => &[],
        }
    }

    /// The datum after the dot, if this is a dotted list.
    pub fn tail(&self) -> Option<&Datum> {
        if let Datum::Dotted(dotted) = self { Some(dotted.tail()) } else { None }
    }

    /// The item at this index, where the head of a list is 0.
    pub fn get(&self, index: usize) -> Option<&Datum> {
        self.items().get(index)
    }

    /// The name of the first item, if that is a symbol.
    pub fn head(&self) -> Option<&str> {
        self.get(0)?.as_symbol()
    }

    /// The first item that is a list with this head.
    ///
    /// ```
    /// let (server, _) = caten::read_sexpr("(server (host \"a\") (port 80))")?;
    /// assert_eq!(server.find("port").and_then(|port| port.get(1)?.as_i64()), Some(80));
    /// # Ok::<(), caten::Error>(())
    /// ```
    pub fn find(&self, head: &str) -> Option<&Datum> {
        self.items().iter().find(|item| item.head() == Some(head))
    }

    /// Each item that is a list with this head.
    pub fn find_all<'a>(&'a self, head: &str) -> impl Iterator<Item = &'a Datum> {
        self.items().iter().filter(move |item| item.head() == Some(head))
    }

    /// The first item that is a list with this head, to change.
    pub fn find_mut(&mut self, head: &str) -> Option<&mut Datum> {
        self.as_list_mut()?.iter_mut().find(|item| item.head() == Some(head))
    }

    /// What kind of datum this is, in the words of a message.
    pub(crate) fn description(&self) -> &'static str {
        match self {
            Datum::List(_) => "a list",
            Datum::Symbol(_) => "a symbol",
            Datum::String(_) => "a string",
            Datum::Integer(_) => "an integer",
            Datum::Real(_) => "a real",
            Datum::Boolean(_) => "a boolean",
            Datum::Char(_) => "a character",
            Datum::Keyword(_) => "a keyword",
            Datum::Rational(_) => "a rational",
            Datum::Complex(_) => "a complex number",
            Datum::Dotted(_) => "a dotted list",
            Datum::Vector(_) => "a vector",
            Datum::Bytevector(_) => "a bytevector",
            Datum::Label(_) => "a label",
            Datum::Reference(_) => "a reference",
            Datum::Tagged(_) => "a tagged datum",
        }
    }
}
