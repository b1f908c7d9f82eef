//! From bytes to records. A file of lines is streamed, so its size does not matter.

use crate::messages::message;
use crate::notation::{decode_file, encoding_of, lines};
use crate::record::{self, Diagnostic, Reading, Readings, is_usi_text, read_usi_line};
use encoding_rs_io::DecodeReaderBytesBuilder;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;

/// The format is detected from this many bytes.
const HEAD_BYTES: u64 = 1 << 16;
const MAX_RECORD_FILE_MEGABYTES: u64 = 64;
const MAX_LINE_MEGABYTES: u64 = 16;

/// A record or its fault, with its number if the file may hold several.
type Numbered = (Option<usize>, Result<Reading, Diagnostic>);

pub enum Content {
    Unrecognised,
    Records(Readings),
    /// In UTF-8.
    Lines(Box<dyn BufRead + Send>),
}

impl Content {
    pub fn of(mut source: impl Read + Send + 'static) -> io::Result<Self> {
        let mut bytes = head(&mut source)?;
        if is_usi_text(&decode_file(&bytes)) {
            return Ok(Self::Lines(decoded(bytes, source)));
        }
        let limit = MAX_RECORD_FILE_MEGABYTES << 20;
        source.take(limit).read_to_end(&mut bytes)?;
        if bytes.len() as u64 > limit {
            let is_record = record::read(&decode_file(&bytes[..HEAD_BYTES as usize])).is_some();
            let refusal =
                io::Error::from(message!("cli-record-too-large", megabytes = MAX_RECORD_FILE_MEGABYTES));
            return if is_record { Err(refusal) } else { Ok(Self::Unrecognised) };
        }
        Ok(record::read(&decode_file(&bytes)).map_or(Self::Unrecognised, Self::Records))
    }

    pub fn readings(self) -> Box<dyn Iterator<Item = Numbered> + Send> {
        match self {
            Self::Unrecognised => Box::new(std::iter::empty()),
            Self::Records(mut readings) => {
                let first: Vec<_> = readings.by_ref().take(2).collect();
                let has_several = first.len() > 1;
                Box::new(
                    (1..)
                        .map(move |number| has_several.then_some(number))
                        .zip(first.into_iter().chain(readings)),
                )
            }
            Self::Lines(source) => Box::new((1..).zip(bounded_lines(source)).filter_map(|(number, line)| {
                let reading = line.map_err(Diagnostic::on(number)).map(|line| read_usi_line(number, &line));
                Some((Some(number), reading.transpose()?.and_then(|reading| reading)))
            })),
        }
    }
}

fn head(source: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(HEAD_BYTES).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn decoded(head: Vec<u8>, rest: impl Read + Send + 'static) -> Box<dyn BufRead + Send> {
    let mut decoder = DecodeReaderBytesBuilder::new();
    decoder.encoding(Some(encoding_of(&head))).bom_override(true);
    Box::new(BufReader::new(decoder.build(Cursor::new(head).chain(rest))))
}

/// Ends after its first error.
fn bounded_lines(source: Box<dyn BufRead + Send>) -> impl Iterator<Item = io::Result<String>> {
    let (mut source, limit) = (Some(source), MAX_LINE_MEGABYTES << 20);
    let next = move || {
        let (mut reader, mut text) = (source.take()?, String::new());
        Some(match reader.by_ref().take(limit).read_line(&mut text) {
            Ok(0) => return None,
            Ok(length) if (length as u64) < limit => {
                source = Some(reader);
                lines(&text).map(|line| Ok(line.to_owned())).collect()
            }
            Ok(_) => vec![Err(io::Error::from(message!(
                "cli-line-too-long",
                max_line_megabytes = MAX_LINE_MEGABYTES
            )))],
            Err(cause) => vec![Err(cause)],
        })
    };
    std::iter::from_fn(next).flatten()
}

/// The lines of a file of lines, and otherwise 1.
pub fn count(path: &Path) -> io::Result<u64> {
    let mut file = File::open(path)?;
    let head = head(&mut file)?;
    if !is_usi_text(&decode_file(&head)) {
        return Ok(1);
    }
    let lines = bounded_lines(decoded(head, file)).map_while(Result::ok);
    Ok(lines.filter(|line| line.trim_start().starts_with(|first| first != '#')).count() as u64)
}
