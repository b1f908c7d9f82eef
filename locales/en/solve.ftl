solve-already-mate = Already mate
solve-mate = Mate in { $plies }, nothing left over
solve-mate-with-leftover = Mate in { $plies }, left over: { $hand }
solve-no-mate = No mate
solve-unknown = Unknown: the search ended before a verdict
solve-verdict = { $verdict } ({ $seconds } s, { $nodes } nodes)
solve-line-status = Line status: { $status } ({ $meaning }).
solve-shortest = the line is proved shortest
solve-refined = the line is the best found, not proved shortest
solve-unfinished = the line was not shortened to the end, so its length may be far off
solve-longer-defence = Move { $ply }, 変長 (longer defence): { $defence }. The best mate found for it is longer, and leaves a piece over.
solve-note = Note: { $notice }

solve-given-right = The given solution is right.
solve-given-longer = The given solution mates, but takes { $plies } plies.
solve-given-shorter = The given solution mates in { $plies } plies, against a shorter defence or by a quicker attack.
solve-given-fails = The given solution is wrong: there is no mate after move { $ply }.
solve-given-illegal = The given solution is wrong: move { $ply } is illegal.
solve-given-unfinished = The given solution is wrong: it stops before the mate.
solve-given-unknown = The given solution could not be checked in time.

solve-unit = problems
solve-progress = { $seconds } s, { $nodes } nodes, table { $percent }% full
solve-progress-best = { $counts }, best so far: mate in { $plies }: { $moves }
solve-progress-depth = { $counts }, depth { $plies }: { $moves }

solve-summary = { $total } problems in { $seconds } s: { $mates } mate, { $no_mates } no mate, { $unknown } unknown
solve-summary-brinkmates = { $count } brinkmate
solve-summary-cooked = { $count } with other mating moves
solve-summary-wrong = { $count } with a wrong solution

solve-stopped = stopped early; the { $count } finished problem(s) are saved
solve-lacks-pieces = some pieces are nowhere, and the hands are taken as written (see --rest-to-defender)
solve-no-king = this is no problem: { $mover } is to move, and { $other } has no king to mate
solve-too-long = there is no mate within { $plies } plies, and none longer is sought
solve-line-unread = a mate is proved, but the search ended before its line could be read

solve-proof-checked = proof checked: { $positions } positions
solve-proof-refused = proof refused: { $flaw }
solve-proof-too-large = proof not checked: it is too large
solve-proof-interrupted = proof not checked: the search ended first
solve-proof-no-move = the attacker has no move in { $position }
solve-proof-no-check = { $mv } is not a legal check in { $position }
solve-proof-no-progress = the attack gets no nearer to mate in { $position }
