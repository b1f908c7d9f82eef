cli-progress = { $count } { $unit }、残り { $time }
cli-bad-seconds = 0.001 から { $max_seconds } までの秒数を指定してください
cli-time-left =
    { $count }{ $unit ->
       *[s] 秒
        [m] 分
        [h] 時間
        [d] 日
        [w] 週間
        [y] 年
    }
cli-one-record = { $name } ファイルに入る棋譜は1局だけですが、棋譜が複数あります。--output にフォルダーを指定してください
cli-output-folder = フォルダーです
cli-output-device = デバイスかパイプです
cli-output-no-folder = 保存先のフォルダーがありません
cli-output-in-use = このコマンドが読むか、別の用途で書くファイルです
cli-old-kept = { $path } はすでにあったので、{ $old } として残しました
cli-bad-assignment = オプションは --option Threads=2 のように指定します
cli-empty-folder = { $path }: フォルダーにファイルがありません
cli-pass = { $source }: { $ply }手目がパスなので、その手前までの指し手だけを使います
cli-passed-over = { $text }。読み飛ばします
cli-record-too-large = 棋譜ファイルの大きさは { $megabytes } MB までです
cli-line-too-long = 1行の長さは { $max_line_megabytes } MB までです
