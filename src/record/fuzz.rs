//! Any bytes as a file of records.

use super::{Format, Reading, Record};
use crate::notation::decode_file;

pub fn records(bytes: &[u8]) {
    Record::read_all(bytes).flatten().for_each(check_written);
}

/// JKF alone. What was read must also read back from JKF with the same tree of moves.
pub fn jkf(bytes: &[u8]) {
    let Ok(reading) = super::jkf::read(&decode_file(bytes)) else { return };
    let written = Format::Jkf.write(&reading.record);
    let again = super::jkf::read(&written.text).unwrap_or_else(|fault| panic!("{fault:?}\n{}", written.text));
    if written.losses.is_empty() {
        assert_eq!(again.record.nodes.len(), reading.record.nodes.len());
        assert_eq!(Format::Jkf.write(&again.record).text, written.text);
    }
    check_written(reading);
}

/// What was read can be written in every format, and no text of the user's changes its moves.
fn check_written(Reading { record, .. }: Reading) {
    let game = record.game();
    for format in Format::ALL {
        let written = format.write(&record);
        let text = written.text();
        let again =
            Record::read(&written.bytes()).unwrap_or_else(|fault| panic!("{format:?}: {fault}\n{text}"));
        assert_eq!(again.game().position(), game.position(), "{format:?}\n{text}");
    }
}
