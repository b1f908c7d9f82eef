//! Binary search in a `.db` file that is sorted by SFEN, without loading it.

use super::db::{self, written_key};
use super::fault::{Place, Report};
use super::rows::{PLACES_SAMPLED, SAMPLE_RUN};
use crate::book::entry::Entry;
use crate::notation::{decode_line, parse_sfen};
use std::io::{self, BufRead, BufReader, ErrorKind, Read, Seek, SeekFrom, Take};

/// No step reads further than this, whatever the file holds.
const MAX_STEP_BYTES: u64 = 1 << 20;
/// People add positions at the end by hand, so the order of this much of the end is checked in full.
const TAIL_BYTES: u64 = 1 << 16;

/// A `sfen` line: where it starts, and what it says.
type SfenLine = (u64, String);

struct Lines<'a, R> {
    reader: BufReader<Take<&'a mut R>>,
    offset: u64,
}

impl<'a, R: Read + Seek> Lines<'a, R> {
    /// From the first line that starts at or after `offset`.
    fn from(file: &'a mut R, offset: u64) -> io::Result<Self> {
        let before = file.seek(SeekFrom::Start(offset.saturating_sub(1)))?;
        let mut reader = BufReader::with_capacity(4096, file.take(MAX_STEP_BYTES));
        let skipped = if offset > 0 { reader.skip_until(b'\n')? } else { 0 };
        Ok(Self { reader, offset: before + skipped as u64 })
    }

    fn next(&mut self) -> io::Result<Option<(u64, String)>> {
        let (mut line, start) = (Vec::new(), self.offset);
        self.offset += self.reader.read_until(b'\n', &mut line)? as u64;
        if !line.ends_with(b"\n") && self.reader.get_ref().limit() == 0 {
            let cause = format!("a position may take at most {} MB of a sorted book", MAX_STEP_BYTES >> 20);
            return Err(io::Error::new(ErrorKind::FileTooLarge, cause));
        }
        Ok((!line.is_empty()).then(|| (start, decode_line(&line).into_owned())))
    }

    fn next_sfen_line(&mut self) -> io::Result<Option<SfenLine>> {
        while let Some((start, line)) = self.next()? {
            if let Some(key) = written_key(&line) {
                return Ok(Some((start, key)));
            }
        }
        Ok(None)
    }
}

/// Nothing in a file says that it is sorted, so runs of its positions are sampled.
pub fn looks_sorted(file: &mut (impl Read + Seek)) -> io::Result<bool> {
    let tail = file.seek(SeekFrom::End(0))?.saturating_sub(TAIL_BYTES);
    let mut sampled: Vec<SfenLine> = Vec::new();
    for place in 0..=PLACES_SAMPLED {
        let mut offset = tail * place / PLACES_SAMPLED;
        for _ in 0..if place < PLACES_SAMPLED { SAMPLE_RUN } else { u64::MAX } {
            let line = match Lines::from(file, offset)?.next_sfen_line() {
                // It may be UTF-16, which can still be loaded.
                Err(cause) if cause.kind() == ErrorKind::FileTooLarge => return Ok(false),
                line => line?,
            };
            let Some((start, key)) = line else { break };
            sampled.push((start, key));
            offset = start + 1;
        }
    }
    // A line that is no position at all cannot be asked for, and says nothing of the order.
    sampled.retain(|(_, key)| parse_sfen(key).is_ok());
    sampled.sort_unstable();
    let is_standard =
        |(_, key): &SfenLine| parse_sfen(key).is_ok_and(|(position, _)| position.to_string() == *key);
    Ok(!sampled.is_empty() && sampled.is_sorted_by_key(|(_, key)| key) && sampled.iter().all(is_standard))
}

pub fn find(file: &mut (impl Read + Seek), key: &str, report: Report) -> io::Result<Option<Entry>> {
    let (mut low, mut high) = (0, file.seek(SeekFrom::End(0))?);
    while low < high {
        let middle = low.midpoint(high);
        match next_valid_sfen_line(&mut Lines::from(file, middle)?)? {
            Some((start, found)) if found.as_str() < key => low = start + 1,
            _ => high = middle,
        }
    }
    let Some((start, _)) = next_valid_sfen_line(&mut Lines::from(file, low)?)? else { return Ok(None) };
    let (mut lines, mut text, mut starts) = (Lines::from(file, start)?, String::new(), Vec::new());
    while let Some((start, line)) =
        lines.next()?.filter(|(_, line)| written_key(line).is_none_or(|found| found == key))
    {
        text += &line;
        starts.push(start);
    }
    let mut book = db::parse(&text, &mut |place, cause| {
        let offset = if let Place::Line(number) = place { starts.get(number - 1) } else { None };
        report(Place::LineAt(offset.copied().unwrap_or(start)), cause);
    })?;
    Ok(book.entries.remove(key))
}

/// A damaged `sfen` line could send the search the wrong way.
fn next_valid_sfen_line(lines: &mut Lines<impl Read + Seek>) -> io::Result<Option<SfenLine>> {
    loop {
        match lines.next_sfen_line()? {
            Some((_, key)) if parse_sfen(&key).is_err() => {}
            line => return Ok(line),
        }
    }
}
