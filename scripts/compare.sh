#!/usr/bin/env bash
# scripts/compare.sh [crowd|circle|crossing|paths] [FLAGS]: installs what is missing, builds, and runs
# `tiller bench` against DetourCrowd, or for paths against Recast and Detour.
set -euo pipefail
# shellcheck source=scripts/setup.sh
. "$(dirname -- "${BASH_SOURCE[0]}")/setup.sh"

peer=detour_crowd flag=--baseline
case ${1:-} in
crowd | circle | crossing) ;;
paths) peer=detour_paths flag=--mesh-baseline ;;
'' | -*) set -- crowd "$@" ;;
*) say "usage: scripts/compare.sh [crowd|circle|crossing|paths] [FLAGS]" && exit 2 ;;
esac

require_packages 'run|compare'
# A folder of its own, so that the usual build never comes to need C++ or Detour.
folder=${TILLER_BUILD:-$root/build-compare}
build "$folder" -DTILLER_DETOUR=ON
quietly cmake --build "$folder" --target "$peer"
exec "$folder/tiller" bench "$@" "$flag" "$folder/benchmarks/$peer"
