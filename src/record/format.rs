//! The formats that can be written, each with its extension and encoding.

use super::japanese::Style;
use super::output::{Output, Written};
use super::{Record, Step, csa, jkf, kif};
use crate::messages::{Message, message};
use std::path::Path;

/// A format in which a [`Record`] can be written, with its encoding.
///
/// ```
/// # use kyogeki::*;
/// let record = Record::read("先手：Sato\n▲７六歩".as_bytes())?;
/// assert!(Format::Csa.write(&record).text().contains("+7776FU"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// KIF in Shift_JIS
    Kif,
    /// KIF in UTF-8
    Kifu,
    /// KI2 in Shift_JIS
    Ki2,
    /// KI2 in UTF-8
    Ki2u,
    /// A diagram of the last position, in Shift_JIS
    Bod,
    /// CSA 3.0 in UTF-8
    Csa,
    /// CSA 2.2 in Shift_JIS
    Csa22,
    /// JSON Kifu Format, for web viewers
    Jkf,
    /// The main line as a position command
    Usi,
    /// The last position of the main line
    Sfen,
}

impl Format {
    pub(crate) const ALL: [Self; 10] = {
        use Format::*;
        [Kif, Kifu, Ki2, Ki2u, Bod, Csa, Csa22, Jkf, Usi, Sfen]
    };

    /// The usual one for its files, without the dot.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert_eq!(Format::Csa22.extension(), "csa");
    /// ```
    pub fn extension(self) -> &'static str {
        ["kif", "kifu", "ki2", "ki2u", "bod", "csa", "csa", "jkf", "usi", "sfen"][self as usize]
    }

    /// The format that a file's extension names, in any case. For `csa` it is the newer one.
    ///
    /// ```
    /// # use kyogeki::*;
    /// assert_eq!(Format::of_path("game.KIF".as_ref()), Some(Format::Kif));
    /// ```
    pub fn of_path(path: &Path) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|format| path.extension().is_some_and(|end| end.eq_ignore_ascii_case(format.extension())))
    }

    /// What stands between two records in one file, if it can hold several.
    pub(crate) fn separator(self) -> Option<&'static str> {
        match self {
            Self::Csa => Some("/\n"),
            Self::Csa22 => Some("/\r\n"),
            Self::Usi | Self::Sfen => Some(""),
            _ => None,
        }
    }

    /// Writes as much of `record` as the format can hold. [`Written::losses`] lists the rest.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let record = Record::read("先手：Sato\n▲７六歩".as_bytes())?;
    /// assert!(Format::Ki2u.write(&record).text().contains("▲７六歩"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write(self, record: &Record) -> Written {
        let mut output = Output::new(matches!(self, Self::Kif | Self::Ki2 | Self::Bod | Self::Csa22));
        match self {
            Self::Kifu | Self::Ki2u => output.line("#KIF version=2.0 encoding=UTF-8"),
            Self::Csa => output.line("'CSA encoding=UTF-8"),
            _ => {}
        }
        match self {
            Self::Kif | Self::Kifu => kif::write(record, Style::Origins, &mut output),
            Self::Ki2 | Self::Ki2u => kif::write(record, Style::Words, &mut output),
            Self::Csa | Self::Csa22 => csa::write(record, self == Self::Csa, &mut output),
            Self::Jkf => jkf::write(record, &mut output),
            Self::Bod | Self::Usi | Self::Sfen => self.write_position_or_moves(record, &mut output),
        }
        output.finish()
    }

    fn write_position_or_moves(self, record: &Record, output: &mut Output) {
        let game = record.game();
        match self {
            Self::Usi => output.line(&format!("position {game}")),
            Self::Sfen => output.line(&game.sfen()),
            _ => {
                kif::diagram(game.position()).iter().for_each(|line| output.line(line));
                if game.move_number() > 1 {
                    output.line(&format!("手数＝{}", game.move_number() - 1));
                }
            }
        }
        let any = |has: fn(&super::tree::Node) -> bool| record.nodes.iter().any(has);
        let parts = [
            (message!("record-part-variations"), any(|node| node.children.len() > 1)),
            (message!("record-part-headers"), !record.headers.is_empty()),
            (
                message!("record-part-comments"),
                any(|node| !node.comments.is_empty() || !node.bookmarks.is_empty()),
            ),
            (message!("record-part-times"), any(|node| node.time.is_some())),
            (message!("record-part-ending"), any(|node| matches!(node.step, Step::End(_)))),
            (message!("record-part-foul"), any(|node| matches!(node.step, Step::Foul(..)))),
            (message!("record-part-pass"), any(|node| node.step == Step::Pass)),
        ];
        let lost: Vec<_> = parts.into_iter().filter(|part| part.1).map(|part| part.0).collect();
        output.report_loss_if(
            !lost.is_empty(),
            message!("record-loss-parts", format = self.extension(), parts = Message::list(&lost)),
        );
    }
}
