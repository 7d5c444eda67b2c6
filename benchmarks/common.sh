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

# On a virtual machine the host may take the cores away, and then no ratio means much. Linux says how much it took.
cpu_ticks() {
  awk '/^cpu / { for (i = 2; i <= 9; i++) all += $i; print all, $9 }' /proc/stat 2>/dev/null || true
}
ticks_at_start=$(cpu_ticks)

report_steal() {
  echo "$ticks_at_start $(cpu_ticks)" |
    awk 'NF == 4 { printf "The host took %.0f%% of the CPU time.\n", 100 * ($4 - $2) / ($3 - $1) }'
}
