#!/usr/bin/env bash
# scripts/soak.sh [SECONDS [NAME]]: runs every example, or one scene, for a simulated hour or for SECONDS, and
# fails on an error, a state that is not finite, memory that grows, or an agent that is stuck for good.
set -euo pipefail
# shellcheck source=scripts/setup.sh
. "$(dirname -- "${BASH_SOURCE[0]}")/setup.sh"

seconds=${1:-3600}
if [ $# -gt 2 ] || ! [[ $seconds =~ ^[1-9][0-9]*$ ]]; then
    say "Usage: scripts/soak.sh [SECONDS [NAME]]"
    exit 2
fi
require_packages run
folder=${TILLER_BUILD:-$root/build}
build "$folder"
if [ $# -eq 2 ]; then scenes=("$2"); else scenes=("$root"/examples/behaviours/*.lua "$root"/examples/*.lua); fi

# Or glibc would keep some freed blocks at hand, and count them as in use.
export GLIBC_TUNABLES=glibc.malloc.tcache_count=0

# Each has a process of its own, so that one's memory cannot hide another's growth.
failed=
for scene in "${scenes[@]}"; do
    "$folder/tiller" exec "$root/scripts/soak/soak.lua" "$seconds" "$scene" || failed="$failed ${scene##*/}"
done
[ -z "$failed" ] || { say "Failed:$failed" && exit 1; }
