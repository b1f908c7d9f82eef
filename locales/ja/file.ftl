## The system's errors. In English they are shown in the system's own words, so they have no twins.

file-system-code = { $cause }（OS エラー { $code }）
file-system-other = 入出力に失敗しました
file-system-not-found = ファイルまたはフォルダーが見つかりません
file-system-permission = アクセスが許可されていません
file-system-exists = 同じ名前のファイルがすでにあります
file-system-not-folder = フォルダーではありません
file-system-folder = ファイルではなくフォルダーです
file-system-not-empty = フォルダーが空ではありません
file-system-read-only = 読み取り専用のドライブです
file-system-full = ディスクの空きが足りません
file-system-too-large = ファイルが大きすぎます
file-system-busy = ほかのプログラムが使用中です
file-system-name = ファイル名が長すぎるか、使えない文字を含んでいます
file-system-ends-early = データが途中で終わっています
file-system-data = データの形式が正しくありません
file-system-memory = メモリが足りません
file-system-timed-out = 時間内に応答がありません
file-system-refused = 接続を拒否されました
file-system-disconnected = 接続が切れました
file-system-unreachable = ネットワークにつながりません

## Ours

file-not-a-file = 通常のファイルではありません
file-too-large = { $megabytes } MB を超えています
file-cannot-write = { $path } に書き込めません: { $cause }
