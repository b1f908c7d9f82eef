//! Bytes to text, in the encodings that shogi programs and Windows editors write.

use encoding_rs::{Encoding, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE};
use std::borrow::Cow;

/// A whole file in UTF-8, UTF-16 or Shift_JIS, with or without a byte-order mark.
/// Bytes that fit none of them become U+FFFD.
pub fn decode_file(bytes: &[u8]) -> Cow<'_, str> {
    encoding_of(bytes).decode(bytes).0
}

/// A guess from a file or its start, which a byte-order mark should override.
pub fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    utf16_byte_order(bytes).unwrap_or_else(|| narrow_encoding(bytes))
}

/// One line of a stream in UTF-8 or Shift_JIS.
pub fn decode_line(bytes: &[u8]) -> Cow<'_, str> {
    narrow_encoding(bytes).decode_with_bom_removal(bytes).0
}

/// The lines of a text, which may end in LF, CRLF or CR.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().flat_map(|line| line.trim_end_matches('\r').split('\r'))
}

/// The start of a user's text, in quotes, for an error to repeat.
pub fn excerpt(text: &str) -> String {
    const CHARACTERS: usize = 24;
    let rest = if text.chars().nth(CHARACTERS).is_some() { "..." } else { "" };
    format!("'{}{rest}'", printable(&text.chars().take(CHARACTERS).collect::<String>()))
}

/// A user's text as one line that cannot steer a terminal.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// `text` in each way that people save it.
#[cfg(test)]
pub fn saved_variously(text: &str) -> Vec<Vec<u8>> {
    let mut files = Vec::new();
    for text in ["\n", "\r\n", "\r", "\n\n", " \r\n\r\n"].map(|end| text.replace('\n', end)) {
        let marked = format!("\u{feff}{text}");
        files.extend(
            [u16::to_le_bytes, u16::to_be_bytes].map(|order| marked.encode_utf16().flat_map(order).collect()),
        );
        files.extend([SHIFT_JIS.encode(&text).0.into_owned(), marked.into_bytes(), text.trim_end().into()]);
    }
    files
}

/// Read as UTF-8, Japanese in Shift_JIS is mostly faults; damaged UTF-8 is mostly sound.
fn narrow_encoding(bytes: &[u8]) -> &'static Encoding {
    // Each character beyond ASCII has exactly one byte from here up.
    const FIRST_LEAD_BYTE: u8 = 0xC0;
    let (mut sound, mut faults) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().bytes().filter(|&byte| byte >= FIRST_LEAD_BYTE).count();
        faults += chunk.invalid().len();
    }
    if sound >= 2 * faults { UTF_8 } else { SHIFT_JIS }
}

/// In UTF-16 a zero byte goes with each line end; elsewhere one is a stray. Line ends are the better witness of
/// its order, because the wide space (U+3000) has its zero on the other side from ASCII.
fn utf16_byte_order(bytes: &[u8]) -> Option<&'static Encoding> {
    if !bytes.contains(&0) {
        return None;
    }
    let evidence = |high: usize| {
        let narrow_units = || bytes.chunks_exact(2).filter(move |unit| unit[high] == 0);
        (narrow_units().filter(|unit| unit[1 - high] == b'\n').count(), narrow_units().count())
    };
    let line_feeds = bytes.iter().filter(|&&byte| byte == b'\n').count();
    // Some wide characters have the line feed's byte too, and a lone line may have no end.
    let is_wide = 4 * evidence(0).0.max(evidence(1).0) >= line_feeds
        || 4 * bytes.iter().filter(|&&byte| byte == 0).count() >= bytes.len();
    is_wide.then(|| if evidence(0) > evidence(1) { UTF_16BE } else { UTF_16LE })
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAMPLE: &str = "後手の持駒：飛\u{3000}角\u{3000}金\u{3000}銀\u{3000}桂\u{3000}\r\n表\n";

    #[test]
    fn a_file_reads_the_same_in_every_encoding() {
        for text in [SAMPLE, "Threads = 2"] {
            for marked in [text.to_owned(), format!("\u{feff}{text}")] {
                assert_eq!(decode_file(marked.as_bytes()), text);
                for order in [u16::to_le_bytes, u16::to_be_bytes] {
                    assert_eq!(decode_file(&marked.encode_utf16().flat_map(order).collect::<Vec<_>>()), text);
                }
            }
            assert_eq!(decode_file(&SHIFT_JIS.encode(text).0), text);
        }
    }

    #[test]
    fn a_stray_byte_does_not_turn_utf8_into_shift_jis() {
        assert_eq!(decode_file(&[b"\xe9 ", SAMPLE.as_bytes()].concat()), format!("\u{fffd} {SAMPLE}"));
    }

    #[test]
    fn a_stray_zero_does_not_turn_a_file_into_utf16() {
        let text = format!("a\0{SAMPLE}");
        assert_eq!(decode_file(text.as_bytes()), text);
    }

    #[test]
    fn a_line_is_never_taken_for_utf16() {
        assert_eq!(decode_line(b"go\0x"), "go\0x");
        assert_eq!(decode_line(&SHIFT_JIS.encode(SAMPLE).0), SAMPLE);
        assert_eq!(decode_line("\u{feff}usi".as_bytes()), "usi");
    }
}
