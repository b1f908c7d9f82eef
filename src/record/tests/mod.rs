mod damage;
mod dialects;
mod faults;
mod jkf;
mod reading;
mod round_trips;

use super::*;
use crate::notation::decode_file;

fn read_one(text: &str) -> Result<Reading, Diagnostic> {
    let [reading] = read(text).expect("a known format").collect::<Vec<_>>().try_into().expect("one record");
    reading
}

fn record(text: &str) -> Record {
    read_one(text).unwrap().record
}

/// The steps with each variation in brackets, so that trees compare whatever order their nodes were made in.
fn outline(record: &Record, node: usize, details: &dyn Fn(&tree::Node) -> String) -> String {
    let step = |&child: &usize| {
        let name = match &record.nodes[child].step {
            Step::Move(mv) => mv.to_string(),
            other => format!("{other:?}"),
        };
        format!("{name}{} {}", details(&record.nodes[child]), outline(record, child, details))
            .trim_end()
            .to_owned()
    };
    match &record.nodes[node].children[..] {
        [only] => step(only),
        several => several.iter().map(|child| format!("({})", step(child))).collect(),
    }
}

fn steps(text: &str) -> String {
    outline(&record(text), 0, &|_| String::new())
}

fn rewritten(record: &Record, format: Format) -> (Record, Vec<String>) {
    let written = format.write(record);
    let text = decode_file(&written.bytes()).into_owned();
    let losses = written.losses.iter().map(ToString::to_string).collect();
    (read_one(&text).unwrap_or_else(|fault| panic!("{fault:?}\n{text}")).record, losses)
}

/// A KI2 text that starts from `sfen`.
fn from_sfen(sfen: &str, moves: &str) -> String {
    format!("{}\n{moves}", diagram(&sfen.parse().unwrap()).join("\n"))
}

const KING_MOVES: [&str; 4] = ["▲５八玉", "△５二玉", "▲５九玉", "△５一玉"];

/// A KI2 text in which each variation branches from the one before.
fn nested_variations(depth: usize) -> String {
    (0..depth).map(|ply| format!("{0}\n変化：{1}手\n{0}\n", KING_MOVES[ply % 4], ply + 1)).collect()
}
