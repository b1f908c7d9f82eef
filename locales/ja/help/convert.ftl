convert = 棋譜の形式を変換します。変換先の形式に書けないものがあれば知らせます
    .to = 変換先の形式
    .output = 書き出すファイル。棋譜が複数ならフォルダー [既定: 標準出力]
    .after-help =
        例:
          kyogeki convert game.csa --to kif --output game.kif
          kyogeki convert games/ --to csa --output converted/
          kyogeki convert game.ki2 --to sfen

convert-to =
    .kif = KIF（Shift_JIS）
    .kifu = KIF（UTF-8）
    .ki2 = KI2（Shift_JIS）
    .ki2u = KI2（UTF-8）
    .bod = 最終局面の盤面図（Shift_JIS）
    .csa = CSA 3.0（UTF-8）
    .csa22 = CSA 2.2（Shift_JIS）
    .jkf = JSON 棋譜フォーマット（ウェブの棋譜ビューアー向け）
    .usi = 本譜を USI の position コマンドにしたもの
    .sfen = 本譜の最終局面
