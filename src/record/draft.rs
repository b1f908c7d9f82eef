//! A start that a file is still describing.

use super::{Record, Remark};
use crate::rules::{Color, Setup};

#[derive(Default)]
pub struct Draft {
    pub setup: Setup,
    /// Who holds all the pieces that are nowhere else.
    pub holds_the_rest: Option<Color>,
    /// The last line that spoke of it.
    pub line: usize,
}

impl Draft {
    pub fn build(mut self, first_move_number: u32) -> Result<Record, Remark> {
        if let Some(color) = self.holds_the_rest {
            self.setup.give_the_rest(color);
        }
        let impossible = |cause| Remark::on(self.line)(format!("the start is impossible: {cause}"));
        Ok(Record::new(self.setup.build_as_drawn().map_err(impossible)?, first_move_number))
    }
}
