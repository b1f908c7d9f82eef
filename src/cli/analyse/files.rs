//! The `--output` and `--graph` of `analyse`.

use crate::cli::destination::{Destination, OutputFolder};
use crate::cli::inputs::{Inputs, Item};
use crate::cli::{Faults, output};
use crate::rules::Game;
use crate::study::{PositionReview, annotate, draw_graph};
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

const GRAPH_EXTENSION: &str = "svg";

pub struct GameUnderReview {
    pub item: Item,
    pub game: Game,
}

pub struct Files {
    records: Option<Destination>,
    graphs: Option<Graphs>,
    time: Duration,
    positions_saved: usize,
}

enum Graphs {
    File(PathBuf),
    Folder(OutputFolder),
}

impl Files {
    pub fn open(
        output: Option<&Path>,
        graph: Option<&Path>,
        time: Duration,
        several: bool,
        inputs: &Inputs,
    ) -> io::Result<Self> {
        let records = output.map(|path| Destination::by_extension(path, several, inputs)).transpose()?;
        let graphs = graph.map(|path| Graphs::open(path, several, inputs, output));
        Ok(Self { records, graphs: graphs.transpose()?, time, positions_saved: 0 })
    }

    /// `reviews` may stop before the game does.
    pub fn save(&mut self, reviewed_game: &GameUnderReview, reviews: &[PositionReview], faults: &Faults) {
        if reviews.is_empty() {
            return;
        }
        self.positions_saved += reviews.len();
        let graph = self.graphs.as_mut().map(|graphs| graphs.save(reviewed_game, reviews));
        let record = self.records.as_mut().map(|records| {
            let GameUnderReview { item, game } = reviewed_game;
            let mut record = item.record.clone();
            annotate(&mut record, game.moves(), reviews, self.time);
            records.put(&record, &item.source, &item.name)
        });
        [graph, record].into_iter().flatten().filter_map(Result::err).for_each(|cause| faults.report(cause));
    }

    pub fn finish(self, is_partial: bool, faults: &Faults) -> io::Result<()> {
        let has_files = self.records.is_some() || self.graphs.is_some();
        self.records.map_or(Ok(()), |records| records.finish(is_partial))?;
        if is_partial && has_files {
            faults.report(format!(
                "stopped early; the {} finished position(s) are saved",
                self.positions_saved
            ));
        }
        Ok(())
    }
}

impl Graphs {
    fn open(path: &Path, several: bool, inputs: &Inputs, records: Option<&Path>) -> io::Result<Self> {
        let is_like_a_file = path.extension().is_some_and(|it| it.eq_ignore_ascii_case(GRAPH_EXTENSION));
        if OutputFolder::is_meant_by(path) || several && !is_like_a_file {
            OutputFolder::create(path, GRAPH_EXTENSION, inputs).map(Self::Folder)
        } else if several {
            Err(io::Error::other("a graph shows one game, and there are several; name a folder with --graph"))
        } else {
            output::check(path, inputs.files().chain(records)).map(|()| Self::File(path.to_owned()))
        }
    }

    fn save(
        &mut self,
        GameUnderReview { item, game }: &GameUnderReview,
        reviews: &[PositionReview],
    ) -> io::Result<()> {
        let svg = draw_graph(game, reviews, item.record.names())?;
        match self {
            Self::File(path) => {
                output::save_result(path, svg.as_bytes(), reviews.len() <= game.moves().len())
            }
            Self::Folder(folder) => {
                let path = folder.reserve(&item.name);
                folder.save(&path, svg.as_bytes())
            }
        }
    }
}
