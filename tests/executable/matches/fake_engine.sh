# A USI engine whose arguments say what to do at each ply of a game: a word for `bestmove`, or a
# fault. Past the last argument it resigns. It adds every command to the file named by the option Log.
log=/dev/null score=0 ponder_move= games=0

# Never answers. The pipe named `alive` stays open for as long as this process or its child lives.
stall() {
  exec 3>alive
  { sleep 120; echo "a grandchild survived" >&3; } &
  echo stalled >&3
  wait
}

act() {
  [ "$games" = "$STALL_IN_GAME" ] && stall
  [ "$ply" -lt $# ] && shift "$ply" || set -- resign
  case $1 in
    crash) echo "out of cheese" >&2; exit 3 ;;
    hang) sleep 120 ;;
    mute) exec sleep 120 >&- ;;
    flood) yes "info string $(printf %01000d 0)" ;;
    flood_stderr) yes >&2 ;;
    leave) echo "bestmove resign"; exit ;;
    *) echo "info score cp $score"; echo "bestmove $1 ${ponder_move:+ponder $ponder_move}" ;;
  esac
}

count_plies() {
  while [ $# -gt 0 ] && [ "$1" != moves ]; do shift; done
  ply=$(($# > 0 ? $# - 1 : 0))
}

while read -r line; do
  case $line in
    usi)
      echo "id name Fake"
      for name in Log PonderMove; do echo "option name $name type string default <empty>"; done
      echo "option name Score type spin default 0 min -5000 max 5000"
      echo "option name EnteringKingRule type combo default CSARule27 var CSARule27 var TryRule"
      echo usiok ;;
    "setoption name Log "*) log=${line#* value }; echo started >>"$log"; continue ;;
    "setoption name PonderMove "*) ponder_move=${line#* value } ;;
    "setoption name Score "*) score=${line#* value } ;;
    "setoption name EnteringKingRule "*) echo "info string playing by ${line#* value }" ;;
  esac
  echo "$line" >>"$log"
  case $line in
    isready) echo readyok ;;
    usinewgame) games=$((games + 1)) ;;
    position*) count_plies $line ;;
    "go ponder"*) ;;
    go* | ponderhit) act "$@" ;;
    stop) echo "bestmove 1a1a" ;;
    quit) exit ;;
  esac
done
