//! A text being written, and what its format could not hold.

use crate::messages::{Message, message};
use encoding_rs::SHIFT_JIS;

/// What replaces a character that Shift_JIS lacks.
pub(super) const SUBSTITUTE: char = '〓';
const MAX_LOSSES: usize = 32;

/// A record in one [`Format`](crate::Format).
///
/// ```
/// # use kyogeki::*;
/// let record = Record::read("先手：Sato\n▲７六歩".as_bytes())?;
/// let written: Written = Format::Kif.write(&record);
/// assert_eq!(Record::read(&written.bytes())?, record);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Written {
    pub(crate) text: String,
    /// What the format could not hold.
    pub(crate) losses: Vec<Message>,
    is_shift_jis: bool,
}

impl Written {
    /// The same as [`Written::bytes`], before it is encoded.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let record = Record::read("先手：Sato\n▲７六歩".as_bytes())?;
    /// assert!(Format::Kif.write(&record).text().contains("７六歩(77)"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn text(&self) -> &str {
        &self.text
    }

    /// What the format could not hold, in English.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let record = Record::read("先手：Sato\n▲７六歩".as_bytes())?;
    /// assert_eq!(Format::Usi.write(&record).losses(), ["usi leaves out the headers"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn losses(&self) -> Vec<String> {
        self.losses.iter().map(Message::to_string).collect()
    }

    /// What the file should hold, in the format's encoding.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let record = Record::read("先手：Sato\n▲７六歩".as_bytes())?;
    /// assert_eq!(Format::Usi.write(&record).bytes(), b"position startpos moves 7g7f\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn bytes(&self) -> Vec<u8> {
        if self.is_shift_jis {
            SHIFT_JIS.encode(&self.text).0.into_owned()
        } else {
            self.text.clone().into_bytes()
        }
    }
}

/// Writes lines so that no line break in a user's text can start a new one.
pub struct Output(Written);

/// Some readers break lines at more than CR and LF.
fn breaks_a_line(character: char) -> bool {
    character.is_control() && character != '\t' || matches!(character, '\u{2028}' | '\u{2029}')
}

/// The text as [`Output::line`] writes it, with spaces for line breaks.
pub fn on_one_line(text: &str) -> String {
    text.replace(breaks_a_line, " ")
}

impl Output {
    pub fn new(is_shift_jis: bool) -> Self {
        Self(Written { text: String::new(), losses: Vec::new(), is_shift_jis })
    }

    pub fn finish(self) -> Written {
        self.0
    }

    pub fn line(&mut self, line: &str) {
        for character in on_one_line(line).chars() {
            let character = if self.0.is_shift_jis { as_on_windows(character) } else { character };
            let fits = !self.0.is_shift_jis || character.is_ascii() || survives_shift_jis(character);
            self.0.text.push(if fits { character } else { SUBSTITUTE });
            if !fits {
                self.report_loss(message!("record-loss-shift-jis"));
            }
        }
        self.0.text.push_str(if self.0.is_shift_jis { "\r\n" } else { "\n" });
    }

    /// JSON can escape what would break a line, so nothing is replaced.
    pub fn json(&mut self, json: &str) {
        for character in json.chars() {
            match breaks_a_line(character) {
                true => self.0.text += &format!("\\u{:04x}", u32::from(character)),
                false => self.0.text.push(character),
            }
        }
        self.line("");
    }

    pub fn comment(&mut self, mark: &str, text: &str) {
        text.split(breaks_a_line).for_each(|line| self.line(&format!("{mark}{line}")));
    }

    pub fn report_loss(&mut self, loss: Message) {
        self.report_loss_if(true, loss);
    }

    pub fn report_loss_if(&mut self, happens: bool, loss: Message) {
        if happens && self.0.losses.len() < MAX_LOSSES && !self.0.losses.contains(&loss) {
            self.0.losses.push(loss);
        }
    }
}

/// These have a code in Shift_JIS, which Windows maps to another character than the JIS standard does.
fn as_on_windows(character: char) -> char {
    match character {
        '\u{301c}' => '～',
        '\u{2212}' => '－',
        '\u{2016}' => '∥',
        '\u{2014}' => '―',
        '¢' => '￠',
        '£' => '￡',
        '¬' => '￢',
        '¥' => '\\',
        '‾' => '~',
        other => other,
    }
}

fn survives_shift_jis(character: char) -> bool {
    let text = character.encode_utf8(&mut [0; 4]).to_owned();
    SHIFT_JIS.decode_without_bom_handling(&SHIFT_JIS.encode(&text).0).0 == text
}
