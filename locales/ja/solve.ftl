solve-already-mate = すでに詰んでいます
solve-mate = { $plies }手詰、駒余りなし
solve-mate-with-leftover = { $plies }手詰、駒余り: { $hand }
solve-no-mate = 不詰
solve-unknown = 不明: 結論が出る前に探索が終わりました
solve-verdict = { $verdict }（{ $seconds } 秒、{ $nodes } ノード）
solve-line-status = 手数: { $status ->
       *[shortest] 確定
        [refined] 暫定
        [unfinished] 未確定
    }（{ $meaning }）
solve-shortest = 最短であることを証明しました
solve-refined = 見つけた中で最善の手順ですが、最短の証明はありません
solve-unfinished = 手順を縮めきれていないため、手数が大きく違うことがあります
solve-longer-defence = { $ply }手目 変長: { $defence }（見つけた最善の詰みは本手順より長く、駒が余ります）
solve-note = 注: { $notice }

solve-given-right = 作意は正しく詰みます
solve-given-longer = 作意は詰みますが、{ $plies }手かかります
solve-given-shorter = 作意は{ $plies }手で詰みます（玉方の応手が最長でないか、攻方の手順がより短いかのどちらかです）
solve-given-fails = 作意は誤りです: { $ply }手目のあとは不詰です
solve-given-illegal = 作意は誤りです: { $ply }手目は反則です
solve-given-unfinished = 作意は誤りです: 詰め上がる前に終わっています
solve-given-unknown = 作意は時間内に確かめられませんでした

solve-unit = 題
solve-progress = { $seconds } 秒、{ $nodes } ノード、ハッシュ使用率 { $percent }%
solve-progress-best = { $counts }、現在の最善は{ $plies }手詰: { $moves }
solve-progress-depth = { $counts }、深さ { $plies }: { $moves }

solve-summary = 全 { $total } 題（{ $seconds } 秒）: 詰み { $mates }、不詰 { $no_mates }、不明 { $unknown }
solve-summary-brinkmates = 必至 { $count }
solve-summary-cooked = 別の詰め手あり { $count }
solve-summary-wrong = 作意の誤り { $count }

solve-stopped = 中断しました。解き終えた { $count } 題は保存してあります
solve-lacks-pieces = 盤上にも持駒にもない駒があります。持駒は書かれたとおりとして解きます（残り駒を玉方に持たせるには --rest-to-defender）
solve-no-king = 詰将棋になっていません: { $mover }の手番ですが、{ $other }の玉がありません
solve-too-long = { $plies }手以内の詰みはありません。これより長い詰みは探しません
solve-line-unread = 詰むことは証明できましたが、手順を取り出す前に探索が終わりました

solve-proof-checked = 証明を検算しました: { $positions } 局面
solve-proof-refused = 証明は検算に通りませんでした: { $flaw }
solve-proof-too-large = 証明が大きすぎるため、検算していません
solve-proof-interrupted = 探索が先に終わったため、証明を検算していません
solve-proof-no-move = 局面 { $position } で攻方の手がありません
solve-proof-no-check = 局面 { $position } で { $mv } は合法な王手ではありません
solve-proof-no-progress = 局面 { $position } で攻めが詰みに近づいていません
