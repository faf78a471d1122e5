#!/usr/bin/env bash
# scripts/compare.sh [crowd|circle|crossing] [FLAGS]: installs what is missing, builds, and runs `tiller bench`
# with DetourCrowd as the baseline.
set -euo pipefail
# shellcheck source=scripts/setup.sh
. "$(dirname -- "${BASH_SOURCE[0]}")/setup.sh"

case ${1:-} in
crowd | circle | crossing) ;;
'' | -*) set -- crowd "$@" ;;
*) say "usage: scripts/compare.sh [crowd|circle|crossing] [FLAGS]" && exit 2 ;;
esac

require_packages 'run|compare'
# A folder of its own, so that the usual build never comes to need C++ or Detour.
folder=${TILLER_BUILD:-$root/build-compare}
build "$folder" -DTILLER_DETOUR=ON
quietly cmake --build "$folder" --target detour_crowd
exec "$folder/tiller" bench "$@" --baseline "$folder/benchmarks/detour_crowd"
