//! Every option. After a change here, `REGENERATE=1 cargo test --lib options::reference` rewrites
//! `engine.toml` and the table in `docs/options.md`.

use super::kinds::{Check, Combo, Domain, File, Kind, Spin, Text};
use crate::book::BookStyle;
use crate::eval::BucketMode;
use crate::mate::{Core, LineQuality, MAX_BRINKMATE_PLIES, Scheduler};
use crate::rules::EnteringKingRule;
use crate::split::{Order, Waiting};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MateGoal {
    Mate,
    Brinkmate,
}

/// One row of the table.
pub struct OptionSpec {
    pub name: &'static str,
    pub domain: Domain,
    pub default: String,
    /// Given only values that `domain` has admitted.
    pub(super) store: fn(&mut Options, &str),
    #[cfg(test)]
    pub(super) meaning: &'static str,
}

/// A row is a one-line meaning for users, then `"Name" => field: type = default, kind;`.
macro_rules! options {
    ($(#[doc = $meaning:literal] $name:literal => $field:ident: $type:ty = $default:expr, $kind:expr;)*) => {
        /// The engine's settings, by their USI names. `docs/options.md` in the crate's source lists them.
        ///
        /// The defaults depend on no file: `engine.toml` is not read, and an empty `EvalDir` means the built-in net
        /// whatever the user has installed.
        ///
        /// ```
        /// use kyogeki::Options;
        ///
        /// let mut options = Options::default();
        /// options.set("Threads", 4)?;
        /// options.set("USI_OwnBook", false)?;
        /// options.set("EvalDir", "nets/suisho5")?;
        /// # Ok::<(), Box<dyn std::error::Error>>(())
        /// ```
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub struct Options {
            $(#[doc = $meaning] pub(crate) $field: $type,)*
            /// Whether an empty `EvalDir` means the user's or the package's net, as it does in the executable.
            pub(crate) finds_installed_net: bool,
        }

        impl Default for Options {
            fn default() -> Self {
                Self { $($field: $default,)* finds_installed_net: false }
            }
        }

        impl Options {
            /// By name, in the words that `set` takes.
            pub(crate) fn values(&self) -> Vec<(String, String)> {
                vec![$(($name.into(), $kind.write(&self.$field)),)*]
            }

            pub(crate) fn specs() -> Vec<OptionSpec> {
                let defaults = Self::default();
                let specs = [$(OptionSpec {
                    name: $name,
                    domain: Kind::<$type>::domain(&$kind),
                    default: $kind.write(&defaults.$field),
                    store: |options, admitted| {
                        options.$field = $kind.read(admitted).expect("the field holds its whole domain");
                    },
                    #[cfg(test)]
                    meaning: $meaning.trim(),
                },)*];
                let works_here = |spec: &OptionSpec| !IS_WASM || !NATIVE_ONLY.contains(&spec.name);
                specs.into_iter().filter(works_here).chain(tuning_specs()).collect()
            }
        }
    };
}

#[cfg(not(feature = "tune"))]
fn tuning_specs() -> [OptionSpec; 0] {
    []
}

#[cfg(feature = "tune")]
fn tuning_specs() -> impl Iterator<Item = OptionSpec> {
    crate::search::tunables().into_iter().map(|tunable| OptionSpec {
        name: tunable.name,
        domain: Domain::Spin { min: (*tunable.range.start()).into(), max: (*tunable.range.end()).into() },
        default: tunable.default.to_string(),
        store: tunable.store,
        #[cfg(test)]
        meaning: "A tuned number of the search.",
    })
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ParallelSearch {
    Ybwc,
    LazySmp,
}

const HOUR_MS: i64 = 3_600_000;

const IS_WASM: bool = cfg!(target_family = "wasm");
const MAX_THREADS: i64 = if IS_WASM { 1 } else { 1024 };
/// The default and the most. A browser kills a tab that takes too much.
const HASH_MB: (usize, i64) = if IS_WASM { (64, 256) } else { (256, 1_048_576) };
/// These need a second thread, or a file to write.
const NATIVE_ONLY: [&str; 8] = [
    "DebugLogFile",
    "ParallelSearch",
    "SplitOrder",
    "SplitWaiting",
    "EldestBrothers",
    "MinSplitDepth",
    "MateScheduler",
    "MatePublishedRules",
];

options! {
    /// Threads that search.
    "Threads" => threads: usize = 1, Spin(1..=MAX_THREADS);
    /// Megabytes for the tables of the search and the mate solver together.
    "USI_Hash" => hash_mb: usize = HASH_MB.0, Spin(1..=HASH_MB.1);
    /// How many of the best moves get a line and a score of their own.
    "MultiPV" => multi_pv: usize = 1, Spin(1..=600);
    /// Whether the host lets the engine ponder; if so it plans a quarter more time for each move.
    "USI_Ponder" => ponder: bool = false, Check;
    /// Whether the engine plays at the level that USI_Strength gives. Analysis and tsume are never weakened.
    "USI_LimitStrength" => limit_strength: bool = false, Check;
    /// The level under USI_LimitStrength: 1 is an opponent for a beginner, and 12 is full strength.
    "USI_Strength" => strength: usize = 5, Spin(1..=12);
    /// A folder holding nn.bin, that file itself, or built-in. Empty: the net chosen with `kyogeki net`, else the package's, else the built-in one.
    "EvalDir" => eval_dir: String = String::new(), Text;
    /// The divisor of the net's output; use the value that the net's author gives. An eval_options.txt beside the net overrides it.
    "FV_SCALE" => fv_scale: i32 = 16, Spin(1..=128);
    /// How a net with nine layer stacks chooses one. An eval_options.txt beside the net overrides it.
    "LS_BUCKET_MODE" => bucket_mode: Option<BucketMode> = None, Combo(&BucketMode::NAMED);
    /// Whether the engine plays from a book.
    "USI_OwnBook" => own_book: bool = true, Check;
    /// A book (.db, .ybb, Apery's .bin or .sbk), or no_book. Empty: the built-in book.
    "BookFile" => book_file: String = String::new(), File;
    /// The kind of opening that the engine plays, in the book and after the opponent has left it.
    "BookStyle" => book_style: BookStyle = BookStyle::Any, Combo(&[
        ("Any", BookStyle::Any),
        ("StaticRook", BookStyle::StaticRook),
        ("RangingRook", BookStyle::RangingRook),
    ]);
    /// The folder in which BookFile is sought first.
    "BookDir" => book_dir: String = "book".into(), Text;
    /// Whether even a small sorted book is searched on disk. One over 8 MB always is.
    "BookOnTheFly" => book_on_the_fly: bool = false, Check;
    /// Whether a position that the book lacks is also sought with the colours swapped.
    "FlippedBook" => flipped_book: bool = true, Check;
    /// The last move number at which the book is used.
    "BookMoves" => book_moves: u32 = 256, Spin(0..=10_000);
    /// The chance, in per cent, that the book is passed over on a move.
    "BookIgnoreRate" => book_ignore_rate: u32 = 0, Spin(0..=100);
    /// Whether book moves with under a tenth of the position's counts are left out.
    "NarrowBook" => narrow_book: bool = false, Check;
    /// The book is left where its first move was searched less deeply than this.
    "BookDepthLimit" => book_depth_limit: u32 = 0, Spin(0..=99_999);
    /// How far a book move's value may lie below the first move's.
    "BookEvalDiff" => book_eval_diff: i32 = 30, Spin(0..=99_999);
    /// The least value of a book move for Black.
    "BookEvalBlackLimit" => book_eval_black_limit: i32 = 0, Spin(-99_999..=99_999);
    /// The least value of a book move for White.
    "BookEvalWhiteLimit" => book_eval_white_limit: i32 = -140, Spin(-99_999..=99_999);
    /// Whether book moves are picked in proportion to their counts, and not evenly.
    "ConsiderBookMoveCount" => consider_book_move_count: bool = false, Check;
    /// The most plies in a line reported from the book.
    "BookPvMoves" => book_pv_moves: usize = 8, Spin(1..=246);
    /// Milliseconds expected to be lost on every move, on top of a small built-in margin.
    "NetworkDelay" => network_delay: u64 = 0, Spin(0..=HOUR_MS);
    /// Milliseconds kept back before a loss on time, if more than NetworkDelay, on top of a small built-in margin. -1: 20% of the clock, up to 500.
    "NetworkDelay2" => network_delay2: i64 = -1, Spin(-1..=HOUR_MS);
    /// The least milliseconds planned for a move, where the clock allows it.
    "MinimumThinkingTime" => minimum_thinking_time: u64 = 0, Spin(0..=HOUR_MS);
    /// Scales the time planned for a move, in per cent.
    "SlowMover" => slow_mover: u32 = 100, Spin(1..=1000);
    /// The depth at which a search ends unless `go depth` names another. 0: none.
    "DepthLimit" => depth_limit: u32 = 0, Spin(0..=i32::MAX as i64);
    /// The node count at which a search ends unless `go nodes` names another. 0: none.
    "NodesLimit" => nodes_limit: u64 = 0, Spin(0..=i64::MAX);
    /// The game is drawn after this many plies. 0: never.
    "MaxMovesToDraw" => max_moves_to_draw: u32 = 0, Spin(0..=100_000);
    /// What a draw is worth to the engine as Black, in centipawns.
    "DrawValueBlack" => draw_value_black: i32 = -2, Spin(-30_000..=30_000);
    /// What a draw is worth to the engine as White, in centipawns.
    "DrawValueWhite" => draw_value_white: i32 = -2, Spin(-30_000..=30_000);
    /// The engine resigns when it is behind by this many centipawns or more.
    "ResignValue" => resign_value: i32 = 99_999, Spin(0..=99_999);
    /// How an entering king wins. The forms ending in H allow for the pieces that a handicap removes.
    "EnteringKingRule" => entering_king_rule: EnteringKingRule = EnteringKingRule::Points27, Combo(&EnteringKingRule::NAMED);
    /// Whether play also searches the non-promotions that are nearly always pointless.
    "GenerateAllLegalMoves" => generate_all_legal_moves: bool = false, Check;
    /// The least milliseconds between reports of the best line; `go infinite` reports every iteration.
    "PvInterval" => pv_interval: u64 = 300, Spin(0..=HOUR_MS);
    /// A file to which the USI dialogue is appended. Empty: none.
    "DebugLogFile" => debug_log_file: String = String::new(), File;
    /// How the threads share a search: by splitting nodes, or each on its own over one table.
    "ParallelSearch" => parallel_search: ParallelSearch = ParallelSearch::Ybwc, Combo(&[
        ("Ybwc", ParallelSearch::Ybwc),
        ("LazySmp", ParallelSearch::LazySmp),
    ]);
    /// Which open task an idle thread takes under Ybwc.
    "SplitOrder" => split_order: Order = Order::Probability, Combo(&[
        ("Probability", Order::Probability),
        ("NoDistribution", Order::NoDistribution),
        ("DepthFirst", Order::DepthFirst),
    ]);
    /// What one move's result does to the others of its node under Ybwc. Only Abort speculates.
    "SplitWaiting" => split_waiting: Waiting = Waiting::Abort, Combo(&[
        ("Abort", Waiting::Abort),
        ("Adaptive", Waiting::Adaptive),
        ("Basic", Waiting::Basic),
    ]);
    /// How many moves of a node are searched before the rest are shared among threads, except as speculation.
    "EldestBrothers" => eldest_brothers: usize = 1, Spin(1..=16);
    /// The least remaining depth at which a node's moves are shared among threads.
    "MinSplitDepth" => min_split_depth: i32 = 2, Spin(1..=64);
    /// Off, play is plain alpha-beta with no table, whose score at a depth is the same on any number of workers.
    "Pruning" => pruning: bool = true, Check;
    /// Whether play consults the mate solver.
    "MateHandOff" => mate_hand_off: bool = true, Check;
    /// What `go mate` looks for: only a mate, or a brinkmate too if there is no mate.
    "MateGoal" => mate_goal: MateGoal = MateGoal::Mate, Combo(&[
        ("Mate", MateGoal::Mate),
        ("Brinkmate", MateGoal::Brinkmate),
    ]);
    /// The longest brinkmate that is looked for, in plies.
    "BrinkmateMaxPlies" => brinkmate_max_plies: usize = 99, Spin(1..=MAX_BRINKMATE_PLIES as i64);
    /// How the threads share a mate search.
    "MateScheduler" => mate_scheduler: Scheduler = Scheduler::Aaa, Combo(&[
        ("Aaa", Scheduler::Aaa),
        ("Aohpas", Scheduler::Aohpas),
        ("Dovetail", Scheduler::Dovetail),
    ]);
    /// The sequential method under the mate scheduler.
    "MateCore" => mate_core: Core = Core::DfPn, Combo(&[("DfPn", Core::DfPn), ("Pds", Core::Pds)]);
    /// Whether Aaa and Aohpas follow their published rules to the letter, which is slower.
    "MatePublishedRules" => mate_published_rules: bool = false, Check;
    /// The line that `go mate` gives: improved for a while, the first proof's, or proved shortest.
    "MateLine" => mate_line: LineQuality = LineQuality::Refined, Combo(&[
        ("Refined", LineQuality::Refined),
        ("First", LineQuality::First),
        ("Shortest", LineQuality::Shortest),
    ]);
    /// Whether futile interpositions are left out of a mate's line and length.
    "OmitFutileInterpositions" => omit_futile_interpositions: bool = true, Check;
    /// Whether `go mate` goes on to list the other mating moves at each attacking move of its line.
    "MateCooks" => mate_cooks: bool = false, Check;
    /// Whether `go mate` has an independent checker play each proof against every defence.
    "MateCheckProof" => mate_check_proof: bool = false, Check;
    /// In `go mate` with two kings and the mover in check, whether the mover is the defender.
    "RootIsAndNodeIfChecked" => root_is_and_node_if_checked: bool = false, Check;
}
