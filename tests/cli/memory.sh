#!/usr/bin/env bash
# Under any limit on its memory, a large solve either ends well or says why not.
# Usage: memory.sh FEMSTEPS PLATE
refusals=0
for megabytes in 100 300 450 550 650 800 2000; do
  said=$(ulimit -d $((1024 * megabytes)); timeout 120 "$1" get "$2" 'node[3].ux' --set n=300 2>&1)
  status=$?
  [[ $status == 3 && $said == *"not enough memory"* ]] && refusals=$((refusals + 1)) && continue
  ((status == 0)) || { echo "FAILED with $megabytes MB: exit code $status: $said"; exit 1; }
done
((refusals > 0 && status == 0)) || { echo "FAILED: $refusals refusals, and at last exit code $status"; exit 1; }
