# An entry is a command, and its attributes are its arguments, named as their fields are in the source.

kyogeki = 将棋エンジンと詰将棋ソルバーです。コマンドを付けずに起動すると、標準入出力で USI エンジンとして動きます
    .version = バージョンを表示します
    .after-help =
        例:
          kyogeki                                            USI エンジンとして動く（GUI はこう起動します）
          kyogeki --option Threads=4 --option EvalDir=eval   オプションを設定して同じく動く
          kyogeki net get tsuyoura11-micro                   強い評価関数を入れて既定にする
          kyogeki solve problem.kif                          詰将棋を解く
          kyogeki analyse game.kif                           棋譜を解析する
          kyogeki bench                                      探索の速さを測る
          kyogeki match ./new ./old --pairs 100              二つのエンジンを対局させる

        終了コード: 0 は完了、1 は処理できない入力あり、2 は使い方の誤りです。

help = このヘルプか、指定したコマンドのヘルプを表示します

# These commands speak English.
bench = 内蔵の局面を一定の深さまで読み、局面数と速さを表示します（英語）
match = 二つの USI エンジンを対局させ、レーティング差を表示します（英語）
book = 定跡を作成、検索、統合します（英語）
train = 自己対局で教師データを作り、評価関数を学習します（英語）
lab = エンジン自身のコードで実験をします（英語）
cluster = MPI ジョブの全ランクで、USI エンジンとして動くか、詰将棋を解きます（英語）

# For an argument that its command does not explain.
shared =
    .help = ヘルプを表示します
    .lang = solve、analyse、convert、net の表示言語。ja か en [既定: ロケールに従う]
    .inputs = 棋譜ファイル、そのフォルダー、SFEN を並べたファイル、引用符で囲んだ SFEN。- は標準入力
    .json = 結果を1行に一つの JSON で出力します
    .jobs = 使うスレッドの数 [既定: コアの数]
    .config = engine.toml の代わりに読む設定ファイル
    .options = USI オプションを設定します。設定ファイルより優先され、何度でも指定できます

# What stands for an argument's value.
value =
    .FILE = ファイル
    .FORMAT = 形式
    .INPUT = 入力
    .LANG = 言語
    .N = 数
    .NAME = 名前
    .NAME-VALUE = 名前=値
    .PATH = パス
    .SECONDS = 秒
