//! How a line ends, in the words of KIF and CSA.

use super::japanese::{side_name, strip_side};
use crate::rules::Color;

/// Each is told of the mover, the side whose turn it is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    Resigns,
    Mated,
    NoMate,
    Suspended,
    Repetition,
    Impasse,
    MoveLimit,
    Draw,
    OutOfTime,
    WinsByFoul,
    LosesByFoul,
    Declares,
    /// One word, as it was written.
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
    (Ending::MoveLimit, &["持将棋"], "MAX_MOVES"),
    (Ending::Draw, &["持将棋"], "HIKIWAKE"),
    (Ending::OutOfTime, &["切れ負け", "時間切れ"], "TIME_UP"),
    (Ending::WinsByFoul, &["反則勝ち"], "ILLEGAL_ACTION"),
    (Ending::LosesByFoul, &["反則負け"], "ILLEGAL_MOVE"),
    (Ending::Declares, &["入玉勝ち", "入玉宣言", "宣言勝ち", "入玉宣言勝ち", "勝ち宣言"], "KACHI"),
];

impl Ending {
    /// `None` for a word that is not known.
    pub(super) fn from_kif(word: &str) -> Option<Self> {
        WORDS.into_iter().find(|row| row.1.contains(&word)).map(|row| row.0)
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
    pub(super) fn from_summary(text: &str, mover: Color) -> Self {
        let text = text.strip_prefix('で').unwrap_or(text);
        match strip_side(text).map(|(side, rest)| (side == mover, rest.trim_start_matches('の'))) {
            _ if text.starts_with("時間切れ") => Self::OutOfTime,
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
