brinkmate-found = Brinkmate in { $plies }
brinkmate-none = No mate, and no brinkmate of any length
brinkmate-undecided = No mate; the search ended before a verdict on brinkmate
brinkmate-none-within = No mate, and no brinkmate within { $plies } { $plies ->
        [one] ply
       *[other] plies
    }; a longer one is not ruled out
brinkmate-unchecked = No mate; a brinkmate was found but could not be checked to the end, so it is not announced
brinkmate-refused = No mate; the checker refused the proof of a brinkmate, so please report this position
brinkmate-verdict = { $verdict } ({ $seconds } s, { $nodes } nodes)
brinkmate-shortest = Line status: shortest (the line is proved shortest).
brinkmate-refined = Line status: refined (the line is the best found, not proved shortest).
brinkmate-unfinished = Line status: unfinished (the line was not shortened to the end, so a shorter one may exist).
brinkmate-checked = Checked against every legal defence: { $positions } positions.
brinkmate-threat = Move { $ply } threatens: { $line }
brinkmate-defence = Move { $ply }, defence: { $line } ({ $outcome })
brinkmate-then-mate = mate in { $plies }
brinkmate-then-brinkmate = brinkmate in { $plies }
brinkmate-threat-comment = Threatens mate: { $line }
brinkmate-last-comment = Brinkmate. The threat is { $line }
brinkmate-ignored = If the threat is ignored
