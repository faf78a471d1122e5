#!/usr/bin/env bash
# scripts/docs/pictures.sh TILLER: remakes docs/images. Run from the repository's root.
set -euo pipefail

tiller=$1
magick=$(command -v magick || command -v convert)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset TILLER_SCALE TILLER_FONT WAYLAND_DISPLAY SDL_VIDEODRIVER

# The second at which an example shows its idea best.
moment_of() {
    case $1 in
    hide) echo 2 ;;
    evade) echo 2.5 ;;
    arrive | avoid_agents | interpose | pursue | wander) echo 3.3 ;;
    cohesion | face | separation | smoothing) echo 4.1 ;;
    alignment | brake | flee) echo 5 ;;
    avoid_obstacles | context | dodge) echo 5.5 ;;
    combiners | follow_leader) echo 7 ;;
    avoid_walls | function | match_velocity | offset_pursue) echo 8 ;;
    contain | follow_corridor | follow_path | potential_field | queue) echo 11 ;;
    bodies | follow_wall) echo 14 ;;
    *) echo 6 ;;
    esac
}

# save NAME COLOURS [OPERATIONS]: the last screenshot as a palette PNG, with no date in it.
save() {
    local name=$1 colours=$2
    shift 2
    "$magick" "$scratch/shot.png" -alpha off "$@" +repage +dither -colors "$colours" -strip \
        -define png:compression-level=9 "PNG8:docs/images/$name.png"
}

shoot() {
    "$tiller" run "$@" --no-tuning --screenshot "$scratch/shot.png" >/dev/null
}

# Each of these worlds is 32 by 16, and so lies at the same place. Lines are thickened to survive shrinking.
mkdir -p docs/images/behaviours
for scene in examples/behaviours/*.lua; do
    name=$(basename "$scene" .lua)
    shoot "$scene" --headless --seconds "$(moment_of "$name")"
    save "behaviours/$name" 32 -crop 1240x622+20+29 +repage -morphology Dilate Diamond:1 -resize 480x
done

# The first moment, once play has opened up, at which one player has been striking for half a second.
"$tiller" run examples/soccer.lua --no-tuning --headless --seconds 60 --trace "$scratch/trace.csv" >/dev/null
read -r frame striker < <(awk -F, '
    { run[$3] = $5 == "strike" ? run[$3] + 1 : 0 }
    $2 > 8 && run[$3] == 30 { print $1, $3; exit }' "$scratch/trace.csv")

shoot examples/soccer.lua --headless --frames "$frame"
save soccer 128 -crop 1040x680+120+0

shoot examples/street.lua --headless --seconds 42 --show hulls
save street 96 -crop 1200x680+40+0 +repage -resize 900x

shoot examples/hulls.lua --headless --seconds 15
save hulls 64 -crop 1240x320+20+180 +repage -resize 900x

shoot examples/squad.lua --headless --seconds 19 --show trails
save squad 64 -crop 900x400+200+140

shoot examples/cliff.lua --headless --frames 2010 --show climb_path
save cliff 192 -crop 1200x634+40+46 +repage -resize 900x

# Agent 3 is the guard that has a tree. It has lost the thief, and is looking round.
shoot examples/guards.lua --headless --seconds 15 --inspect 3
save mind 96

shoot examples/stealth.lua --headless --seconds 7
save stealth 96 -crop 1200x680+40+0 +repage -resize 900x

"$tiller" gallery --screenshot "$scratch/shot.png"
save gallery 96 -crop 1280x598+0+0

# Two of the first lesson's three goals are met. The folder's name is in the picture.
mkdir "$scratch/tiller-course"
sed 's/max_force = 20/max_force = 4/' examples/lessons/01-layers/solution.lua >"$scratch/tiller-course/01-layers.lua"
program=$(realpath "$(command -v "$tiller")")
(cd "$scratch" && "$program" learn 1 --headless --seconds 4.8 --screenshot shot.png >/dev/null)
save learn 128

# shellcheck disable=SC2016
xvfb-run --auto-servernum --server-args '-screen 0 1400x900x24' bash -ec '
    "$@" >/dev/null &
    window=$(timeout 30 xdotool search --sync --onlyvisible --name Tiller)
    xdotool windowfocus --sync "$window" mousemove 0 0 sleep 0.5 key t
    wait $!' - "$tiller" run examples/soccer.lua --no-tuning --inspect "$striker" --frames "$frame" \
    --screenshot "$scratch/shot.png"
save inspector 96
