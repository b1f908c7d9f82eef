analyse-unit = positions
analyse-move = Move
analyse-remark = Remark
analyse-best = Best was
analyse-start = (start)
analyse-scores = Scores are for { $side }, and a pawn is 100.
analyse-side = { $side } ({ $name })
analyse-counts = dubious { $dubious }, mistakes { $mistakes }, blunders { $blunders }, missed mates { $mates }
analyse-rates = { $rates }, missed brinkmates { $brinkmates }
analyse-loss = A loss is in percentage points of winning chance.
    疑問手 is a dubious move, 悪手 a mistake, 大悪手 a blunder, 詰めろ a threat of mate, and 必至 a brinkmate.
analyse-player = Player
analyse-games = Games
analyse-moves = Moves
analyse-unnamed = ({ $side }, unnamed)
analyse-stopped = stopped early; the { $count } finished position(s) are saved
analyse-one-graph = a graph shows one game, and there are several; name a folder with --graph
analyse-one-page = a page shows one game, and there are several; name a folder with --html
