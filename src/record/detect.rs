//! Telling a text's format from its content. The first line that belongs to only one format decides, so that
//! nothing in a later name or comment can change it.

use super::diagnostic::MAX_LINES;
use super::{Diagnostic, Reading, csa, jkf, kif, usi_line};
use crate::notation::lines;

pub type Readings = Box<dyn Iterator<Item = Result<Reading, Diagnostic>> + Send>;

#[derive(PartialEq, Eq)]
enum Syntax {
    /// With KI2 and BOD.
    Kif,
    Csa,
    Jkf,
    Usi,
}

fn detect(text: &str) -> Option<Syntax> {
    if jkf::is_jkf(text) {
        return Some(Syntax::Jkf);
    }
    let lines = || lines(text).take(MAX_LINES);
    let plain = lines().find_map(|line| match line.trim_start_matches('\u{feff}').trim() {
        line if usi_line::identifies_usi(line) => Some(Syntax::Usi),
        line if csa::identifies_csa(line) => Some(Syntax::Csa),
        line => kif::identifies_kif(line).then_some(Syntax::Kif),
    });
    plain.or_else(|| lines().any(kif::suggests_ki2).then_some(Syntax::Kif))
}

/// Whether a file that starts with `head` has an SFEN or a USI game on each line.
pub fn is_usi_text(head: &str) -> bool {
    detect(head) == Some(Syntax::Usi)
}

/// The records of a KIF, KI2, BOD, CSA or JKF text; `None` if it is none of these.
pub fn read(text: &str) -> Option<Readings> {
    Some(match detect(text)? {
        Syntax::Kif => Box::new(std::iter::once(kif::read(text))),
        Syntax::Csa => Box::new(csa::read(text)),
        Syntax::Jkf => Box::new(std::iter::once(jkf::read(text))),
        Syntax::Usi => return None,
    })
}
