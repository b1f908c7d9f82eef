net-choice-damaged = 既定の評価関数の記録が壊れています
net-choose-again = { $cause }。`kyogeki net use 名前` で選び直してください
net-no-home = ホームフォルダーがありません。{ $home_variable } を設定してください
net-default-gone = 既定の評価関数 { $name } が { $folder } にありません
net-choice-newer = より新しい Kyogeki が書いたファイルです
net-unpack-it = { $cause }。ほかのソフトで展開してから、そのフォルダーをインストールしてください
net-library-error = 展開できないデータがあります
net-entry-outside = 書庫内の { $path } がフォルダーの外を指しています
net-contents-too-large = 中身が { $gigabytes } GB を超えています
net-too-many-entries = ファイルが { $max_entries } 個を超えています
net-damaged = 壊れているか、途中で切れています（{ $cause }）
net-password = パスワードが必要です
net-unsupported-method = 対応していない圧縮方式です（{ $method }）
net-link = { $path } はリンクです
net-wrong-size = { $name } の大きさが記録と違います
net-listed-file-missing = 一覧にあるファイルが入っていません
net-not-file-or-folder = ファイルでもフォルダーでもありません
net-not-an-archive = { $ending } の書庫ではありません。ダウンロードに失敗した可能性があります
net-other-archive = 読める書庫は 7z と zip だけです
net-none-inside = { $net_file } が入っていません
net-none-at = { $pick } に評価関数がありません
net-several = 評価関数が { $count } 個入っています
net-pick-one = { $cause }。--pick で次のどれかを指定してください: { $paths }{ $rest }
net-method-number = 方式 { $number }
net-waiting = ほかの `kyogeki net` が終わるのを待っています
net-progress = { $count }、残り { $time }
net-tls = 暗号化された接続（TLS）を確立できません。証明書に問題がある可能性があります
net-no-connection = サーバーが見つからないか、接続できません
net-redirects = 転送先をたどれません
net-proxy-failed = プロキシ経由で接続できません
net-bad-answer = サーバーの応答を読めません
net-bad-address = { $address } は http や https のアドレスではありません
net-download-too-large = ファイルが { $megabytes } MB を超えています。既知の評価関数にこの大きさのものはありません
net-by-proxy = { $host }（プロキシ { $proxy }:{ $port } 経由）
net-status = サーバーが HTTP { $status } を返しました
net-too-slow = ダウンロードに時間がかかりすぎました
net-silent = { $seconds } 秒間応答がありません
net-cut = ファイルの途中で接続が切れました
net-bad-proxy = { $name } の値はプロキシのアドレスではありません
net-credit = { $title }（作者: { $author }、ライセンス: { $licence }、{ $announcement }）
net-cannot-get = { $name } を取得できません: { $cause }
net-by-hand =
    既定の評価関数は変わっていません。手動で入れるには、
    {"  "}{ $address }
    をダウンロードし（SHA-256 は { $archive_sha256 }）、次を実行してください。
      kyogeki net install { $archive }
net-wrong-hash = ダウンロードしたファイルが既知のものと一致しません（SHA-256 は { $found }）
net-stacks-by = { $stacks }、選び方は { $rule }（{ $reason }）
net-classic = 従来型
net-info =
    系統: { $family }
    構造: { $shape }
    スタック数: { $stacks }
    { $scale }
net-bad-name = 評価関数にその名前は付けられません。{ $name } なら使えます
net-cannot-install = { $path } をインストールできません: { $cause }
net-name-taken = { $name } という評価関数がすでにあるので、それは残し、こちらは { $given } という名前にします
net-was-installed = { $name } はすでに { $folder } にインストールされています（{ $list }）。
net-installed = { $name } を { $folder } にインストールしました（{ $list }）。
net-is-default =
    { $outcome }
    既定の評価関数にしました。EvalDir が空のときに使われます。
net-unknown = { $name } という評価関数はインストールされていません。`kyogeki net list` で一覧を表示できます
net-cannot-use = { $name } を使えません: { $cause }
net-default-is = 既定の評価関数は { $name } です。
net-fixed = { $name } はプログラムに付属しているので削除できません
net-removed = { $name } を削除しました。
net-packaged-in = 同梱: { $folder }
net-installed-in = インストール済み: { $folder }
