#!/usr/bin/env bash
# scripts/run.sh [SCENE] [FLAGS]: installs what is missing, builds, and runs `tiller run SCENE FLAGS`.
# With no arguments it opens the gallery.
set -euo pipefail
# shellcheck source=scripts/setup.sh
. "$(dirname -- "${BASH_SOURCE[0]}")/setup.sh"

arguments=("$@")

# Whether the caller gave any of these flags, alone or as --flag=value.
was_given() {
    local flag argument
    for argument in ${arguments[@]+"${arguments[@]}"}; do
        for flag; do [ "${argument%%=*}" != "$flag" ] || return 0; done
    done
    return 1
}

has_display() {
    case $(uname -s) in Darwin | MINGW* | MSYS* | CYGWIN*) return 0 ;; esac
    [ -n "${DISPLAY:-}${WAYLAND_DISPLAY:-}${SDL_VIDEODRIVER:-}" ]
}

folder=${TILLER_BUILD:-$root/build}
require_packages run
build "$folder" -DTILLER_TESTS=OFF

[ $# -gt 0 ] || exec "$folder/tiller"

if has_display || was_given --headless --watch --help -h; then
    exec "$folder/tiller" run "$@"
fi

added=(--headless)
was_given --frames --seconds || added+=(--seconds 5)
was_given --screenshot || added+=(--screenshot tiller.png)
say "There is no display, so this runs with: ${added[*]}"
"$folder/tiller" run "$@" "${added[@]}"
was_given --screenshot || say "A picture of the last frame is in $PWD/tiller.png"
