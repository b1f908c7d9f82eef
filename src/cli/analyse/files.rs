//! The `--output`, `--graph` and `--html` of `analyse`.

use crate::cli::common::language;
use crate::cli::destination::{Destination, OutputFolder};
use crate::cli::inputs::{Inputs, Item};
use crate::cli::{Faults, output};
use crate::messages::{Message, message};
use crate::study::{GameReview, annotate, draw_graph, write_page};
use std::io;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Paths {
    /// Write the game with the review as comments and variations, in the format of the extension or else as KIF; for several games, a folder
    #[arg(long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// Draw the evaluation as SVG; for several games, in this folder
    #[arg(long, value_name = "PATH")]
    graph: Option<PathBuf>,
    /// Write one web page with the board, the graph and the moves; for several games, in this folder
    #[arg(long, value_name = "PATH")]
    html: Option<PathBuf>,
}

pub struct Files {
    records: Option<Destination>,
    graphs: Option<OnePerGame>,
    pages: Option<OnePerGame>,
    in_usi: bool,
    positions_saved: usize,
}

/// Where the files of a kind go that can hold only one game.
enum OnePerGame {
    File(PathBuf),
    Folder(OutputFolder),
}

impl Files {
    pub fn open(paths: &Paths, in_usi: bool, several: bool, inputs: &Inputs) -> io::Result<Self> {
        let [output, graph, html] = [&paths.output, &paths.graph, &paths.html].map(Option::as_deref);
        let open = |path: Option<&Path>, extension, others: &[Option<&Path>], refusal: Message| {
            let Some(path) = path else { return Ok(None) };
            let is_like_a_file = path.extension().is_some_and(|it| it.eq_ignore_ascii_case(extension));
            if OutputFolder::is_meant_by(path) || several && !is_like_a_file {
                OutputFolder::create(path, extension, inputs).map(OnePerGame::Folder).map(Some)
            } else if several {
                Err(refusal.into())
            } else {
                output::check(path, inputs.files().chain(others.iter().flatten().copied()))?;
                Ok(Some(OnePerGame::File(path.to_owned())))
            }
        };
        Ok(Self {
            records: output.map(|path| Destination::by_extension(path, several, inputs)).transpose()?,
            graphs: open(graph, "svg", &[output], message!("analyse-one-graph"))?,
            pages: open(html, "html", &[output, graph], message!("analyse-one-page"))?,
            in_usi,
            positions_saved: 0,
        })
    }

    pub fn save(&mut self, item: &Item, review: &GameReview, faults: &Faults) {
        self.positions_saved += review.positions().len();
        let language = language::current();
        let graph = self
            .graphs
            .as_mut()
            .map(|graphs| graphs.save(item, review, &draw_graph(review, item.record.names(), language)?));
        let page = self
            .pages
            .as_mut()
            .map(|pages| pages.save(item, review, &write_page(&item.record, review, language, self.in_usi)));
        let record = self.records.as_mut().map(|records| {
            let mut record = item.record.clone();
            annotate(&mut record, review, language);
            records.put(&record, &item.source, &item.name)
        });
        let outcomes = [graph, page, record].into_iter().flatten();
        outcomes.filter_map(Result::err).for_each(|cause| faults.report(cause));
    }

    pub fn finish(self, is_partial: bool, faults: &Faults) -> io::Result<()> {
        let has_files = self.records.is_some() || self.graphs.is_some() || self.pages.is_some();
        self.records.map_or(Ok(()), |records| records.finish(is_partial))?;
        if is_partial && has_files {
            faults.report(message!("analyse-stopped", count = self.positions_saved));
        }
        Ok(())
    }
}

impl OnePerGame {
    fn save(&mut self, item: &Item, review: &GameReview, contents: &str) -> io::Result<()> {
        match self {
            Self::File(path) => output::save_result(path, contents.as_bytes(), !review.is_complete()),
            Self::Folder(folder) => {
                let path = folder.reserve(&item.name);
                folder.save(&path, contents.as_bytes())
            }
        }
    }
}
