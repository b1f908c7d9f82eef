//! Any bytes as a file of records.

use super::{Format, Reading, is_usi_text, read, read_usi_line};
use crate::notation::{decode_file, lines};

pub fn records(bytes: &[u8]) {
    let text = decode_file(bytes);
    read(&text).into_iter().flatten().flatten().for_each(check_written);
    if is_usi_text(&text) {
        lines(&text).filter_map(|line| read_usi_line(1, line)).flatten().for_each(check_written);
    }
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
        let bytes = format.write(&record).bytes();
        let text = decode_file(&bytes);
        let again = if is_usi_text(&text) {
            read_usi_line(1, &text)
        } else {
            read(&text).and_then(|mut readings| readings.next())
        };
        let Some(Ok(again)) = again else { panic!("{format:?}: {again:?}\n{text}") };
        assert_eq!(again.record.game().position(), game.position(), "{format:?}\n{text}");
    }
}
