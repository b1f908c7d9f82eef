review-handicap-black = 下手
review-handicap-white = 上手

## Judgements

review-dubious = 疑問手
review-mistake = 悪手
review-blunder = 大悪手
review-missed-mate = { $plies }手詰逃し
review-missed-brinkmate = { $plies }手必至逃し
review-brinkmate = 必至
review-threat = 詰めろ
review-fall = { $side }の勝率は { $from }% から { $to }% に下がりました
review-score = 評価値
review-score-mate = { $sign }詰 { $plies }
review-score-win = { $sign }勝ち

## Figures

review-match-rate = 一致率
review-mean-loss = 平均損失
review-rates = 一致率 { $rate }（{ $moves }手中{ $best }手）、平均損失 { $loss }
review-count-dubious = 疑問手
review-count-mistakes = 悪手
review-count-blunders = 大悪手
review-count-missed-mates = 詰み逃し
review-count-missed-brinkmates = 必至逃し
review-method = 1 局面あたり最長 { $seconds } 秒で解析しました。一致率は最善手と同じ手を指した割合、平均損失は 1 手あたりに失った勝率（ポイント）です。

## Variations

review-line-best = 最善手順
review-line-mate = { $plies }手詰の手順
review-line-brinkmate = { $plies }手必至の手順
review-line-ends = 読み筋はここまで（評価値 { $score }）
review-line-ends-mate = 詰み

## Comments in a record. They are Japanese in either language, so they have no twins.

review-comment-mistake = { $mark }。最善は{ $line }
review-comment-missed-mate = { $plies }手詰を逃した。{ $line }
review-comment-missed-brinkmate = { $plies }手必至を逃した。{ $line }

## The graph

review-graph-move = 手数
review-graph-score = { $side }から見た評価値
review-graph-leads = { $mark } { $side }優勢
review-graph-mistake = 悪手・大悪手
review-graph-missed-mate = 詰み逃し
review-graph-missed-brinkmate = 必至逃し

## The page

review-page-title = { $black } 対 { $white }
review-page-no-script = この解析結果の表示には JavaScript が必要です。ファイルをブラウザーで開いてください。
review-page-board = 盤面
review-page-hand = { $side }の持駒
review-page-empty-hand = なし
review-page-start = 開始局面
review-page-moves = 棋譜
review-page-graph = 勝率の推移
review-page-turning-points = 勝負の分かれ目
review-page-summary = 指し手の成績
review-page-headers = 対局情報
review-page-comments = 棋譜コメント
review-page-continuation = この局面からの読み筋
review-page-best = 最善手
review-page-mate-sign = 詰み逃し
review-page-brinkmate-sign = 必至逃し
review-page-first = 開始局面へ
review-page-previous = 1 手戻る
review-page-next = 1 手進む
review-page-last = 最後の局面へ
review-page-previous-mistake = 前の疑問手・悪手へ
review-page-next-mistake = 次の疑問手・悪手へ
review-page-line = 最善手順を並べる
review-page-back = 本譜に戻る
review-page-flip = 盤面を反転
review-page-keys = キー操作：← → で 1 手ずつ、Home と End で最初と最後へ、P と N で前後の疑問手・悪手へ移動します。B で最善手順に入り、Esc で本譜に戻ります。F で盤面を反転します。
review-page-spoken-move = { $side }、{ $from }の{ $piece }を{ $to }へ
review-page-spoken-promotion = { $side }、{ $from }の{ $piece }を{ $to }へ、成り
review-page-spoken-drop = { $side }、{ $to }に{ $piece }を打つ
review-page-stopped = 解析は終局の前に、ここで中断されました
review-page-pass = { $side }がパスしたため、解析はここまでです
review-page-loses-by-foul = { $side }の反則負け
review-page-wins-by-foul = { $side }の反則勝ち
review-page-resigns = { $side }の投了
review-page-mated = { $side }玉の詰み
review-page-out-of-time = { $side }の時間切れ負け
review-page-declares = { $side }の入玉宣言勝ち
review-page-repetition = 千日手
review-page-impasse = 持将棋
review-page-draw = 引き分け
review-page-suspended = 中断
review-page-no-mate = 不詰
