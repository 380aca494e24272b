#![no_main]

#[path = "../../support/pieces.rs"]
mod pieces;

use caten::encoding::{Encoding, decode};
use caten::{Dialect, Reader};
use pieces::{InPieces, facts};

const GIVEN: [&str; 6] = ["utf-8", "utf-16le", "utf-16be", "latin-1", "shift_jis", "iso-2022-jp"];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    check(bytes, None);
    check(bytes, Some(GIVEN[bytes.len() % GIVEN.len()].parse().unwrap()));
});

fn check(bytes: &[u8], given: Option<Encoding>) {
    // The dialect that refuses the fewest texts.
    let reader = Reader::new(Dialect::Kicad);
    let reader = given.into_iter().fold(reader, Reader::encoding);
    let streamed = [1, 3, usize::MAX].map(|length| {
        reader.stream(InPieces(bytes, length)).collect::<Result<Vec<_>, _>>().map_err(facts)
    });
    assert!(streamed.iter().all(|it| *it == streamed[0]), "{given:?}: {streamed:?}");

    match decode(bytes, given) {
        Ok(decoded) => {
            assert_eq!(reader.read_all(decoded.text()).map_err(facts), streamed[0], "{given:?}");
            let encoding = decoded.encoding();
            if [Encoding::UTF_8, Encoding::UTF_16LE, Encoding::UTF_16BE].contains(&encoding) {
                assert_eq!(encoding.encode(decoded.text()).as_deref(), Ok(bytes));
            }
        }
        Err(error) => {
            assert!(streamed[0].is_err(), "{given:?}: only a stream gets past {error}");
            assert!(error.render("input").to_string().contains(error.message()));
        }
    }
}
