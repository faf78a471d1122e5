#!/usr/bin/env bash
# scripts/test.sh [CTEST ARGUMENTS]: installs what is missing, builds, and runs the tests.
#
#   scripts/test.sh -R flock                            the tests whose names hold "flock"
#   TILLER_SANITIZE=address,undefined scripts/test.sh   under sanitizers, in build-sanitize/
set -euo pipefail
# shellcheck source=scripts/setup.sh
. "$(dirname -- "${BASH_SOURCE[0]}")/setup.sh"

require_packages 'run|test'
if [ -n "${TILLER_SANITIZE:-}" ]; then
    folder=${TILLER_BUILD:-$root/build-sanitize}
    build "$folder" -DTILLER_TESTS=ON -DTILLER_SANITIZE="$TILLER_SANITIZE" -DCMAKE_BUILD_TYPE=RelWithDebInfo
else
    folder=${TILLER_BUILD:-$root/build}
    build "$folder" -DTILLER_TESTS=ON
fi
exec ctest --test-dir "$folder" -j2 --output-on-failure --no-tests=error "$@"
