page-bad-request = ページとエンジンの版が合っていません。再読み込みしてください（{ $cause }）
page-empty = 中身が空です
page-at-line = { $line } 行目: { $text }
page-loss = この棋譜を保存する場合: { $loss }
page-too-large = 大きさが { $megabytes } MB を超えています
page-too-many-records = 棋譜が { $most } 件を超えています
page-too-many-moves = 1 つの棋譜の指し手は、変化を含めて { $most } 手までです
page-too-long-to-review = { $most } 手を超える棋譜は、このページでは解析できません

page-even = 平手
page-handicap = { $name }

page-pass = { $mark }パス
page-foul = { $mv }（反則）
page-perpetual-check = （連続王手の千日手）
page-cannot-declare = この局面では入玉宣言できません

page-cost = { $seconds } 秒、{ $nodes } ノード
page-examined = 検討した手順（{ $plies }手詰）
