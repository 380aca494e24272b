//! What holds for any text at all: every way of reading it gives the same answer.

use caten::document::{Document, Kind, Node};
use caten::{Datum, Error, ErrorKind, Reader};

use crate::pieces::{InPieces, facts};

/// Checks the document, recovery and a stream against `read_all`, and gives what that read.
pub fn ways_agree(reader: &Reader, text: &str, piece_length: usize) -> Result<Vec<Datum>, Error> {
    let read = reader.read_all(text);
    let document = reader.document(text);
    assert_eq!(document.as_ref().map(Document::to_data).map_err(Error::clone), read, "{text:?}");
    if let Ok(document) = &document {
        assert_eq!(document.to_string(), text);
        assert_eq!(document.edit().finish().as_deref(), Ok(text));
        nodes_agree(document);
    }

    let recovered = reader.read_recovering(text);
    match &read {
        Ok(data) => assert_eq!((&recovered.data, &recovered.errors), (data, &vec![]), "{text:?}"),
        Err(_) => assert!(!recovered.errors.is_empty(), "no error is recovered from {text:?}"),
    }
    assert!(recovered.errors.is_sorted_by_key(|error| error.span().start), "{text:?}");
    assert!(recovered.errors.iter().all(|error| text.get(error.span()).is_some()), "{text:?}");
    assert_eq!(reader.check(text), recovered.errors, "{text:?}");

    // Bytes with a NUL or a declaration may be decoded as some other text.
    let decoded = caten::encoding::decode(text, None);
    if decoded.is_ok_and(|decoded| decoded.text() == text) {
        let streamed: Result<Vec<_>, _> =
            reader.stream(InPieces(text.as_bytes(), piece_length)).collect();
        assert_eq!(streamed.map_err(facts), read.clone().map_err(facts), "a stream of {text:?}");
    }
    read
}

fn nodes_agree(document: &Document<'_>) {
    for node in document.descendants() {
        assert_eq!(document.node_at(node.span().start), Some(node));
        let mut end = node.span().start;
        for child in node.children() {
            assert_eq!(child.parent(), Some(node));
            assert!(end <= child.span().start && child.span().end <= node.span().end, "{child:?}");
            end = child.span().end;
        }
        if node.get(0).is_none() {
            values_agree(node);
        }
    }
    if let Some(last) = document.descendants().next_back() {
        let error = Error::new(ErrorKind::Rejected, last.span(), "").locate(document.text());
        assert_eq!(error.position(), Some(last.position()));
    }
}

fn values_agree(node: Node<'_>) {
    let datum = node.to_datum();
    assert_eq!(node.as_symbol(), datum.as_symbol(), "{node:?}");
    assert_eq!(node.as_keyword(), datum.as_keyword(), "{node:?}");
    assert_eq!(node.as_str(), datum.as_str(), "{node:?}");
    assert_eq!(node.as_bytes(), datum.as_bytes(), "{node:?}");
    assert_eq!((node.as_char(), node.as_bool()), (datum.as_char(), datum.as_bool()), "{node:?}");
    assert_eq!((node.as_i64(), node.as_u64()), (datum.as_i64(), datum.as_u64()), "{node:?}");
    assert_eq!(node.as_f64().map(Datum::Real), datum.as_f64().map(Datum::Real), "{node:?}");
    assert!(node.kind() == Kind::Macro || datum.items().is_empty(), "{node:?}");
}
