#!/usr/bin/env bash
# scripts/lint.sh: clang-format, luacheck, the direction of includes, a build with warnings as errors, and
# clang-tidy, over all C and Lua. Every check runs, even after one has failed.
set -euo pipefail
# shellcheck source=scripts/setup.sh
. "$(dirname -- "${BASH_SOURCE[0]}")/setup.sh"

sources() {
    find . \( -path './build*' -o -path './.git' \) -prune -o -name "$1" -print0
}

check_format() {
    { sources '*.[ch]' && sources '*.cpp'; } | xargs -0 clang-format --dry-run --Werror
}

check_lua() {
    luacheck --quiet --no-color .
}

check_includes() {
    scripts/includes.sh
}

check_warnings() {
    build "$folder" -DTILLER_STRICT=ON -DTILLER_TESTS=ON
}

# A binding has a compile command for each Lua, and the kernel one for each width. All are checked.
check_tidy() {
    sources '*.c' | xargs -0 -n 1 -P "$jobs" clang-tidy --quiet -p "$folder" 2>&1 |
        sed -E '/^[0-9]+ warnings? generated\.$/d'
}

require_packages 'run|test|lint'
folder=${TILLER_BUILD:-$root/build-lint}
case $folder in /*) ;; *) folder=$PWD/$folder ;; esac
cd "$root"
failed=
for check in format lua includes warnings tidy; do
    say "Checking $check"
    "check_$check" || failed="$failed $check"
done
[ -z "$failed" ] || { say "Failed:$failed" && exit 1; }
