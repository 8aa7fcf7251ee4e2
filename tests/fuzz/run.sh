#!/bin/bash
# Usage: run.sh BUILD_DIR SECONDS [TARGET...]
# Fuzzes each parser for that long. The corpora, the logs and any input that fails are kept in BUILD_DIR/fuzz/.
set -eu
here=$(dirname "$(readlink -f "$0")")
build=$1 seconds=$2
shift 2
[ $# -gt 0 ] || set -- $(ls "$here/seeds")

status=0
for name in "$@"; do
  work=$build/fuzz/$name
  mkdir -p "$work/corpus"
  if "$build/bin/fuzz_$name" -max_total_time="$seconds" -max_len=2000 -timeout=10 -dict="$here/words.dict" \
      -artifact_prefix="$work/" "$work/corpus" "$here/seeds/$name" >"$work/log" 2>&1; then
    echo "$name: $(tail -n 1 "$work/log")"
  else
    echo "$name: FAILED; see $work/log"
    grep -a -m 4 -E 'what\(\)|runtime error|ERROR|Assertion|Test unit written' "$work/log" || true
    status=1
  fi
done
exit $status
