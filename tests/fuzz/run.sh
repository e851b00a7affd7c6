#!/usr/bin/env bash
# run.sh QTILDE FOLDER SECONDS NAME…: runs the fuzzers in a folder, from the seeds and qtilde's own files.
set -euo pipefail
seeds=$(cd "$(dirname "$0")/seeds" && pwd)
qtilde=$(realpath "$1")
cd "$2"
seconds=$3
shift 3

mkdir -p {card,decay_file,hepmc,lhe,lines,pdf_grid,pdf_info,pythia_card,slha,summary,yoda}/corpus
sample() { "$qtilde" run "$@" --force >/dev/null 2>&1; }
sample ee -n 1 --level hard -o lhe/corpus/ee.lhe -o hepmc/corpus/ee.hepmc \
  -o lines/corpus/ee.hepmc.gz -o lines/corpus/ee.hepmc.zst
sample w+ -n 1 --level hard --variations scales -o lhe/corpus/w.lhe -o hepmc/corpus/w.hepmc
sample ee -n 2 --level hard --variations scales --shard 0/2 -o summary/corpus/0.json
sample ee -n 2 --level hard --variations scales --shard 1/2 -o summary/corpus/1.json
sample dy -n 2 --level hard --energy 1960 --beams ppbar -a D0_2007_S7075677 -o yoda/corpus/d0.yoda
{ cat summary/corpus/0.json; printf '\0'; cat summary/corpus/1.json; } >summary/corpus/both
printf '\xff\xfea\0\r\0\n\0\x3d\xd8\x00\xde' >lines/corpus/utf16

fuzz() {
  local name=$1 corpus=("$1/corpus") TIMEFORMAT='%U s of CPU' verdict=passed
  if [ -d "$seeds/$name" ]; then corpus+=("$seeds/$name"); fi
  { time "./${name}_fuzzer" -max_total_time="$seconds" -timeout=120 -max_len=16384 \
    -artifact_prefix="$name/" -print_final_stats=1 "${corpus[@]}"; } >"$name/log" 2>&1 ||
    verdict="FAILED, see $PWD/$name/log"
  echo "$name: $(sed -n 's/^stat::number_of_executed_units: *//p' "$name/log") inputs in" \
    "$(tail -n 1 "$name/log"): $verdict"
  [ "$verdict" = passed ]
}

# libFuzzer counts its time by the clock, so each needs a core to itself.
export -f fuzz
export seeds seconds
# shellcheck disable=SC2016
printf '%s\n' "$@" | xargs -n 1 -P "$(nproc)" bash -c 'fuzz "$1"' fuzz
