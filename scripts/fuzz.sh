#!/usr/bin/env bash
# scripts/fuzz.sh [SECONDS [TARGET]]: runs the targets of tests/fuzz under sanitizers, in build-fuzz/.
#
#   scripts/fuzz.sh            a short run of each, which tries the same inputs every time
#   scripts/fuzz.sh 600        ten minutes of each, going on from what earlier such runs reached
#   scripts/fuzz.sh 600 hull   of one: hull, navmesh, climb, readers or api
set -euo pipefail
# shellcheck source=scripts/setup.sh
. "$(dirname -- "${BASH_SOURCE[0]}")/setup.sh"
# shellcheck source=tests/fuzz/seeds.sh
. "$root/tests/fuzz/seeds.sh"

# The inputs that a short run tries.
runs_of() {
    case $1 in
    hull) echo 3000 ;;
    navmesh) echo 2000 ;;
    climb) echo 5000 ;;
    readers) echo 5000 ;;
    api) echo 100 ;;
    *) return 1 ;;
    esac
}

fuzz() {
    local target=$1 program=$folder/tests/fuzz/$1_fuzzer log=$folder/$1.log
    # A search for leaks after each input is slow, since Lua frees late. They still show at the exit.
    local options=(-detect_leaks=0 -timeout=60 -print_funcs=0 -artifact_prefix="$folder/$1-")
    if [ "$target" = readers ]; then
        options+=(-max_len=8192 -dict="$folder/words")
        options+=(-seed_inputs="$(printf '%s\n' "$folder"/seeds/* | paste -s -d , -)")
    else
        options+=(-max_len=256 -len_control=0)
    fi
    if [ -n "$seconds" ]; then
        mkdir -p "$folder/corpus/$target"
        options+=(-max_total_time="$seconds" "$folder/corpus/$target")
    else
        # Compared values may hold addresses, which differ from run to run.
        options+=(-seed=1 -runs="$(runs_of "$target")" -use_cmp=0)
    fi
    if "$program" "${options[@]}" >"$log" 2>&1; then
        say "$target: $(grep '^Done' "$log")"
    else
        grep -v '^#[0-9]' "$log" | tail -n 60 >&2
        say "$target failed. To see it again, run $program with the file named above, from $root."
        return 1
    fi
}

seconds=${1:-}
if [ $# -gt 2 ] || ! [[ ${seconds:-1} =~ ^[1-9][0-9]*$ ]] || ! runs_of "${2:-hull}" >/dev/null; then
    say "Usage: scripts/fuzz.sh [SECONDS [hull|navmesh|climb|readers|api]]"
    exit 2
fi
require_packages 'run|fuzz'
folder=${TILLER_BUILD:-$root/build-fuzz}
case $folder in /*) ;; *) folder=$PWD/$folder ;; esac
cd "$root"
# The depth of the stack varies with its address, so a run that steered by it would not repeat.
build "$folder" -DCMAKE_C_COMPILER=clang -DTILLER_PROGRAM=OFF -DTILLER_MODULES=OFF -DTILLER_FUZZERS=ON \
    -DCMAKE_BUILD_TYPE=Fuzz \
    -DCMAKE_C_FLAGS_FUZZ='-O1 -gline-tables-only -fno-sanitize-coverage=stack-depth,trace-cmp' \
    -DTILLER_SANITIZE=fuzzer-no-link,address,undefined,float-cast-overflow

mkdir -p "$folder/seeds"
write_seeds "$folder/seeds"
print_words >"$folder/words"
export UBSAN_OPTIONS=print_stacktrace=1
[ -n "$seconds" ] || export TILLER_FUZZ_BLIND=1
failed=
for target in ${2:-hull navmesh climb readers api}; do
    fuzz "$target" || failed="$failed $target"
done
[ -z "$failed" ] || { say "Failed:$failed" && exit 1; }
