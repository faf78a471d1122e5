#!/usr/bin/env bash
# scripts/docs.sh [tables] [rates] [pedestrians] [pictures]: remakes the generated parts of the manual; all by
# default.
set -euo pipefail
# shellcheck source=scripts/setup.sh
. "$(dirname -- "${BASH_SOURCE[0]}")/setup.sh"

[ $# -gt 0 ] || set -- tables rates pedestrians pictures
for part; do
    case $part in
    tables | rates | pedestrians | pictures) ;;
    *) say "usage: scripts/docs.sh [tables] [rates] [pedestrians] [pictures]" && exit 2 ;;
    esac
done

case " $* " in *" pictures "*) require_packages 'run|test' ;; *) require_packages run ;; esac
folder=${TILLER_BUILD:-$root/build}
case $folder in /*) ;; *) folder=$PWD/$folder ;; esac
build "$folder"
cd "$root"
for part; do
    say "Making the $part"
    case $part in
    pictures) scripts/docs/pictures.sh "$folder/tiller" ;;
    *) "$folder/tiller" exec "scripts/docs/$part.lua" ;;
    esac
done
