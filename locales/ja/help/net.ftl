net = 評価関数をダウンロード、インストールし、使うものを選びます
    .after-help =
        例:
          kyogeki net get tsuyoura11-micro
          kyogeki net install Suisho5.7z
          kyogeki net list
          kyogeki net use built-in

net-get = 既知の評価関数をダウンロードし、SHA-256 を確かめてインストールし、既定にします
    .net = 評価関数の名前
    .after-help =
        例:
          kyogeki net get tsuyoura11-micro

        別のサイトから取得するには、書庫のあるフォルダーのアドレスを KYOGEKI_NET_MIRROR に設定します。
        プロキシは HTTPS_PROXY、HTTP_PROXY、ALL_PROXY、NO_PROXY に従います。

net-install = 7z、zip、フォルダー、nn.bin から評価関数をインストールし、既定にします
    .path = 書庫かフォルダー。評価関数はその中のどの階層にあってもかまいません
    .name = 付ける名前 [既定: 書庫やフォルダーの名前]
    .pick = 評価関数が複数あるときに選ぶもの。書庫やフォルダーの中でのパス
    .after-help =
        例:
          kyogeki net install Suisho5.7z
          kyogeki net install YaneuraOu/eval --name hao
          kyogeki net install two-nets.zip --pick small/nn.bin

net-info = 評価関数の系統、構造、スタックの選び方、FV_SCALE を表示します
    .path = nn.bin、そのフォルダー、7z、zip、または `net list` に出る名前
    .after-help =
        例:
          kyogeki net info YaneuraOu/eval
          kyogeki net info tsuyoura11-micro --json

net-list = 評価関数を一覧にします。既定のものに * が付きます
    .after-help =
        例:
          kyogeki net list --json

net-use = 評価関数を既定にします。EvalDir が空のときに使われます
    .name = `net list` に出る名前
    .after-help =
        例:
          kyogeki net use tsuyoura11-micro
          kyogeki net use built-in

net-remove = インストールした評価関数を削除します
    .name = `net list` に出る名前
    .after-help =
        例:
          kyogeki net remove tsuyoura11-mini
