//! Writing KIF and KI2.

use super::PASS;
use super::diagram::diagram;
use super::line::{KifLine, classify};
use super::steps::is_an_ending;
use crate::messages::message;
use crate::record::japanese::{Style, mark, move_text, padded};
use crate::record::output::{Output, on_one_line};
use crate::record::start::{handicap_index, is_widely_known};
use crate::record::tree::{Cursor, Node};
use crate::record::{Ending, Record, Step};
use crate::rules::{Color, Handicap, Position};

const MOVES_IN_A_ROW: usize = 6;

pub fn write(record: &Record, style: Style, output: &mut Output) {
    // The start comes first, so that the first line tells the format whatever the headers hold.
    let handicap = handicap_index(&record.start);
    write_start(record, handicap, output);
    write_headers(record, output);
    if style == Style::Origins {
        output.line("手数----指手---------消費時間--");
    }
    let mut writer = Writer { record, style, is_handicap: handicap.is_some(), output, row: Vec::new() };
    writer.annotate(&record.nodes[0]);
    // The latest branch point first, which is the only order that readers can follow.
    let mut waiting = vec![(record.start_cursor(), 0)];
    while let Some((mut cursor, mut choice)) = waiting.pop() {
        if choice > 0 {
            writer.line("");
            writer.line(&format!("変化：{}手", cursor.ply + 1));
        }
        while let Some(&node) = record.nodes[cursor.node].children.get(choice) {
            let has_sibling = choice + 1 < record.nodes[cursor.node].children.len();
            waiting.extend(has_sibling.then(|| (cursor.clone(), choice + 1)));
            let after = record.cursor_after(&cursor, node);
            writer.step(&cursor, &after, has_sibling);
            (cursor, choice) = (after, 0);
        }
        writer.end_row();
    }
}

fn write_start(record: &Record, handicap: Option<usize>, output: &mut Output) {
    let even = (record.start == Position::start()).then_some("平手");
    let name =
        handicap.map(|index| Handicap::ALL[index].name).or(even).filter(|_| record.first_move_number == 1);
    name.iter().for_each(|name| output.line(&format!("手合割：{name}")));
    if name.is_none() || !handicap.is_none_or(is_widely_known) {
        diagram(&record.start).iter().for_each(|line| output.line(line));
        if record.start.side_to_move() == Color::Black {
            output.line("先手番");
        }
    }
    if record.first_move_number > 1 {
        output.line(&format!("手数＝{}", record.first_move_number - 1));
    }
}

fn write_headers(record: &Record, output: &mut Output) {
    for (key, value) in &record.headers {
        let line = on_one_line(&format!("{key}：{value}"));
        output.report_loss_if(value.contains('\n'), message!("record-loss-header-lines"));
        if matches!(classify(&line), KifLine::Header(read, _) if read == key) {
            output.line(&line);
        } else {
            output.line(&format!("# {line}"));
            output.report_loss(message!("record-loss-header-key"));
        }
    }
}

struct Writer<'a> {
    record: &'a Record,
    style: Style,
    is_handicap: bool,
    output: &'a mut Output,
    /// KI2's moves that are not written yet.
    row: Vec<String>,
}

impl Writer<'_> {
    fn step(&mut self, before: &Cursor, after: &Cursor, has_sibling: bool) {
        let (node, position) = (&self.record.nodes[after.node], &before.position);
        let step = match &node.step {
            Step::End(Ending::Other(word)) if !is_an_ending(word) => {
                self.output.report_loss(message!("record-loss-ending", format = "KIF"));
                &Step::End(Ending::Suspended)
            }
            step => step,
        };
        let text = match step {
            Step::Move(mv) => {
                move_text(position, *mv, position.kind_moved(*mv), before.last_square, self.style)
            }
            Step::Foul(mv, kind) => move_text(position, *mv, *kind, before.last_square, self.style),
            Step::End(ending) => ending.kif_word().into(),
            Step::Pass | Step::Start => PASS.into(),
        };
        if self.style == Style::Origins {
            let clock = node.time.map_or_else(String::new, |time| {
                let (spent, total) =
                    (time.as_secs(), after.time_used[position.side_to_move().index()].as_secs());
                format!(
                    "({:2}:{:02}/{:02}:{:02}:{:02})",
                    spent / 60,
                    spent % 60,
                    total / 3600,
                    total / 60 % 60,
                    total % 60
                )
            });
            let line = format!("{:4} {}{clock}", after.ply, padded(&text, 14));
            self.line(&format!("{}{}", line.trim_end(), if has_sibling { "+" } else { "" }));
            self.output.report_loss_if(
                node.time.is_some_and(|time| time.subsec_nanos() > 0),
                message!("record-loss-fractions", format = "KIF"),
            );
        } else {
            self.output.report_loss_if(node.time.is_some(), message!("record-loss-times"));
            if !matches!(node.step, Step::End(_)) {
                self.row.push(padded(&format!("{}{text}", mark(position.side_to_move())), 12));
            }
        }
        if let Step::End(ending) = step {
            let is_vague = matches!(ending, Ending::MoveLimit | Ending::Draw);
            self.output.report_loss_if(is_vague, message!("record-loss-draw"));
            self.line(&format!(
                "まで{}手で{}",
                before.ply,
                ending.summary(position.side_to_move(), self.is_handicap)
            ));
        } else if self.row.len() == MOVES_IN_A_ROW {
            self.end_row();
        }
        self.annotate(node);
    }

    fn annotate(&mut self, node: &Node) {
        for (mark, texts) in [("*", &node.comments), ("&", &node.bookmarks)] {
            for text in texts {
                self.end_row();
                self.output.comment(mark, text);
            }
        }
    }

    fn line(&mut self, line: &str) {
        self.end_row();
        self.output.line(line);
    }

    fn end_row(&mut self) {
        if !self.row.is_empty() {
            self.output.line(std::mem::take(&mut self.row).concat().trim_end());
        }
    }
}
