soundness-summary = 判定: { $verdict }　検討項目: { $scope }
soundness-with-reasons = { $verdict }（{ $reasons }）
soundness-sound = 完全
soundness-unexamined = 余詰未検討
soundness-flawed = 不完全
soundness-unsettled = 未確定
soundness-tolerated = 許容: { $defects }
soundness-open = 未確定 { $count } 件
soundness-defect =
    { $name ->
        [no-mate] 不詰
        [wrong-solution] 作意の誤り
        [quicker-mate] 早詰
       *[cook] 余詰
        [move-order] 手順前後
        [longer-defence] 変長
        [leftover] 駒余り
        [needless-piece] 不要駒
        [last-move] 最終手余詰
        [free-choice] 非限定
        [detour] 迂回手順
        [equal-defence] 変同
        [unfinished-solution] 作意が途中まで
        [wrong-variation] 棋譜の変化の誤り
    }
soundness-scope-cooks = 余詰
soundness-scope-variations = 変化
soundness-scope-needless = 不要駒

soundness-column-verdict = 判定
soundness-column-problem = 作品
soundness-column-why = 理由
soundness-count = { $verdict } { $count } 題

soundness-line-given = 作意に沿って検討しました
soundness-line-completed = { $plies }手目までは作意、その先は解図した手順に沿って検討しました
soundness-line-own = 作意が初手から成立しないため、解図した手順に沿って検討しました
soundness-line-unfinished = 解図した手順は縮めきれておらず、変化手順かもしれません。この手順についての結果は未確定です
soundness-line-unsettled = この手順で詰むかどうかは未確定です
soundness-own-line = 解図した手順（{ $plies }手詰）
soundness-side-line = 棋譜にある変化
soundness-escape = { $ply }手目には { $defence } で逃れます
soundness-is-no-check = { $ply }手目は王手ではありません
soundness-fails = この手では詰みません
soundness-no-check = この手は王手ではありません

soundness-entry = { $ply }手目 { $kind }: { $moves }
soundness-with-note = { $entry }（{ $note }）
soundness-undecided = 詰むかどうか未確定
soundness-kind-unsettled = 詰みますが種別は未確定
soundness-quicker = 早詰、{ $plies }手
soundness-unsettled-moves = この手に代わる次の手は未確定です: { $moves }
soundness-no-cooks = 余詰はありません

soundness-variation =
    { $kind ->
       *[shorter] 変化
        [equal] 変同
        [longer] 変長
        [escape] 不詰
        [unsettled] 手数未確定の変化
    }
soundness-length = { $plies }手
soundness-length-at-most = { $plies }手以内
soundness-leftover = 駒余り: { $hand }
soundness-no-equal-or-longer = 変同・変長はありません

soundness-piece = { $square }{ $kind }
soundness-needless = 不要駒: { $pieces }
soundness-unsettled-pieces = 不要駒かどうか未確定: { $pieces }
soundness-no-needless = 不要駒はありません
