#!/usr/bin/env bash
# Runs the examples of the README and the manual, each page in a folder of its own.
# A toml block that starts with "# NAME.toml" becomes that file, and a later one of that name is added to it. In a
# console block each "$ " line is run; it must succeed unless it ends in "# exits with N", and print the lines under it.
# Usage: manual.sh FEMSTEPS PROJECT
set -euo pipefail
export LC_ALL=C.UTF-8
unset DISPLAY WAYLAND_DISPLAY
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
export XDG_CONFIG_HOME=$folder/config XDG_DATA_HOME=$folder/data
PATH=$(dirname "$1"):$PATH
fail() { echo "FAILED in $page: $*"; exit 1; }

count=0
run_example() {
  local expected=0 status=0
  [[ $1 =~ exits\ with\ ([0-9]) ]] && expected=${BASH_REMATCH[1]}
  output=$(bash -c "${1/#.\/run/femsteps}" 2>&1 </dev/null) || status=$?
  ((status == expected)) || fail "$1 exits with $status: $output"
  count=$((count + 1))
}

for page in "$2/README.md" "$2"/docs/*.md; do
  cd "$(mktemp -d -p "$folder")"
  block= file=
  while IFS= read -r line; do
    if [[ $line == '```'* ]]; then block=${line#'```'} file=
    elif [[ $block == toml && -z $file && $line =~ ^#\ ([a-z0-9/-]+\.toml) ]]; then file=${BASH_REMATCH[1]}; mkdir -p "$(dirname "$file")"
    elif [[ -n $file ]]; then printf '%s\n' "$line" >>"$file"
    elif [[ $block == console && $line == '$ '* ]]; then run_example "${line#'$ '}"
    elif [[ $block == console ]]; then [[ $output == *"$line"* ]] || fail "\"$line\" is not in: $output"
    fi
  done <"$page"
  while read -r link; do
    [[ -e $(dirname "$page")/$link ]] || fail "the link to $link leads nowhere"
  done < <(grep -oP '\]\(\K[^)#:]+(?=[)#])' "$page")
done
((count >= 20)) || fail "only $count examples were found"
