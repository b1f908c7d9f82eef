# What the module says on the web page. The page's own words are in web/page.ftl.

page-bad-request = the page and its engine do not match, so please reload it ({ $cause })
page-empty = it is empty
page-at-line = line { $line }: { $text }
page-loss = If you save this record: { $loss }
page-too-large = it is larger than { $megabytes } MB
page-too-many-records = it holds more than { $most } records
page-too-many-moves = a record may have at most { $most } moves, its variations included
page-too-long-to-review = a game of more than { $most } moves cannot be reviewed here

page-even = Even game
page-handicap =
    { $index ->
       *[0] Lance
        [1] Right lance
        [2] Bishop
        [3] Rook
        [4] Rook and lance
        [5] Two pieces
        [6] Three pieces
        [7] Four pieces
        [8] Five pieces
        [9] Five pieces, left
        [10] Six pieces
        [11] Seven pieces, left
        [12] Seven pieces, right
        [13] Eight pieces
        [14] Ten pieces
    } ({ $name })

page-pass = { $mark }Pass
page-foul = { $mv } (illegal)
page-perpetual-check = Perpetual check.
page-cannot-declare = the position does not allow a win by declaration

page-cost = { $seconds } s, { $nodes } nodes
page-examined = The examined line, mate in { $plies }
