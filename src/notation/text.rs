//! Bytes to text, in the encodings that shogi programs and Windows editors write.

use encoding_rs::{EUC_JP, Encoding, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE};
use std::borrow::Cow;

/// A whole file in UTF-8, UTF-16, Shift_JIS or EUC-JP, with or without a byte-order mark.
/// Bytes that fit none of them become U+FFFD.
pub fn decode_file(bytes: &[u8]) -> Cow<'_, str> {
    encoding_of(bytes).decode(bytes).0
}

/// A guess from a file or its start, which a byte-order mark should override.
pub fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    let encoding = utf16_byte_order(bytes).unwrap_or_else(|| narrow_encoding(bytes));
    if encoding == SHIFT_JIS && is_euc_jp(bytes) { EUC_JP } else { encoding }
}

/// One line of a stream in UTF-8 or Shift_JIS.
pub fn decode_line(bytes: &[u8]) -> Cow<'_, str> {
    narrow_encoding(bytes).decode_with_bom_removal(bytes).0
}

/// The lines of a text, which may end in LF, CRLF or CR.
pub fn lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.lines().flat_map(|line| line.trim_end_matches('\r').split('\r'))
}

/// The start of a user's text, in quotes, for an error to repeat.
pub fn excerpt(text: &str) -> String {
    const CHARACTERS: usize = 24;
    let rest = if text.chars().nth(CHARACTERS).is_some() { "..." } else { "" };
    format!("'{}{rest}'", printable(&text.chars().take(CHARACTERS).collect::<String>()))
}

/// A user's text as one line that has no control characters.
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

/// Read as UTF-8, Japanese in Shift_JIS is mostly invalid, while damaged UTF-8 is mostly valid.
fn narrow_encoding(bytes: &[u8]) -> &'static Encoding {
    // Each character beyond ASCII has exactly one byte from here up.
    const FIRST_LEAD_BYTE: u8 = 0xC0;
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().bytes().filter(|&byte| byte >= FIRST_LEAD_BYTE).count();
        invalid += chunk.invalid().len();
    }
    if valid >= 2 * invalid { UTF_8 } else { SHIFT_JIS }
}

/// Common characters in Shift_JIS are not valid EUC-JP. A short text can be valid in both, and then the reading with
/// fewer rare characters is taken. EUC-JP read as Shift_JIS is half-width katakana, so that loses a tie.
fn is_euc_jp(bytes: &[u8]) -> bool {
    const JUDGED_BYTES: usize = 1024;
    let start = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or_default();
    let decode = |bytes| EUC_JP.decode_without_bom_handling_and_without_replacement(bytes);
    let sample = &bytes[start..bytes.len().min(start + JUDGED_BYTES)];
    // The sample may end within a character.
    if sample.len() < 2 || decode(sample).or_else(|| decode(&sample[..sample.len() - 1])).is_none() {
        return false;
    }
    let pairs: Vec<u8> = sample.iter().copied().filter(|byte| !byte.is_ascii()).collect();
    // Beyond punctuation, digits, kana and the first level of kanji.
    let rare_in_euc =
        pairs.iter().step_by(2).filter(|lead| !matches!(lead, 0xA1..=0xA5 | 0xB0..=0xCF)).count();
    let text: Vec<char> = SHIFT_JIS.decode_without_bom_handling(sample).0.chars().collect();
    let is_kana = |c: &char| ('ｦ'..='ﾟ').contains(c);
    let voiced_kana = text.windows(2).filter(|pair| matches!(pair, ['ｶ'..='ﾄ' | 'ﾊ'..='ﾎ', 'ﾞ' | 'ﾟ'])).count();
    let rare_in_shift_jis = text.iter().filter(|c| !c.is_ascii() && !is_kana(c)).count();
    (rare_in_shift_jis, text.iter().any(is_kana)) > (rare_in_euc + voiced_kana, false)
        && !pairs.contains(&0x8E)
}

/// In UTF-16 each line end has a zero byte; in other encodings one is an accident. Line ends tell the byte order
/// best, because the wide space (U+3000) has its zero on the other side from ASCII.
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
    fn euc_jp_is_told_from_shift_jis_even_by_one_name() {
        for name in
            ["後手花子", "花子", "羽生善治", "渡邊明", "やねうら王", "森", "佐藤 天彦", "ボナンザ", SAMPLE]
        {
            let text = format!("N+{name}\nPI\n");
            for encoding in [EUC_JP, SHIFT_JIS] {
                assert_eq!(decode_file(&encoding.encode(&text).0), text, "{encoding:?}");
            }
        }
        for text in ["N+ｻﾄｳﾀﾛｳ\n", "N+ﾎﾞﾅﾝｻﾞ\n", "N+ｻﾄｳ\n", "N+自\n"] {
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
