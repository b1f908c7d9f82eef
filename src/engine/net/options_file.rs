//! The `eval_options.txt` that may come with a net.

use crate::engine::Options;
use crate::eval::{BucketMode, PROGRESS_FILE};
use crate::files;
use crate::messages::{Message, ToMessage, message};
use crate::notation::{decode_file, excerpt, lines};
use std::path::Path;

pub const OPTIONS_FILE: &str = "eval_options.txt";
const MAX_OPTIONS_BYTES: u64 = 1 << 20;
const MAX_LISTED_REMARKS: usize = 8;
const SCALE: &str = "FV_SCALE";
const BUCKET_MODE: &str = "LS_BUCKET_MODE";
/// NAGISA's name for the path of the progress weights.
const PROGRESS_PATH: &str = "LS_PROGRESS_COEFF";

/// What a net's author has set. A downloaded net may set no other option.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct OwnOptions {
    pub scale: Option<i32>,
    pub bucket_mode: Option<BucketMode>,
}

impl OwnOptions {
    /// `notice` is called for each ignored line.
    pub fn read(file: &Path, mut notice: impl FnMut(Message)) -> Self {
        let bytes = files::read(file, MAX_OPTIONS_BYTES)
            .map_err(|cause| notice(message!("engine-file-ignored", cause)));
        let (own, remarks) = Self::parse(&decode_file(&bytes.unwrap_or_default()));
        remarks.iter().for_each(|remark| notice(Message::join([file.to_message(), remark.clone()], ":")));
        own
    }

    /// Each remark starts with its line number.
    pub fn parse(text: &str) -> (Self, Vec<Message>) {
        let (mut own, mut remarks, mut options) = (Self::default(), Vec::new(), Options::default());
        for (number, (name, value)) in
            (1..).zip(lines(text)).filter_map(|(number, line)| Some((number, setting(line)?)))
        {
            let outcome = match name.to_ascii_uppercase().as_str() {
                SCALE => options.set_leniently(SCALE, value).inspect(|_| own.scale = Some(options.fv_scale)),
                BUCKET_MODE => options
                    .set_leniently(BUCKET_MODE, value)
                    .inspect(|_| own.bucket_mode = options.bucket_mode),
                PROGRESS_PATH if value.rsplit(['/', '\\']).next() == Some(PROGRESS_FILE) => Ok(None),
                PROGRESS_PATH => Ok(Some(message!(
                    "engine-progress-path-ignored",
                    progress_path = PROGRESS_PATH,
                    progress_file = PROGRESS_FILE
                ))),
                _ => Ok(Some(message!(
                    "engine-net-option-ignored",
                    name = excerpt(name),
                    scale = SCALE,
                    bucket_mode = BUCKET_MODE
                ))),
            };
            let remark = outcome.unwrap_or_else(|error| Some(error.to_message()));
            remarks.extend(remark.map(|remark| Message::at(number, remark)));
            remarks.truncate(MAX_LISTED_REMARKS);
        }
        (own, remarks)
    }
}

/// `Name value`, `Name=value` or `option name Name ... default value`. `None` for a blank line or a comment.
fn setting(line: &str) -> Option<(&str, &str)> {
    let mut words =
        line.split(|letter: char| letter == '=' || letter.is_whitespace()).filter(|word| !word.is_empty());
    match words.next().filter(|word| !word.starts_with('#') && !word.starts_with("//"))? {
        "option" => Some((words.nth(1)?, words.skip_while(|&word| word != "default").nth(1).unwrap_or(""))),
        name => Some((name, words.next().unwrap_or(""))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::notation::saved_variously;

    #[test]
    fn the_scale_and_the_stack_rule_are_read_in_each_form_and_encoding() {
        for line in
            ["FV_SCALE 24", "fv_scale = 24", "option name FV_SCALE type spin default 24 min 1 max 128"]
        {
            for bytes in saved_variously(&format!(
                "// 水匠\n{line}\nLS_BUCKET_MODE kingrank9\nLS_PROGRESS_COEFF eval/progress.bin\n"
            )) {
                let own = OwnOptions { scale: Some(24), bucket_mode: Some(BucketMode::KingRanks) };
                assert_eq!(OwnOptions::parse(&decode_file(&bytes)), (own, vec![]), "{line}");
            }
        }
    }

    #[test]
    fn any_other_line_is_remarked_on_and_sets_nothing() {
        let (own, remarks) = OwnOptions::parse("DebugLogFile x\nFV_SCALE many\n");
        assert_eq!(own, OwnOptions::default());
        assert!(
            remarks[0].to_string().starts_with("1: 'DebugLogFile' is ignored")
                && remarks[1].to_string().starts_with("2: FV_SCALE takes")
        );
        assert_eq!(OwnOptions::parse(&"x\n".repeat(100)).1.len(), MAX_LISTED_REMARKS);
    }
}
