//! The formats: telling them by content, and writing each in its encoding.

use super::japanese::Style;
use super::page::{Page, Written};
use super::{Reading, Record, Remark, Step, csa, kif};
use std::path::Path;

pub type Readings = Box<dyn Iterator<Item = Result<Reading, Remark>> + Send>;

/// The records of a KIF, KI2, BOD or CSA text; `None` if it is none of these.
pub fn read(text: &str) -> Option<Readings> {
    Some(if csa::is_csa(text) {
        Box::new(csa::read(text))
    } else {
        Box::new(std::iter::once(kif::read(text)?))
    })
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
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
    /// The main line as a position command
    Usi,
    /// The last position of the main line
    Sfen,
}

impl Format {
    pub fn extension(self) -> &'static str {
        ["kif", "kifu", "ki2", "ki2u", "bod", "csa", "csa", "usi", "sfen"][self as usize]
    }

    pub fn of_path(path: &Path) -> Option<Self> {
        let all = <Self as clap::ValueEnum>::value_variants();
        all.iter()
            .copied()
            .find(|format| path.extension().is_some_and(|end| end.eq_ignore_ascii_case(format.extension())))
    }

    /// What stands between two records in one file, if it can hold several.
    pub fn separator(self) -> Option<&'static str> {
        match self {
            Self::Csa => Some("/\n"),
            Self::Csa22 => Some("/\r\n"),
            Self::Usi | Self::Sfen => Some(""),
            _ => None,
        }
    }

    pub fn write(self, record: &Record) -> Written {
        let mut page = Page::new(matches!(self, Self::Kif | Self::Ki2 | Self::Bod | Self::Csa22));
        match self {
            Self::Kifu | Self::Ki2u => page.line("#KIF version=2.0 encoding=UTF-8"),
            Self::Csa => page.line("'CSA encoding=UTF-8"),
            _ => {}
        }
        match self {
            Self::Kif | Self::Kifu => kif::write(record, Style::Origins, &mut page),
            Self::Ki2 | Self::Ki2u => kif::write(record, Style::Words, &mut page),
            Self::Csa | Self::Csa22 => csa::write(record, self == Self::Csa, &mut page),
            Self::Bod | Self::Usi | Self::Sfen => self.write_bare(record, &mut page),
        }
        page.finish()
    }

    fn write_bare(self, record: &Record, page: &mut Page) {
        let game = record.game();
        match self {
            Self::Usi => page.line(&format!("position {game}")),
            Self::Sfen => page.line(&format!("{} {}", game.position(), game.move_number())),
            _ => {
                kif::diagram(game.position()).iter().for_each(|line| page.line(line));
                if game.move_number() > 1 {
                    page.line(&format!("手数＝{}", game.move_number() - 1));
                }
            }
        }
        let any = |has: fn(&super::tree::Node) -> bool| record.nodes.iter().any(has);
        let parts = [
            ("variations", any(|node| node.children.len() > 1)),
            ("headers", !record.headers.is_empty()),
            ("comments", any(|node| !node.comments.is_empty() || !node.bookmarks.is_empty())),
            ("times", any(|node| node.time.is_some())),
            ("ending", any(|node| matches!(node.step, Step::End(_)))),
            ("foul", any(|node| matches!(node.step, Step::Foul(..)))),
            ("moves from a pass on", any(|node| node.step == Step::Pass)),
        ];
        let lost: Vec<_> = parts.iter().filter(|part| part.1).map(|part| part.0).collect();
        page.lose_if(!lost.is_empty(), &format!("{} leaves out the {}", self.extension(), lost.join(", ")));
    }
}
