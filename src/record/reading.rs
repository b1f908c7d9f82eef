//! From a file's bytes to its records, whatever the format and the encoding.

use super::{Diagnostic, DiagnosticKind, Readings, Record, is_usi_text, read, read_usi_line};
use crate::messages::message;
use crate::notation::{decode_file, lines};

/// A record that was read, with the warnings about it.
///
/// ```
/// # use kyogeki::*;
/// let reading = Record::read_all(b"startpos moves 7g7f 3c3d 8h3c+ 1c1d").next().unwrap()?;
/// assert_eq!((reading.record().moves().len(), reading.warnings().len()), (3, 1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    pub(crate) record: Record,
    pub(crate) notes: Vec<Diagnostic>,
}

impl Reading {
    /// The record.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let reading = Record::read_all(b"startpos moves 7g7f 3c3d 8h3c+ 1c1d").next().unwrap()?;
    /// assert_eq!(reading.record().ending(), None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn record(&self) -> &Record {
        &self.record
    }

    /// The record, without the warnings.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let reading = Record::read_all(b"startpos moves 7g7f 3c3d 8h3c+ 1c1d").next().unwrap()?;
    /// let record: Record = reading.into_record();
    /// assert_eq!(record.moves().len(), 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn into_record(self) -> Record {
        self.record
    }

    /// What a person should be told: a last move that is a foul, a line that seems to hold moves but was not read, and
    /// the like.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let reading = Record::read_all(b"startpos moves 7g7f 3c3d 8h3c+ 1c1d").next().unwrap()?;
    /// assert!(reading.warnings()[0].to_string().contains("the last move is a foul"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.notes
    }
}

impl Record {
    /// The first record in a file's bytes, without its warnings.
    ///
    /// The format may be KIF, KI2, BOD, CSA, JKF, SFEN or a USI `position`, and the encoding UTF-8, UTF-16, Shift_JIS or
    /// EUC-JP. Both are told from the content. Every move is checked against the rules. A record has no length or
    /// checksum, so one that was cut off between two moves reads as a shorter game.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let shift_jis = b"\x81\xa3\x82\x56\x98\x5a\x95\xe0"; // ▲７六歩
    /// assert_eq!(Record::read(shift_jis)?.moves(), ["7g7f".parse()?]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn read(bytes: &[u8]) -> Result<Self, Diagnostic> {
        Self::read_all(bytes).next().unwrap_or_else(|| Err(unknown_format())).map(Reading::into_record)
    }

    /// Each record in those bytes, with its warnings. A CSA file may hold several, and a file of SFEN or USI lines has one
    /// a line. A fault in one does not stop the next.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let readings = Record::read_all(b"startpos moves 7g7f\nstartpos moves 7g7x\nstartpos");
    /// assert_eq!(Vec::from_iter(readings.map(|reading| reading.is_ok())), [true, false, true]);
    /// ```
    pub fn read_all(bytes: &[u8]) -> impl Iterator<Item = Result<Reading, Diagnostic>> + Send + use<> {
        let text = decode_file(bytes);
        read(&text).unwrap_or_else(|| match is_usi_text(&text) {
            true => read_usi_lines(&text),
            false => Box::new(std::iter::once(Err(unknown_format()))),
        })
    }
}

fn read_usi_lines(text: &str) -> Readings {
    let filled = (1..).zip(lines(text)).filter(|(_, line)| !line.trim().is_empty());
    let numbered: Vec<_> = filled.map(|(number, line)| (number, line.to_owned())).collect();
    Box::new(numbered.into_iter().filter_map(|(number, line)| read_usi_line(number, &line)))
}

fn unknown_format() -> Diagnostic {
    Diagnostic::new(DiagnosticKind::UnknownFormat, 1, message!("record-unrecognised"))
}
