//! CSA's headers, which a record keeps under KIF's keys.

use crate::messages::message;
use crate::record::Record;
use crate::record::output::Output;

/// How each line starts, with KIF's key for the same thing.
const KEYS: [(&str, &str); 14] = [
    ("N+", "先手"),
    ("N-", "後手"),
    ("$EVENT:", "棋戦"),
    ("$SITE:", "場所"),
    ("$OPENING:", "戦型"),
    ("$START_TIME:", "開始日時"),
    ("$END_TIME:", "終了日時"),
    ("$TIME_LIMIT:", "持ち時間"),
    ("$TIME:", "持ち時間"),
    ("$TIME+:", "先手持ち時間"),
    ("$TIME-:", "後手持ち時間"),
    ("$MAX_MOVES:", "最大手数"),
    ("$JISHOGI:", "持将棋"),
    ("$NOTE:", NOTE),
];
/// floodgate writes these as remarks.
const REMARK_KEYS: [(&str, &str); 2] = [("'$END_TIME:", "終了日時"), ("'Max_Moves:", "最大手数")];
pub const NOTE: &str = "備考";

/// The key and the value, if the line is a header.
pub fn read_header(line: &str, is_version_3: bool) -> Option<(String, String)> {
    let known =
        KEYS.iter().chain(&REMARK_KEYS).find_map(|(start, key)| Some((*key, line.strip_prefix(start)?)));
    let (key, value) = known.or_else(|| line.strip_prefix('$')?.split_once(':'))?;
    let value = match value.trim() {
        note if key == NOTE && is_version_3 => {
            note.split(r"\\").map(|part| part.replace(r"\n", "\n")).collect::<Vec<_>>().join(r"\")
        }
        value => value.into(),
    };
    Some((key.trim().into(), value))
}

pub fn write_headers(record: &Record, is_version_3: bool, output: &mut Output) {
    let (mut lines, has_start_time) = (Vec::new(), record.header("開始日時").is_some());
    for (key, value) in record.headers.iter().filter(|header| !header.1.is_empty()) {
        let usual_key = match key.as_str() {
            "下手" => "先手",
            "上手" => "後手",
            "対局日" if !has_start_time => "開始日時",
            key => key,
        };
        let is_escaped = key == NOTE && is_version_3;
        let text = if is_escaped { value.replace('\\', r"\\").replace('\n', r"\n") } else { value.clone() };
        output.report_loss_if(text.contains('\n'), message!("record-loss-header-lines"));
        let is_plain = !key.is_empty()
            && key.chars().all(|c| c.is_ascii_uppercase() || c.is_ascii_digit() || "_+-".contains(c));
        let known = KEYS.iter().filter(|pair| pair.1 == usual_key).map(|pair| pair.0.to_owned());
        let mut starts = known.chain(is_plain.then(|| format!("${key}:")));
        lines.push(
            starts.find_map(|start| Some(format!("{start}{}", in_csa_form(&start, &text)?))).unwrap_or_else(
                || {
                    output.report_loss(message!("record-loss-csa-header", key));
                    format!("' {key}：{value}")
                },
            ),
        );
    }
    lines.sort_by_key(|line| !line.starts_with('N'));
    lines.iter().for_each(|line| output.line(line));
}

/// KIF's values are free text. Other readers of CSA fail on one that is not in its field's form.
fn in_csa_form(start: &str, value: &str) -> Option<String> {
    let pattern = |text: &str| text.replace(|c: char| c.is_ascii_digit(), "0");
    let is_number =
        |text: &str| !text.is_empty() && pattern(text).replacen('.', "", 1).bytes().all(|b| b == b'0');
    let fits = match start {
        "$TIME_LIMIT:" => pattern(value).starts_with("00:00+0"),
        "$TIME:" | "$TIME+:" | "$TIME-:" => value.split('+').map(is_number).eq([true; 3]),
        "$MAX_MOVES:" | "$JISHOGI:" => value.bytes().all(|byte| byte.is_ascii_digit()),
        "$START_TIME:" | "$END_TIME:" => {
            let weekday =
                value.split_once('(').and_then(|(date, rest)| Some((date, rest.split_once(')')?.1)));
            let time = weekday.map_or_else(|| value.to_owned(), |(date, clock)| format!("{date}{clock}"));
            return match pattern(&time).as_str() {
                "0000/00/00" | "0000/00/00 00:00:00" => Some(time),
                "0000/00/00 00:00" => Some(time + ":00"),
                _ => None,
            };
        }
        _ => true,
    };
    fits.then(|| value.into())
}
