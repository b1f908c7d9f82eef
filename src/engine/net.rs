//! The net that `EvalDir` names, with the `eval_options.txt` that may come with it.

use super::Options;
use super::paths::resolve_path;
use crate::eval::{Evaluation, Network};
use crate::files;
use crate::notation::{decode_file, excerpt, lines};
use std::path::Path;

const OPTIONS_FILE: &str = "eval_options.txt";
const MAX_OPTIONS_BYTES: u64 = 1 << 20;
const MAX_LISTED_REMARKS: usize = 8;
const SCALE: &str = "FV_SCALE";

pub struct Net {
    pub network: Network,
    /// Its author's `FV_SCALE`, which wins over the option.
    own_scale: Option<i32>,
}

impl Net {
    pub fn built_in() -> Self {
        Self { network: Network::built_in(), own_scale: None }
    }

    /// `notice` hears what its options file has set, and what in that file was passed over.
    pub fn open(eval_dir: &str, notice: impl FnMut(String)) -> Result<Self, String> {
        if eval_dir.is_empty() {
            return Ok(Self::built_in());
        }
        let path = resolve_path(eval_dir);
        let network =
            Network::load(&path).map_err(|cause| format!("cannot load the net {eval_dir}: {cause}"))?;
        let file = if path.is_dir() { path.join(OPTIONS_FILE) } else { path.with_file_name(OPTIONS_FILE) };
        Ok(Self { network, own_scale: file.is_file().then(|| read_scale(&file, notice)).flatten() })
    }

    pub fn evaluation(&self, scale_option: i32) -> Evaluation<'_> {
        Evaluation { network: Some(&self.network), scale: self.own_scale.unwrap_or(scale_option) }
    }

    /// Two nets that agree in this evaluate alike under the same options.
    pub fn checksum(&self) -> u32 {
        self.network.checksum() ^ self.own_scale.unwrap_or(0).cast_unsigned()
    }
}

fn read_scale(file: &Path, mut notice: impl FnMut(String)) -> Option<i32> {
    let bytes =
        files::read(file, MAX_OPTIONS_BYTES).map_err(|cause| notice(format!("{cause}; ignored"))).ok()?;
    let (scale, remarks) = scale_in(&decode_file(&bytes));
    remarks.iter().for_each(|remark| notice(format!("{}:{remark}", file.display())));
    scale.inspect(|scale| notice(format!("{SCALE} is {scale}, from {}", file.display())))
}

/// A downloaded net has no say in any other option. Each remark starts with its line number.
pub(super) fn scale_in(text: &str) -> (Option<i32>, Vec<String>) {
    let (mut scale, mut remarks, mut options) = (None, Vec::new(), Options::default());
    for (number, (name, value)) in
        (1..).zip(lines(text)).filter_map(|(number, line)| Some((number, setting(line)?)))
    {
        let remark = if name.eq_ignore_ascii_case(SCALE) {
            let outcome = options.set(SCALE, value).inspect(|_| scale = Some(options.fv_scale));
            outcome.unwrap_or_else(|error| Some(error.to_string()))
        } else {
            Some(format!("{} is ignored; only {SCALE} is read from this file", excerpt(name)))
        };
        remarks.extend(remark.map(|remark| format!("{number}: {remark}")));
        remarks.truncate(MAX_LISTED_REMARKS);
    }
    (scale, remarks)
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
    fn the_scale_is_read_in_each_form_and_encoding() {
        for line in
            ["FV_SCALE 24", "fv_scale = 24", "option name FV_SCALE type spin default 24 min 1 max 128"]
        {
            for bytes in saved_variously(&format!("// 水匠\n{line}\n")) {
                assert_eq!(scale_in(&decode_file(&bytes)), (Some(24), vec![]), "{line}");
            }
        }
    }

    #[test]
    fn any_other_line_is_remarked_on_and_sets_nothing() {
        let (scale, remarks) = scale_in("DebugLogFile x\nFV_SCALE many\n");
        assert_eq!(scale, None);
        assert!(
            remarks[0].starts_with("1: 'DebugLogFile' is ignored")
                && remarks[1].starts_with("2: FV_SCALE takes")
        );
        assert_eq!(scale_in(&"x\n".repeat(100)).1.len(), MAX_LISTED_REMARKS);
    }
}
