//! Looking at a record's headers and main line, and adding to them. None of it can make a move illegal.

use super::{Ending, Record, Step};
use crate::rules::{Color, Game, Move, Position, SetupError};
use std::time::Duration;

/// The readers refuse a time that is much longer.
const MAX_TIME: Duration = Duration::from_secs(100 * 365 * 24 * 3600);

impl Record {
    /// The keys and values, in the file's order. A key is KIF's, such as `棋戦` or `開始日時`, wherever KIF has one.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let record = Record::read("先手：Sato\n1 ７六歩(77) (0:05/00:00:05)\n*A comment\n2 投了".as_bytes())?;
    /// assert_eq!(Vec::from_iter(record.headers()), [("先手", "Sato")]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn headers(&self) -> impl Iterator<Item = (&str, &str)> {
        self.headers.iter().map(|(key, value)| (key.as_str(), value.as_str()))
    }

    /// The first value under `key` that is not empty.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let record = Record::read(b"$EVENT:League\nPI\n+")?;
    /// assert_eq!(record.header("棋戦"), Some("League"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn header(&self, key: &str) -> Option<&str> {
        self.first_header(&[key])
    }

    /// Replaces the first value under `key`, or adds the header at the end.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let mut record = Record::from(&"startpos moves 7g7f".parse::<Game>()?);
    /// record.set_header("棋戦", "League");
    /// assert_eq!(record.header("棋戦"), Some("League"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn set_header(&mut self, key: &str, value: &str) {
        match self.headers.iter_mut().find(|header| header.0 == key) {
            Some(header) => header.1 = value.into(),
            None => self.headers.push((key.into(), value.into())),
        }
    }

    /// The name under `先手` or `下手` for Black, and under `後手` or `上手` for White.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let record = Record::read("先手：Sato\n1 ７六歩(77) (0:05/00:00:05)\n*A comment\n2 投了".as_bytes())?;
    /// assert_eq!(record.player(Color::Black), Some("Sato"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn player(&self, color: Color) -> Option<&str> {
        self.names()[color.index()]
    }

    /// The position before the first move.
    ///
    /// It fails for a diagram with two pawns on a file or a piece that could never move. Such a record can still be
    /// read and written.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let record = Record::read("先手：Sato\n1 ７六歩(77) (0:05/00:00:05)\n*A comment\n2 投了".as_bytes())?;
    /// assert_eq!(*record.start()?, Position::start());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn start(&self) -> Result<&Position, SetupError> {
        self.start.setup().build().map(|_| &self.start)
    }

    /// The moves of the main line, up to its end or to the first foul or pass.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let record = Record::read("先手：Sato\n1 ７六歩(77) (0:05/00:00:05)\n*A comment\n2 投了".as_bytes())?;
    /// assert_eq!(record.moves(), ["7g7f".parse()?]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn moves(&self) -> Vec<Move> {
        self.game().moves().to_vec()
    }

    /// The game that those moves make. It fails where [`Record::start`] does.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let record = Record::read("先手：Sato\n1 ７六歩(77) (0:05/00:00:05)\n*A comment\n2 投了".as_bytes())?;
    /// assert_eq!(record.to_game()?.to_string(), "startpos moves 7g7f");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_game(&self) -> Result<Game, SetupError> {
        self.start().map(|_| self.game())
    }

    /// The comments at a ply of the main line. The start is ply 0, the first move ply 1, and an ending has a ply too.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let record = Record::read("先手：Sato\n1 ７六歩(77) (0:05/00:00:05)\n*A comment\n2 投了".as_bytes())?;
    /// assert_eq!(record.comments(1), ["A comment"]);
    /// assert!(record.comments(99).is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn comments(&self, ply: usize) -> &[String] {
        self.main_line().nth(ply).map_or(&[], |node| &self.nodes[node].comments)
    }

    /// Adds a comment, of one line or several. Returns whether the main line has that ply.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let mut record = Record::from(&"startpos moves 7g7f".parse::<Game>()?);
    /// assert!(record.add_comment(1, "Opens the bishop's line"));
    /// assert!(!record.add_comment(2, "Too late"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn add_comment(&mut self, ply: usize, text: &str) -> bool {
        let Some(node) = self.main_line().nth(ply) else { return false };
        self.nodes[node].comments.extend(text.split('\n').map(|line| line.trim_end_matches('\r').to_owned()));
        true
    }

    /// The time spent on a ply of the main line, if it is recorded.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let record = Record::read("先手：Sato\n1 ７六歩(77) (0:05/00:00:05)\n*A comment\n2 投了".as_bytes())?;
    /// assert_eq!(record.time(1), Some(std::time::Duration::from_secs(5)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn time(&self, ply: usize) -> Option<Duration> {
        self.nodes[self.main_line().nth(ply)?].time
    }

    /// Records that time, or 100 years if it is longer. Returns whether the main line has such a ply after its start.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let mut record = Record::from(&"startpos moves 7g7f".parse::<Game>()?);
    /// assert!(record.set_time(1, std::time::Duration::from_secs(5)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn set_time(&mut self, ply: usize, time: Duration) -> bool {
        let Some(node) = self.main_line().nth(ply).filter(|_| ply > 0) else { return false };
        self.nodes[node].time = Some(time.min(MAX_TIME));
        true
    }

    /// How the record says that the main line ends.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let record = Record::read("先手：Sato\n1 ７六歩(77) (0:05/00:00:05)\n*A comment\n2 投了".as_bytes())?;
    /// assert_eq!(record.ending(), Some(&Ending::Resigns));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn ending(&self) -> Option<&Ending> {
        match &self.nodes[self.main_line().last()?].step {
            Step::End(ending) => Some(ending),
            _ => None,
        }
    }

    /// Ends the main line, or replaces its ending. It is not checked against the position.
    ///
    /// ```
    /// # use kyogeki::*;
    /// let mut record = Record::from(&"startpos moves 7g7f".parse::<Game>()?);
    /// record.set_ending(Ending::Resigns);
    /// assert!(Format::Kifu.write(&record).text().contains("まで1手で先手の勝ち"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn set_ending(&mut self, ending: Ending) {
        let last = self.main_line().last().unwrap_or_default();
        match &mut self.nodes[last].step {
            Step::End(old) => *old = ending,
            _ => _ = self.add(last, Step::End(ending)),
        }
    }
}
