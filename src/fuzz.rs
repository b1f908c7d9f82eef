//! What the targets in `fuzz/` call. It is public only under cargo-fuzz.

pub use crate::book::fuzz::{apery, books, sbk, ybb};
pub use crate::eval::fuzz::nets;
pub use crate::notation::fuzz::sfen;
pub use crate::record::fuzz::{jkf, records};
pub use crate::train::fit::fuzz::training;

/// Both directions of the dialogue, and the files that set options.
pub fn usi(bytes: &[u8]) {
    crate::usi::fuzz::commands(bytes);
    crate::arena::fuzz::replies(bytes);
    crate::engine::fuzz::settings(bytes);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::scramble;
    use std::path::Path;

    type Target = fn(&[u8]);

    const MUTANTS: u64 = 40;

    /// The seeds include every input that has once been a finding.
    #[test]
    fn every_target_takes_its_seeds_whole_and_with_a_byte_changed() {
        let targets: [(_, Target); 10] = [
            ("usi", usi),
            ("sfen", sfen),
            ("records", records),
            ("jkf", jkf),
            ("books", books),
            ("ybb", ybb),
            ("apery", apery),
            ("sbk", sbk),
            ("nets", nets),
            ("training", training),
        ];
        for (name, target) in targets {
            for file in
                Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/seeds").join(name).read_dir().unwrap()
            {
                let seed = std::fs::read(file.unwrap().path()).unwrap();
                target(&seed);
                for draw in (1..=MUTANTS).map(scramble) {
                    let mut mutant = seed.clone();
                    mutant[(draw >> 8) as usize % seed.len()] = draw as u8;
                    target(&mutant);
                }
            }
        }
    }
}
