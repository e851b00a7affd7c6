#!/usr/bin/env bash
# One shard of a run for each task of a Slurm array:
#
#   job=$(sbatch --parsable --array=0-99 10_slurm.sh 100 lep ee -n 1G)
#   sbatch --dependency=afterok:$job --wrap 'qtilde merge lep/shard-* -o lep.yoda -o lep.json'
#
# Submit it again, whole or with --array=3,17, to make the shards that are missing. Give each run a
# folder of its own.
#SBATCH --job-name=qtilde
#SBATCH --cpus-per-task=1
#SBATCH --mem=200M
#SBATCH --time=1:00:00
set -euo pipefail

if [ $# -lt 3 ] || [ -z "${SLURM_ARRAY_TASK_ID:-}" ]; then
  echo "usage: sbatch --array=0-LAST $0 SHARDS FOLDER PROCESS|CARD [OPTION...]" >&2
  exit 2
fi
# The number of shards is an argument, as the array's size changes when a few are submitted again.
shards=$1 folder=$2
shift 2
stem=$folder/shard-$SLURM_ARRAY_TASK_ID

# A file gets its name only when it is complete.
if [ -f "$stem.yoda" ] && [ -f "$stem.json" ]; then exit 0; fi
mkdir -p "$folder"
rm -f "$stem".partial*
exec qtilde run "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" -j "${SLURM_CPUS_PER_TASK:-1}" \
  --force -o "$stem.yoda" -o "$stem.json"
