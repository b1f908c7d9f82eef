//! Writing KIF and KI2.

use super::PASS;
use super::diagram::diagram;
use super::line::{Line, classify};
use crate::record::csa::is_csa;
use crate::record::japanese::{Style, mark, move_text, padded};
use crate::record::page::{Page, on_one_line};
use crate::record::tree::{Node, Place};
use crate::record::{Ending, Record, Step, is_usi_text};
use crate::rules::{Handicap, Position};

const MOVES_IN_A_ROW: usize = 6;

pub fn write(record: &Record, style: Style, page: &mut Page) {
    for (key, value) in &record.headers {
        let line = on_one_line(&format!("{key}：{value}"));
        let is_foreign = is_csa(&line) || is_usi_text(&line);
        if !is_foreign && matches!(classify(&line), Line::Header(read, _) if read == key) {
            page.line(&line);
        } else {
            page.line(&format!("# {line}"));
            page.lose("a header whose key would be read as something else is written as a remark");
        }
    }
    let handicap = Handicap::ALL.into_iter().find(|handicap| handicap.position() == record.start);
    let name =
        handicap.map(|handicap| handicap.name).or((record.start == Position::start()).then_some("平手"));
    match name.filter(|_| record.first_move_number == 1) {
        Some(name) => page.line(&format!("手合割：{name}")),
        None => diagram(&record.start).iter().for_each(|line| page.line(line)),
    }
    if record.first_move_number > 1 {
        page.line(&format!("手数＝{}", record.first_move_number - 1));
    }
    if style == Style::Origins {
        page.line("手数----指手---------消費時間--");
    }
    let mut writer = Writer { record, style, is_handicap: handicap.is_some(), page, row: Vec::new() };
    writer.annotate(&record.nodes[0]);
    // The latest branch point first, which is the only order that readers can follow.
    let mut waiting = vec![(record.first_place(), 0)];
    while let Some((mut place, mut choice)) = waiting.pop() {
        if choice > 0 {
            writer.line("");
            writer.line(&format!("変化：{}手", place.ply + 1));
        }
        while let Some(&node) = record.nodes[place.node].children.get(choice) {
            let has_brother = choice + 1 < record.nodes[place.node].children.len();
            waiting.extend(has_brother.then(|| (place.clone(), choice + 1)));
            let after = record.place_after(&place, node);
            writer.step(&place, &after, has_brother);
            (place, choice) = (after, 0);
        }
        writer.end_row();
    }
}

struct Writer<'a> {
    record: &'a Record,
    style: Style,
    is_handicap: bool,
    page: &'a mut Page,
    /// KI2's moves that are not written yet.
    row: Vec<String>,
}

impl Writer<'_> {
    fn step(&mut self, before: &Place, after: &Place, has_brother: bool) {
        let (node, position) = (&self.record.nodes[after.node], &before.position);
        let text = match &node.step {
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
            self.line(&format!("{}{}", line.trim_end(), if has_brother { "+" } else { "" }));
            self.page.lose_if(
                node.time.is_some_and(|time| time.subsec_nanos() > 0),
                "KIF holds no fractions of a second",
            );
        } else {
            self.page.lose_if(node.time.is_some(), "KI2 holds no times");
            if !matches!(node.step, Step::End(_)) {
                self.row.push(padded(&format!("{}{text}", mark(position.side_to_move())), 12));
            }
        }
        if let Step::End(ending) = &node.step {
            let is_vague = matches!(ending, Ending::MoveLimit | Ending::Draw);
            self.page.lose_if(is_vague, "the draw is written as 持将棋, the only word for it here");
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
                self.page.comment(mark, text);
            }
        }
    }

    fn line(&mut self, line: &str) {
        self.end_row();
        self.page.line(line);
    }

    fn end_row(&mut self) {
        if !self.row.is_empty() {
            self.page.line(std::mem::take(&mut self.row).concat().trim_end());
        }
    }
}
