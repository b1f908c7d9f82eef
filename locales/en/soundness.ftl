soundness-summary = Soundness: { $verdict }. Examined: { $scope }.
soundness-with-reasons = { $verdict } ({ $reasons })
soundness-sound = sound
soundness-unexamined = no flaw found
soundness-flawed = flawed
soundness-unsettled = unsettled
soundness-tolerated = tolerated: { $defects }
soundness-open = { $count } { $count ->
        [one] question
       *[other] questions
    } unsettled
soundness-defect =
    { $name ->
        [no-mate] no mate
        [wrong-solution] wrong solution
        [quicker-mate] quicker mate
       *[cook] cook
        [move-order] move order
        [longer-defence] longer defence
        [leftover] leftover piece
        [needless-piece] needless piece
        [last-move] other last move
        [free-choice] free choice
        [detour] detour
        [equal-defence] equal defence
        [unfinished-solution] unfinished solution
        [wrong-variation] wrong variation in the file
    }
soundness-scope-cooks = cooks
soundness-scope-variations = variations
soundness-scope-needless = needless pieces

soundness-column-verdict = Verdict
soundness-column-problem = Problem
soundness-column-why = Why
soundness-count = { $count } { $verdict }

soundness-line-given = The given line is examined.
soundness-line-completed = The given line is examined up to move { $plies }, and the solver's from there.
soundness-line-own = The solver's line is examined, since the given one fails at once.
soundness-line-unfinished = The solver's line is unfinished and may be a side line, so what is found along it is unsettled.
soundness-line-unsettled = Whether this line forces mate is unsettled.
soundness-own-line = The solver's line, mate in { $plies }
soundness-side-line = the file's variation
soundness-escape = After move { $ply } the king escapes by { $defence }.
soundness-is-no-check = Move { $ply } is no check.
soundness-fails = There is no mate after this move.
soundness-no-check = This move is no check.

soundness-entry = Move { $ply }, { $kind }: { $moves }
soundness-with-note = { $entry } ({ $note })
soundness-undecided = undecided
soundness-kind-unsettled = mates, but its kind is unsettled
soundness-quicker = 早詰, mate in { $plies }
soundness-unsettled-moves = Unsettled in place of this move: { $moves }
soundness-no-cooks = No cooks.

soundness-variation =
    { $kind ->
       *[shorter] 変化 (shorter)
        [equal] 変同 (equal)
        [longer] 変長 (longer)
        [escape] 不詰 (escape)
        [unsettled] unsettled defence
    }
soundness-length = mate in { $plies }
soundness-length-at-most = mate in { $plies } at most
soundness-leftover = left over: { $hand }
soundness-no-equal-or-longer = No equal or longer defence.

soundness-piece = { $kind } on { $square }
soundness-needless = Needless pieces (不要駒): { $pieces }.
soundness-unsettled-pieces = Unsettled whether needed: { $pieces }.
soundness-no-needless = No needless pieces.
