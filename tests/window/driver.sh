# Starts Xvfb, and gives the tests of the real window their folder, their mouse and their checks.
set -euo pipefail
# Mesa's driver leaks 240 bytes, and is unloaded before a sanitizer could name it.
export ASAN_OPTIONS=detect_leaks=0
export LC_ALL=C.UTF-8
folder=$(mktemp -d)
trap 'kill $(jobs -p) 2>/dev/null; rm -rf "$folder"' EXIT
export XDG_DATA_HOME=$folder/data XDG_CONFIG_HOME=$folder/config

fail() { echo "FAILED: $*"; exit 1; }
# Waits for a condition, however slow the machine.
await() {
  for _ in $(seq 300); do "${@:2}" && return; sleep 0.1; done
  fail "$1 (the title is: $(xdotool getwindowname "${window:-0}" 2>/dev/null))"
}
title_has() { [[ $(xdotool getwindowname "$window") == *"$1"* ]]; }
expect() { await "expected \"$1\" in the title" title_has "$1"; }
click() { xdotool mousemove "$1" "$2" sleep 0.3 mousedown "${3:-1}" sleep 0.3 mouseup "${3:-1}" sleep 0.3; }
drag() { xdotool mousemove "$1" "$2" sleep 0.3 mousedown 1 sleep 0.3 mousemove "$3" "$4" sleep 0.3 mouseup 1 sleep 0.3; }
point() { xdotool mousemove "$1" "$2" sleep 0.3; }
# A checksum of the screen's rows from $1 to $2, left of the page or on it.
pixels() {
  local header=$(($(stat -c %s "$folder/Xvfb_screen0") - 1280 * 720 * 4)) bytes
  [[ $3 == viewport ]] && bytes=1-3800 || bytes=3900-
  od -An -v -tx4 -w5120 -j $((header + $1 * 5120)) -N $((($2 - $1) * 5120)) "$folder/Xvfb_screen0" | tr -d ' ' | cut -c "$bytes" | cksum
}
differs() { [[ $(pixels "${@:2}") != "$1" ]]; }
settled() { local first; first=$(pixels "$@"); sleep 0.4; [[ $(pixels "$@") == "$first" ]]; }
# Runs the action after the side named, and expects that side to look different.
changes() {
  await "the $2 never comes to rest" settled 150 450 "$2"
  local before; before=$(pixels 150 450 "$2")
  "${@:3}"
  await "$1" differs "$before" 150 450 "$2"
}

Xvfb -displayfd 3 -screen 0 1280x720x24 -fbdir "$folder" -nolisten tcp -noreset 3>"$folder/display" 2>/dev/null &
await "Xvfb does not start" test -s "$folder/display"
DISPLAY=:$(cat "$folder/display")
export DISPLAY
find_window() { window=$(xdotool search --name "${1:-The model}" 2>/dev/null); }
