#![no_main]

#[path = "../../support/agreement.rs"]
mod agreement;
#[path = "../../support/dice.rs"]
mod dice;
#[path = "../../support/editing.rs"]
mod editing;
#[path = "../../support/pieces.rs"]
mod pieces;

use caten::{Datum, Dialect, Format, Printer, Reader};
use dice::Dice;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut dice = Dice(text.len() as u64);
    for &dialect in Dialect::ALL {
        let reader = Reader::new(dialect);
        let Ok(data) = agreement::ways_agree(&reader, text, 1 + dice.below(8)) else { continue };
        for format in [Format::Sexpr, Format::Pretty] {
            let printer = Printer::new(dialect).format(format).width(dice.below(40));
            data.iter().for_each(|datum| reads_back(&reader, &printer, datum));
        }
        if let (Ok(document), false) = (reader.document(text), data.is_empty()) {
            // A refusal is a sound answer. A wrong text is not, and panics.
            let _ = editing::edit_at_random(&reader, &document, &data, 3, &mut dice);
        }
    }
});

fn reads_back(reader: &Reader, printer: &Printer, datum: &Datum) {
    match printer.print(datum) {
        Ok(text) => assert_eq!(reader.read_one(&text).as_ref(), Ok(datum), "{printer:?}: {text:?}"),
        // KiCad has symbols that cannot start a line, but can stand in a list.
        Err(_) if reader.dialect() == Dialect::Kicad && datum.as_symbol().is_some() => {
            reads_back(reader, printer, &Datum::list([datum.clone()]))
        }
        // Whether the items of an array or the like suit it is checked only when it is printed.
        Err(error) => assert!(error.message().contains("write a tagged"), "{printer:?}: {error}"),
    }
}
