rules-black = 先手
rules-white = 後手
rules-kind =
    { $index ->
       *[1] 歩
        [2] 香
        [3] 桂
        [4] 銀
        [5] 角
        [6] 飛
        [7] 金
        [8] 玉
        [9] と
        [10] 成香
        [11] 成桂
        [12] 成銀
        [13] 馬
        [14] 龍
    }
rules-no-piece = 移動元に手番側の駒がありません
rules-not-in-hand = その駒は持駒にありません
rules-unreachable = その駒はそのマスへ動けません
rules-occupied = そのマスにはすでに駒があります
rules-cannot-promote = そこでは成れません
rules-dead-piece = 行き所のない駒になります
rules-two-pawns = 二歩です
rules-pawn-drop-mate = 打歩詰です
rules-king-in-check = 自玉に王手がかかった状態になります
rules-too-long = 1局の手数は { $plies } 手までです
rules-setup-too-many = { $kind }が { $count } 枚あります（一組の駒では { $most } 枚です）
rules-setup-kings = { $color }の玉が2枚以上あります
rules-setup-two-pawns = { $color }の{ $file }筋が二歩です
rules-setup-dead-piece = { $square }の{ $kind }は行き所のない駒です
rules-setup-king-capture = 手番の{ $color }が相手の玉を取れる状態です
rules-sfen-fields = SFEN には盤面、手番、持駒、手数（省略可）を書きますが、項目が { $count } 個あります
rules-sfen-ranks = 盤面が9段ではなく{ $count }段です
rules-sfen-rank-length = { $rank }段目が9マスになっていません
rules-sfen-piece = { $letter } という駒はありません
rules-sfen-promotion = { $rank }段目の '+' の次が、成れる駒ではありません
rules-sfen-side = 手番が 'b' でも 'w' でもありません
rules-sfen-hands = 持駒は S2Pb18p のように、なければ '-' と書いてください
rules-sfen-move-number = 手数が整数ではありません
rules-sfen-bad = SFEN が正しくありません: { $cause }
