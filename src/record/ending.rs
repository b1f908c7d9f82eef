//! How a line ends, in the words of KIF and CSA.

use super::japanese::{side_name, strip_side};
use crate::rules::Color;

/// How a [`Record`](crate::Record) says that a line ends. Each tells what happens to the mover, the side whose turn it
/// is after the last move.
///
/// ```
/// # use kyogeki::*;
/// let record = Record::read(b"startpos moves 7g7f resign")?;
/// assert_eq!(record.ending(), Some(&Ending::Resigns));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ending {
    /// 投了: the mover resigns.
    Resigns,
    /// 詰み: the mover is mated.
    Mated,
    /// 不詰: the problem has no mate.
    NoMate,
    /// 中断: play was broken off.
    Suspended,
    /// 千日手: a draw by repetition.
    Repetition,
    /// 持将棋: a draw with entered kings.
    Impasse,
    /// A draw by the number of moves.
    MoveLimit,
    /// Any other draw.
    Draw,
    /// 切れ負け: the mover loses on time.
    OutOfTime,
    /// 反則勝ち: the last move was a foul.
    WinsByFoul,
    /// 反則負け: the mover loses by a foul that is not recorded as a move.
    LosesByFoul,
    /// 入玉勝ち: the mover declares a win.
    Declares,
    /// Any other word, as it was written.
    Other(String),
}

/// The first of KIF's words is the one written. KIF has one word for three kinds of draw.
const WORDS: [(Ending, &[&str], &str); 12] = [
    (Ending::Resigns, &["投了"], "TORYO"),
    (Ending::Mated, &["詰み", "詰"], "TSUMI"),
    (Ending::NoMate, &["不詰"], "FUZUMI"),
    (Ending::Suspended, &["中断"], "CHUDAN"),
    (Ending::Repetition, &["千日手"], "SENNICHITE"),
    (Ending::Impasse, &["持将棋"], "JISHOGI"),
    (Ending::MoveLimit, &["持将棋", "最大手数"], "MAX_MOVES"),
    (Ending::Draw, &["持将棋", "引き分け"], "HIKIWAKE"),
    (Ending::OutOfTime, &["切れ負け", "時間切れ", "時間切れ負け", "Time-up", "Timeout"], "TIME_UP"),
    (Ending::WinsByFoul, &["反則勝ち", "反則手"], "ILLEGAL_ACTION"),
    (Ending::LosesByFoul, &["反則負け"], "ILLEGAL_MOVE"),
    (Ending::Declares, &["入玉勝ち", "入玉宣言", "宣言勝ち", "入玉宣言勝ち", "勝ち宣言"], "KACHI"),
];

/// Endings that servers and GUIs write, and that CSA has no word for.
const OTHER_WORDS: [&str; 6] = ["不戦勝", "不戦敗", "封じ手", "トライ", "接続切れ", "切断"];

impl Ending {
    /// `None` if it does not say that either side wins.
    pub(super) fn mover_wins(&self) -> Option<bool> {
        match self {
            Self::WinsByFoul | Self::Declares => Some(true),
            Self::Resigns | Self::Mated | Self::OutOfTime | Self::LosesByFoul => Some(false),
            _ => None,
        }
    }

    /// `None` for a word that is not known.
    pub(super) fn from_kif(word: &str) -> Option<Self> {
        let known = WORDS.into_iter().find(|row| row.1.iter().any(|known| known.eq_ignore_ascii_case(word)));
        known.map(|row| row.0).or_else(|| OTHER_WORDS.contains(&word).then(|| Self::Other(word.into())))
    }

    pub(super) fn kif_word(&self) -> &str {
        match self {
            Self::Other(word) => word,
            known => WORDS.iter().find(|row| row.0 == *known).map_or("", |row| row.1[0]),
        }
    }

    /// `word` is without its `%`. `None` if it does not have the form of CSA's words.
    pub(super) fn from_csa(word: &str, mover: Color) -> Option<Self> {
        match word.strip_suffix("ILLEGAL_ACTION") {
            Some(sign @ ("+" | "-")) if (sign == "+") == (mover == Color::Black) => Some(Self::LosesByFoul),
            Some("+" | "-") => Some(Self::WinsByFoul),
            _ => {
                let known = WORDS.into_iter().find(|row| row.2 == word).map(|row| row.0);
                known.or_else(|| is_csa_word(word).then(|| Self::Other(word.into())))
            }
        }
    }

    pub(super) fn csa_word(&self, mover: Color) -> Option<&str> {
        match self {
            Self::WinsByFoul => Some(["-ILLEGAL_ACTION", "+ILLEGAL_ACTION"][mover.index()]),
            Self::Other(word) if word == "封じ手" => Self::Suspended.csa_word(mover),
            Self::Other(word) => is_csa_word(word).then_some(word),
            known => WORDS.iter().find(|row| row.0 == *known).map(|row| row.2),
        }
    }

    /// From what follows `まで` and the number of plies.
    pub(super) fn from_summary(text: &str, mover: Color, follows_a_foul: bool) -> Self {
        let text = text.strip_prefix('で').unwrap_or(text);
        match strip_side(text).map(|(side, rest)| (side == mover, rest.trim_start_matches('の'))) {
            _ if text.starts_with("時間切れ") => Self::OutOfTime,
            Some((true, "勝ち")) if follows_a_foul => Self::WinsByFoul,
            Some((false, "勝ち")) => Self::Resigns,
            Some((true, "反則勝ち") | (false, "反則負け")) => Self::WinsByFoul,
            Some((false, "反則勝ち") | (true, "反則負け")) => Self::LosesByFoul,
            Some((_, "入玉勝ち")) => Self::Declares,
            _ => Self::from_kif(text).unwrap_or_else(|| Self::Other(text.into())),
        }
    }

    pub(super) fn summary(&self, mover: Color, is_handicap: bool) -> String {
        let [mover, other] = [mover, !mover].map(|color| side_name(color, is_handicap));
        match self {
            Self::Resigns => format!("{other}の勝ち"),
            Self::OutOfTime => format!("時間切れにより{other}の勝ち"),
            Self::WinsByFoul | Self::LosesByFoul | Self::Declares => format!("{mover}の{}", self.kif_word()),
            _ => self.kif_word().into(),
        }
    }
}

pub(super) fn is_csa_word(word: &str) -> bool {
    !word.is_empty() && word.chars().all(|c| c.is_ascii_uppercase() || c == '_')
}
