//! The readers that are compared. Each reads a text, drops the result, and tells if it could.

use std::hint::black_box;

use caten::Dialect;

use crate::inputs::Sample;
use crate::winnow_reader;

pub type Read = fn(&Sample) -> bool;

pub const PEERS: [(&str, Read); 4] =
    [("lexpr", lexpr), ("rsexp", rsexp), ("steel-parser", steel), ("winnow", winnow)];

/// The samples that the peer reads, unless they are under a tenth and so say nothing of the rest.
pub fn files_for(peer: Read, samples: &[Sample]) -> Option<Vec<&Sample>> {
    let read: Vec<&Sample> = samples.iter().filter(|sample| peer(sample)).collect();
    (read.len() * 10 >= samples.len()).then_some(read)
}

pub fn read_all(sample: &Sample) -> bool {
    black_box(sample.reader.read_all(&sample.text)).is_ok()
}

pub fn document(sample: &Sample) -> bool {
    black_box(sample.reader.document(&sample.text)).is_ok()
}

fn lexpr(sample: &Sample) -> bool {
    let mut parser = lexpr::Parser::from_str(&sample.text);
    black_box(parser.value_iter().collect::<Result<Vec<_>, _>>()).is_ok()
}

fn rsexp(sample: &Sample) -> bool {
    black_box(rsexp::from_slice_multi(&sample.text)).is_ok()
}

fn steel(sample: &Sample) -> bool {
    black_box(steel_parser::parser::Parser::parse_without_lowering(&sample.text)).is_ok()
}

fn winnow(sample: &Sample) -> bool {
    black_box(match sample.reader.dialect() {
        Dialect::Kicad => winnow_reader::read_all::<false>(&sample.text),
        _ => winnow_reader::read_all::<true>(&sample.text),
    })
    .is_some()
}
