web-title = Kyogeki: 詰将棋の解図・余詰検討、棋譜解析、対局
web-no-script = このページには JavaScript が必要です。
web-other-language = English
web-loading = エンジンを読み込んでいます…
web-close = 閉じる
web-retry = やり直す
web-stop = 中断
web-save = KIF で保存
web-seconds = { $count } 秒
web-minutes = { $count } 分
web-tab-edit = 局面編集
web-tab-solve = 詰将棋
web-tab-review = 棋譜解析
web-tab-play = 対局

## Failures

web-needs-server = このページはファイルから直接は動きません。ウェブサーバー経由で開いてください。
web-not-loaded = エンジンを読み込めませんでした: { $cause }
web-died = エンジンが異常終了しました（{ $cause }）。棋譜は残っています。もう一度実行すると再起動します。
web-no-answer = エンジンが応答しなくなりました。メモリ不足かもしれません。棋譜は残っています。もう一度実行すると再起動します。
web-failed = 実行できませんでした: { $cause }

## Opening

web-open = 開く
web-pick-file = ファイルを選ぶ
web-formats = KIF、KI2、BOD、CSA、JKF、SFEN、USI 形式（4 MB まで）。ページのどこにでもドロップや貼り付けができます。棋譜が端末の外へ送られることはありません。
web-paste = または局面・棋譜を貼り付け
web-read = 読み込む
web-pasted = テキスト
web-sample-problem = 詰将棋の例
web-sample-game = 棋譜の例
web-one-file = 一度に開けるファイルは 1 つです
web-cannot-read = { $source } を読み込めません: { $cause }
web-several = 棋譜が { $count } 件あります。盤の上の一覧から選べます。
web-some-unreadable = そのうち { $count } 件は読み込めません。選ぶと理由を表示します。
web-has-variations = この棋譜には変化があります。分岐する手には「変化」と表示します。
web-records = 棋譜の一覧
web-unreadable = 読み込めません
web-previous-record = 前へ
web-next-record = 次へ

## Sharing

web-share = 共有
web-link-position = この局面へのリンク
web-link-moves = 指し手つきのリンク
web-sfen = この局面の SFEN
web-copy = コピー
web-copied = コピーしました。
web-not-copied = ブラウザーがコピーを許可しません。選択された文字列を手動でコピーしてください。
web-bad-link = リンクを開けません: { $cause }
web-link-no-position = 局面が含まれていません
web-link-bad-ply = 手数が 0 から { $last } の範囲にありません
web-link-too-long = { $most } 文字を超えています

## The board and the record

web-target = { $name }、移動できます
web-promotion = 成りますか？
web-promote = 成
web-stay = 不成
web-leave-line = 棋譜に戻る
web-fork = 変化
web-variations = この手の変化
web-headers = 棋譜情報
web-cut = この手以降を削除

## Setting up

web-box = 駒箱
web-in-box = 駒箱: { $piece }、残り { $count } 枚
web-turn-over = 成／不成
web-turn-round = 先後反転
web-remove = 駒箱へ
web-undo = 元に戻す
web-preset = 初期配置
web-choose = 選択…
web-preset-problem = 詰将棋用の空の盤
web-preset-empty = すべて駒箱へ
web-turn = 手番
web-holds-rest = 残り駒はすべて玉方（後手）の持駒
web-edit-done = 編集を終える
web-edit-help = 駒を選び、置きたいマス・駒台・駒箱を押します。盤上の駒を 2 回押すと、成・先後が順に切り替わります。
web-edit-replaces = 局面を変更すると新しい棋譜になり、今の指し手は消えます。
web-edit-refused = 局面を直すか、元に戻してください: { $cause }

## Tsume

web-solve = 解く
web-check = 余詰検討
web-settings = 設定
web-time-limit = 制限時間（解図と検討のそれぞれ）
web-also-variations = 余詰検討で変化（変同・変長）も調べる
web-also-needless = 余詰検討で不要駒も調べる
web-rest-to-defender = 残り駒を玉方の持駒にする
web-from-board = 現在の手の局面から調べる
web-subject-start = 開始局面を調べます。盤上で作意を並べておくと、その手順に沿って検討します。
web-subject-given = 開始局面を調べます。棋譜の本譜を作意として検討します。
web-subject-later = { $number }手目の局面を調べます。
web-solving = 探索中…
web-stopped = 中断しました。そこまでの結果を表示しています。
web-line = 詰手順
web-adopt = 棋譜として開く
web-in-line = 盤面は解図結果の手順です。駒を動かすには、緑のボタンか Esc で棋譜に戻ってください。

## Review

web-review = 解析する
web-review-subject = 本譜の { $count } 手を解析し、勝率の推移、悪手、最善手順を示します。
web-time-each = 1 局面あたりの時間
web-open-game = 棋譜を開く
web-no-game = 解析する指し手がまだありません。棋譜を開くか、対局するか、盤上で指し手を入力してください。
web-reviewed = { $done } / { $total } 局面
web-save-review = 解析つきで保存
web-close-review = 解析を閉じる

## Play

web-begin = 対局開始
web-begin-first = 先に「対局開始」を押してください。
web-start = 手合割
web-start-board = 棋譜の現在の局面
web-side = あなたの手番
web-side-black = ▲ 先手（下手）
web-side-white = △ 後手（上手）
web-level = 強さ
web-level-lowest = レベル { $level }（入門）
web-level-number = レベル { $level }
web-level-top = レベル { $level }（全力）
web-play-help = 持ち時間はありません。駒落ちでは上手が駒を落とし、先に指します。
web-you = あなた
web-opponent = Kyogeki（レベル { $level }）
web-your-turn = あなたの番です
web-thinking = 考慮中…
web-no-move = エンジンが指せませんでした
web-not-at-end = 前の局面を表示しています。指すには最後の局面へ進むか、「待った」で戻してください。
web-take-back = 待った
web-resign = 投了
web-declare = 入玉宣言
web-review-game = この対局を解析
web-new-game = 新しい対局
