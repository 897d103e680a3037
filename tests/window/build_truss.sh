#!/usr/bin/env bash
# Builds the five-bar truss of Stasa's examples 3-1 to 3-7 in the real window, with mouse and keys alone.
# Usage: build_truss.sh FEMSTEPS
source "$(dirname "$0")/driver.sh"
cd "$folder"

press() { xdotool keydown "$1" sleep 0.3 keyup "$1" sleep 0.3; }
enter() { click "$1" "$2"; xdotool type --delay 80 -- "$3"; press Return; }
start() {
  "$femsteps" &
  program=$!
  await "the window does not open" find_window "$1"
  xdotool windowfocus "$window"
}
femsteps=$1
start "Lessons"

echo "A new truss is cleared, and its nodes and bars are drawn."
click 25 12; click 40 42; click 260 112; expect "My truss problem – Edit"
click 668 47; expect "(not saved)"
one="642 570" two="642 312" three="126 570" four="126 140"
click $one; click $two; click $three; click $four
drag $one $two; drag $three $one; drag $three $two; drag $four $two; drag $three $four

echo "A bar too many is deleted, and a moved node comes back with undo."
drag $four $one; press Delete
click 98 47; drag $two 500 200; xdotool key ctrl+z

echo "Supports and a load come from the palette, and values are typed."
click 238 47; click $four
click 408 47; click $three
click 485 47; click $one
enter 1100 326 "-1000"; enter 1100 357 "-1732"
click 35 47
material() { click "$1" "$2"; enter 1100 193 "$3"; enter 1100 224 "$4"; }
material 642 440 30e6 .1963; material 384 570 11e6 .1257; material 384 441 30e6 .1963
material 384 226 11x10^6 .1257; material 126 355 30e6 .1963

echo "After a crash the work is offered back."
sleep 1; kill -9 "$program"; wait "$program" 2>/dev/null || true
start "Restore unsaved work"
sleep 1; press Return; expect "My truss problem (not saved) – Edit"

echo "Quitting asks, and the saved file gives the book's answer."
xdotool key ctrl+q; expect "Save your changes?"
sleep 0.5; press Return; expect "Save as"
sleep 0.5; xdotool type --delay 80 "five"; press Return
wait "$program" || fail "it does not quit cleanly"
[[ -z $(ls data/femsteps/unsaved) ]] || fail "a safety copy is left behind"
is_near() { "$femsteps" get five.toml "$1" | awk -v book="$2" 'NR == 2 { exit !(($2 / book - 1)^2 < 1e-6) }' || fail "$1 is not $2 in $(cat five.toml)"; }
is_near 'node[1].ux' -0.00868; is_near 'node[1].uy' -0.03528; is_near 'node[2].ux' 0.00996; is_near 'node[3].uy' -0.001765
