# shellcheck shell=sh
# What the benchmarks share: a scratch folder, and timed runs that are checked against each other.
export LC_ALL=C.UTF-8
home=$(CDPATH='' cd -- "$(dirname -- "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 130' INT TERM

# timed NAME ARGUMENTS...: runs a scenario, and adds its wall_seconds to the series NAME.
timed() {
  series=$1
  shift
  "$home/tandem" run "$@" --out "$work/out" >/dev/null
  sed -n 's/.*"wall_seconds": \([^,]*\),/\1/p' "$work/out/summary.json" >>"$work/$series.times"
  sed -n '/"federates"/,$p' "$work/out/summary.json" >"$work/$series.figures"
}

# same_results NAME NAME: stops unless the last runs of two series gave the same figures.
same_results() {
  cmp -s "$work/$1.figures" "$work/$2.figures" || {
    echo "error: the results of $1 and $2 differ" >&2
    exit 1
  }
}

median() {
  sort -g "$work/$1.times" | awk '{ t[NR] = $1 } END { print (t[int((NR + 1) / 2)] + t[int(NR / 2) + 1]) / 2 }'
}

spread() {
  sort -g "$work/$1.times" | awk 'NR == 1 { low = $1 } END { printf "%.2f to %.2f", low, $1 }'
}

ratio() {
  awk -v a="$1" -v b="$2" 'BEGIN { printf "%.2f", a / b }'
}
