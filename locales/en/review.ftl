review-handicap-black = Black
review-handicap-white = White

## Judgements

review-dubious = Dubious move
review-mistake = Mistake
review-blunder = Blunder
review-missed-mate = Missed mate in { $plies }
review-missed-brinkmate = Missed brinkmate in { $plies }
review-brinkmate = Brinkmate
review-threat = Threat of mate
review-fall = { $side }'s winning chance fell from { $from }% to { $to }%.
review-score = Score
review-score-mate = { $sign }mate { $plies }
review-score-win = { $sign }win

## Figures

review-match-rate = Match rate
review-mean-loss = Mean loss
review-rates = match rate { $rate } ({ $best } of { $moves }), mean loss { $loss }
review-count-dubious = Dubious
review-count-mistakes = Mistakes
review-count-blunders = Blunders
review-count-missed-mates = Missed mates
review-count-missed-brinkmates = Missed brinkmates
review-method = Each position was searched for up to { $seconds } s. The match rate is the share of moves that were the engine's best. The mean loss is the winning chance that a move gave away, in percentage points.

## Variations

review-line-best = Best line
review-line-mate = Mate in { $plies }
review-line-brinkmate = Brinkmate in { $plies }
review-line-ends = End of the line (score { $score })
review-line-ends-mate = Mate

## The graph

review-graph-move = Move
review-graph-score = Score for { $side }
review-graph-leads = { $mark } { $side } leads
review-graph-mistake = Mistake or blunder
review-graph-missed-mate = Missed mate
review-graph-missed-brinkmate = Missed brinkmate

## The page

review-page-title = { $black } vs { $white }
review-page-no-script = This review needs JavaScript. Open the file in a web browser.
review-page-board = Board
review-page-hand = { $side }'s hand
review-page-empty-hand = Nothing
review-page-start = Start
review-page-moves = Moves
review-page-graph = Winning chances
review-page-turning-points = Turning points
review-page-summary = How each side played
review-page-headers = About this game
review-page-comments = The record's comments
review-page-continuation = Best play from here
review-page-best = Best move
review-page-mate-sign = missed
review-page-brinkmate-sign = missed
review-page-first = Go to the start
review-page-previous = Previous move
review-page-next = Next move
review-page-last = Go to the end
review-page-previous-mistake = Previous mistake
review-page-next-mistake = Next mistake
review-page-line = Play the best line
review-page-back = Back to the game
review-page-flip = Flip the board
review-page-keys = Keys: ← and → step, Home and End jump, P and N go to the previous and next mistake, B plays the best line, Esc leaves it, and F flips the board.
review-page-spoken-move = { $side } { $piece } from { $from } to { $to }
review-page-spoken-promotion = { $side } { $piece } from { $from } to { $to }, promoting
review-page-spoken-drop = { $side } { $piece } dropped on { $to }
review-page-stopped = The review was stopped here, before the end of the game.
review-page-pass = { $side } passes, and the review ends here.
review-page-loses-by-foul = { $side } loses by an illegal move.
review-page-wins-by-foul = { $side } wins by the opponent's foul.
review-page-resigns = { $side } resigns.
review-page-mated = { $side } is mated.
review-page-out-of-time = { $side } loses on time.
review-page-declares = { $side } wins by declaration.
review-page-repetition = The game ends by repetition.
review-page-impasse = The game ends in an impasse.
review-page-draw = The game is drawn.
review-page-suspended = The game is suspended.
review-page-no-mate = There is no mate.
