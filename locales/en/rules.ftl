rules-black = Black
rules-white = White
rules-kind =
    { $index ->
       *[1] pawn
        [2] lance
        [3] knight
        [4] silver
        [5] bishop
        [6] rook
        [7] gold
        [8] king
        [9] tokin
        [10] promoted lance
        [11] promoted knight
        [12] promoted silver
        [13] horse
        [14] dragon
    }
rules-no-piece = the mover has no piece on its origin
rules-not-in-hand = the mover has no such piece in hand
rules-unreachable = the piece cannot reach that square
rules-occupied = the square is occupied
rules-cannot-promote = the piece cannot promote there
rules-dead-piece = the piece could never move again
rules-two-pawns = it puts two pawns on a file
rules-pawn-drop-mate = it mates by a pawn drop
rules-king-in-check = it leaves the king in check
rules-too-long = a game may have at most { $plies } plies
rules-setup-too-many = { $count } pieces of the kind { $kind }, but a set has { $most }
rules-setup-kings = { $color } has more than one king
rules-setup-two-pawns = { $color } has two pawns on file { $file }
rules-setup-dead-piece = the { $kind } on { $square } could never move
rules-setup-king-capture = { $color } is to move and can capture the king
rules-sfen-fields = an SFEN has a board, a side, hands and perhaps a move number, but this has { $count } field(s)
rules-sfen-ranks = the board has { $count } rank(s) instead of 9
rules-sfen-rank-length = rank { $rank } does not have 9 squares
rules-sfen-piece = { $letter } is not a piece
rules-sfen-promotion = on rank { $rank }, '+' is not followed by a piece that can promote
rules-sfen-side = the side to move is neither 'b' nor 'w'
rules-sfen-hands = the hands are not a list like S2Pb18p, or '-'
rules-sfen-move-number = the move number is not a whole number
rules-sfen-bad = bad SFEN: { $cause }
