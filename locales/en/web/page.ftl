# The web page's own words. web/site/messages.ts builds them in, and fills places but makes no choices.

web-title = Kyogeki: tsume solver, game review and play
web-no-script = This page needs JavaScript.
web-other-language = 日本語
web-loading = Loading the engine…
web-close = Close
web-retry = Try again
web-stop = Stop
web-save = Save as KIF
web-seconds = { $count } s
web-minutes = { $count } min
web-tab-edit = Set up
web-tab-solve = Tsume
web-tab-review = Review
web-tab-play = Play

## Failures

web-needs-server = This page cannot run from a file. Open it through a web server.
web-not-loaded = The engine could not be loaded: { $cause }
web-died = The engine failed ({ $cause }). Your record is safe, and the engine restarts when you try again.
web-no-answer = The engine stopped answering, perhaps for lack of memory. Your record is safe, and the engine restarts when you try again.
web-failed = That did not work: { $cause }

## Opening

web-open = Open
web-pick-file = Choose a file
web-formats = KIF, KI2, BOD, CSA, JKF, SFEN or USI, up to 4 MB. You can also drop a file or paste anywhere on the page. Nothing leaves your device.
web-paste = Or paste a position or a record
web-read = Read the text
web-pasted = Text
web-sample-problem = Sample problem
web-sample-game = Sample game
web-one-file = only one file can be opened at a time
web-cannot-read = { $source } cannot be read: { $cause }
web-several = There are { $count } records. Choose one above the board.
web-some-unreadable = { $count } of them cannot be read. Choose one to see why.
web-has-variations = The record has variations, which are marked in the list of moves.
web-records = Record
web-unreadable = cannot be read
web-previous-record = Previous
web-next-record = Next

## Sharing

web-share = Share
web-link-position = Link to this position
web-link-moves = Link with the moves
web-sfen = SFEN of this position
web-copy = Copy
web-copied = Copied.
web-not-copied = The browser refused. The text is selected, so copy it yourself.
web-bad-link = The link cannot be opened: { $cause }
web-link-no-position = it holds no position
web-link-bad-ply = its move number is not from 0 to { $last }
web-link-too-long = it has more than { $most } characters

## The board and the record

web-target = { $name }, legal move
web-promotion = Promote?
web-promote = Promote
web-stay = Don't promote
web-leave-line = Back to the record
web-fork = variations
web-variations = Variations at this move
web-headers = About this record
web-cut = Delete from this move on

## Setting up

web-box = Piece box
web-in-box = Piece box: { $piece }, { $count } left
web-turn-over = Promote
web-turn-round = Flip side
web-remove = Remove
web-undo = Undo
web-preset = Start from
web-choose = Choose…
web-preset-problem = Empty tsume board
web-preset-empty = All pieces in the box
web-turn = To move
web-holds-rest = White, the defender, holds all the other pieces
web-edit-done = Done
web-edit-help = Press a piece, and then a square, a hand or the box. Press a piece on the board twice to promote it or flip its side.
web-edit-replaces = A changed position starts a new record, without the present moves.
web-edit-refused = Mend the position first, or undo your changes: { $cause }

## Tsume

web-solve = Solve
web-check = Check for cooks
web-settings = Settings
web-time-limit = Time to solve, and as much again to check
web-also-variations = With cooks, list the other defences
web-also-needless = With cooks, look for needless pieces
web-rest-to-defender = Give the defender the pieces that are missing
web-from-board = Start from the current move
web-subject-start = The problem is the starting position. To have your own line checked, play it on the board.
web-subject-given = The problem is the starting position, and the record's main line is checked as its solution.
web-subject-later = The problem is the position after move { $number }.
web-solving = Searching…
web-stopped = Stopped. This is what had been found by then.
web-line = The solver's line
web-adopt = Open as a record
web-in-line = The board shows a line of the answer. To move pieces, go back to the record with the green button or Esc.

## Review

web-review = Review the game
web-review-subject = Moves in the main line: { $count }. The review gives the winning chances, the mistakes and better lines.
web-time-each = Time for each position
web-open-game = Open a game
web-no-game = There are no moves to review yet. Open a game, play one, or enter its moves on the board.
web-reviewed = { $done } of { $total } positions
web-save-review = Save with the review
web-close-review = Close the review

## Play

web-begin = Start the game
web-begin-first = Press “Start the game” first.
web-start = Starting position
web-start-board = The record's position
web-side = You play
web-side-black = ▲ Black
web-side-white = △ White
web-level = Level
web-level-lowest = { $level }: beginner
web-level-number = { $level }
web-level-top = { $level }: full strength
web-play-help = There is no clock. In a handicap game White gives the pieces and moves first.
web-you = You
web-opponent = Kyogeki (level { $level })
web-your-turn = Your move
web-thinking = Thinking…
web-no-move = The engine has not moved
web-not-at-end = This is an earlier position. Go to the end to move, or take moves back.
web-take-back = Take back
web-resign = Resign
web-declare = Declare a win
web-review-game = Review this game
web-new-game = New game
