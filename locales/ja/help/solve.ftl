solve = 詰将棋を解き、作意手順と完全性を検討します
    .inputs = 棋譜ファイル、そのフォルダー、SFEN を1行ずつ並べたファイル、引用符で囲んだ SFEN、または -（標準入力）
    .time = 1題を解く制限時間。作意の確認と完全性の検討には、別に同じだけの時間を使います
    .cooks = 攻方の手ごとに、ほかの詰む手（余詰、非限定など）を調べます。作意があれば作意に沿って調べます
    .variations = 玉方のほかの応手（変化）を調べ、変同と変長を示します
    .needless = 盤上から除いても差し支えない駒（不要駒）を調べます
    .brinkmate = 詰みがなければ必至を探します
    .rest_to_defender = 単玉の問題で、残り駒をすべて玉方の持駒にします
    .output = 手順と検討結果（変化とコメント）を書き出す KIF ファイル。複数の問題ではフォルダー
    .usi = 指し手を日本語の符号ではなく USI 形式で表示します
    .json = 1題につき1行の JSON を出力します
    .after-help =
        例:
          kyogeki solve problem.kif --cooks --variations --needless --output solved.kif
          kyogeki solve problems/ --time 60 --json
          kyogeki solve "8k/9/9/8+S/7L1/9/9/9/9 b P 1" --rest-to-defender
