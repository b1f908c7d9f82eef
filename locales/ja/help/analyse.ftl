analyse = 棋譜を 1 手ずつ解析し、悪手、詰み逃し、必至逃し、詰めろを示します
    .time = 1 局面あたりの探索時間（秒）。詰みと必至の探索に、さらにこれに近い時間がかかることがあります
    .output = 解析結果をコメントと変化にして棋譜に書き出します。形式は拡張子で決まり、それ以外は KIF です。棋譜が複数ならフォルダーを指定します
    .graph = 評価値グラフを SVG で書き出します。棋譜が複数ならフォルダーを指定します
    .html = 盤面、グラフ、棋譜をまとめた 1 枚のページを書き出します。棋譜が複数ならフォルダーを指定します
    .summary = 対局者ごとの集計だけを表示します
    .usi = 指し手を USI の表記で表示します
    .json = 1 手につき 1 行の JSON を出力します。--summary では対局者 1 人につき 1 行です
    .after-help =
        例:
          kyogeki analyse game.kif --html game.html
          kyogeki analyse game.csa --time 5 --output reviewed.kif --graph game.svg
          kyogeki analyse games/ --output reviewed/ --html reviewed/ --summary
