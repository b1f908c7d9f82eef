## Help

usage-heading = 使い方:
usage-command = コマンド
usage-arguments = 引数
usage-options = オプション
usage-default = {" "}[既定: { $value }]
usage-possible-values = {" "}[指定できる値: { $values }]

## Wrong usage

usage-error = エラー: { $cause }
usage-similar = もしかして: { $similar }
usage-try-help = 詳しくは --help を付けて実行してください。
usage-unknown-argument = '{ $argument }' という引数はありません
usage-unknown-command = '{ $argument }' というコマンドはありません
usage-missing = 必要な引数がありません: { $argument }
usage-missing-command = コマンドを指定してください
usage-missing-value = '{ $argument }' には値が必要です
usage-bad-value = '{ $argument }' に '{ $value }' は指定できません
usage-repeated = '{ $argument }' は一度しか指定できません
usage-conflict = '{ $argument }' と '{ $other }' は同時に指定できません
usage-undecodable = 引数に、文字として読めない部分があります
usage-wrong = 引数の指定が正しくありません
usage-not-a-number = 整数を指定してください
usage-number-too-large = 数の桁が多すぎます
usage-range = { $min } から { $max } までの整数を指定してください
