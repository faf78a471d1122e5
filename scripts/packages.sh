#!/usr/bin/env bash
# scripts/packages.sh [PART...]: builds each kind of package from a copy of this checkout, deletes the copy and
# its build, and uses the package as a stranger would. All of it happens in one temporary folder.
#
# The parts are: archives love rocks fetch mingw. TILLER_KEEP names a folder that gets the .deb, the .tar.gz and
# a screenshot of the LÖVE game.
set -euo pipefail
# shellcheck source=scripts/setup.sh
. "$(dirname -- "${BASH_SOURCE[0]}")/setup.sh"

PARTS="archives love rocks fetch mingw"

fail() {
    say "Failed: $*"
    exit 1
}

# expect WHAT PATTERN COMMAND...: the command succeeds, and its output holds the pattern.
expect() {
    local what=$1 pattern=$2 output
    shift 2
    { output=$("$@" 2>&1 </dev/null) && grep -qE -- "$pattern" <<<"$output"; } ||
        fail "$what. Wanted \"$pattern\" from $*, which said: $output"
    say "  ok: $what"
}

keep() {
    [ -z "$kept" ] || cp "$@" "$kept"
}

# The files as they are now, committed or not, as a repository that owes nothing to the user's git settings.
make_repository() {
    export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1
    # shellcheck disable=SC2046
    unset $(git rev-parse --local-env-vars)
    mkdir repository
    tar -C "$root" --exclude=./.git --exclude='./build*' -cf - . | tar -C repository --no-same-owner -xf -
    git -C repository init -q -b main
    git -C repository add -A
    git -C repository -c user.name=packages.sh -c user.email= commit -q -m "Copy the checkout"
}

# compile SOURCE BUILD [CMAKE OPTIONS]
compile() {
    quietly cmake -S "$1" -B "$2" "${@:3}"
    quietly cmake --build "$2"
}

# Leaves three trees: installed/ (moved since it was installed), tar/ and deb/usr/. The module in
# without-decoders/ is built as the one for Windows is, so that such a build is also run.
make_packages() {
    [ ! -d packages ] || return 0
    git clone -q "$url" source
    compile source source/build -DCMAKE_INSTALL_PREFIX=/usr
    quietly cmake --install source/build --prefix "$work/before-moving"
    quietly cpack --config source/build/CPackConfig.cmake -B source/build/packages
    mkdir packages tar
    mv source/build/packages/*.{deb,tar.gz} packages
    compile source source/build -DTILLER_PROGRAM=OFF -DTILLER_MAP_DECODERS=OFF \
        -DTILLER_LUA_HEADERS="$(headers_of lua5.4)"
    mv source/build/module without-decoders
    rm -rf source
    mv before-moving installed
    tar -C tar --strip-components 1 -xf packages/*.tar.gz
    dpkg-deb -x packages/*.deb deb
    keep packages/*
}

# found_in TREE PATTERN
found_in() {
    find "$work/$1" -path "$2" | grep . || fail "$1 has no $2"
}

# same_hashes LUA MODULE: the module gives the program's hash, for a flock and for a scene with a Tiled map.
same_hashes() {
    local scene hash
    for scene in "$work"/tar/share/tiller/examples/{flock,dungeon}.lua; do
        hash=$(tar/bin/tiller exec "$probes/hash.lua" "$scene")
        expect "$1 runs ${scene##*/} with the program's hash" "^${hash:?}$" \
            env LUA_CPATH="$2" "$1" "$probes/hash.lua" "$scene"
    done
}

check_program() {
    local tree=$1 program=$work/$1/bin/tiller
    expect "$tree runs soccer" '^hash [0-9a-f]{16}' "$program" run soccer --headless --seconds 5 --screenshot soccer.png
    expect "$tree opens a lesson" '^Hint: ' "$program" learn 02-seek --headless --folder student
    cp "$tree/share/tiller/examples/lessons/02-seek/solution.lua" student/02-seek.lua
    expect "$tree passes its solution" '^student,02-seek,pass,' "$program" learn 02-seek --check student
    rm -r student
    [ -s "$tree/share/doc/tiller/docs/installing.md" ] || fail "$tree has no manual"
    ! grep -rlF -e "$work/source" -e "$work/before-moving" -e "$root/examples" "$tree" ||
        fail "those files hold a path of the build"
}

check_archives() {
    local tree
    make_packages
    for tree in installed tar deb/usr; do check_program $tree; done
    mkdir links
    ln -s ../tar/bin/tiller links/tiller
    expect "a link on PATH finds the examples" '^hash [0-9a-f]{16}' \
        env PATH="$work/links:$PATH" tiller run soccer --headless --seconds 1
    expect "the .deb asks for fonts and libraries" 'fonts-dejavu-core.*liblua5\.4.*libsdl2-ttf' \
        dpkg-deb -f packages/*.deb Depends
    same_hashes lua5.4 "$(found_in deb '*/lua/5.4/tiller.so')"
    same_hashes luajit "$(found_in deb '*/lua/5.1/tiller.so')"
    expect "a module without map decoders says so" 'TILLER_MAP_DECODERS=OFF' env LUA_CPATH='without-decoders/?.so' \
        lua5.4 -e 'print(pcall(require("tiller").grid.load, "tar/share/tiller/examples/dungeon.tmx"))'

    compile tar/share/tiller/examples/embed/c found -DCMAKE_PREFIX_PATH="$work/tar"
    expect "find_package links the core" '^caught' found/chase
    # shellcheck disable=SC2046
    "${CC:-cc}" tar/share/tiller/examples/embed/c/main.c -o chase \
        $(pkg-config --cflags --libs "$(found_in tar '*/pkgconfig/tiller.pc')")
    expect "pkg-config links the core" '^caught' ./chase
}

check_love() {
    make_packages
    cp -R tar/share/tiller/examples/embed/love game
    mv game/main.lua game/game.lua
    cp "$probes/love_player.lua" game/main.lua
    expect "the LÖVE game draws, steers and reloads" 'took the edit' \
        env LUA_CPATH="$(found_in tar '*/lua/5.1/tiller.so')" XDG_DATA_HOME="$work/data" SDL_VIDEODRIVER=x11 \
        XDG_CACHE_HOME="$work/cache" xvfb-run -a -s '-screen 0 1024x768x24' timeout 120 love "$work/game"
    keep game/screenshot.png
}

headers_of() {
    pkg-config --cflags-only-I "$1" | awk '{ print substr($1, 3) }'
}

# check_rock LUA VERSION. luarocks clones and builds in a folder of its own, which it deletes.
check_rock() {
    quietly luarocks --lua-version "$2" --tree "$work/rocks" build tiller-scm-1.rockspec \
        LUA_INCDIR="$(headers_of "$1")"
    local module=$work/rocks/lib/lua/$2/tiller.so
    ! grep -q libSDL "$module" || fail "the rock needs SDL"
    same_hashes "$1" "$module"
}

check_rocks() {
    make_packages
    sed "s|git+file://[^\"]*|git+$url|" repository/tiller-scm-1.rockspec >tiller-scm-1.rockspec
    check_rock lua5.4 5.4
    check_rock luajit 5.1
}

# It names no build type, so this core is not optimised, and must still end with the same hash.
check_fetch() {
    make_packages
    compile tar/share/tiller/examples/embed/c optimised -DCMAKE_PREFIX_PATH="$work/tar"
    compile tar/share/tiller/examples/embed/c fetching -DTILLER_REPOSITORY="$url"
    mv fetching/chase fetched-chase
    rm -rf fetching
    expect "FetchContent builds the core, with the same hash" "^$(optimised/chase)$" ./fetched-chase
}

# windows_module LUA DLL. Windows binds each function to a DLL's name when it links, so an import library is
# made from the functions that the headers declare.
windows_module() {
    local lua=$work/windows-$1
    cp -RL "$(headers_of "$1")" "$lua"
    find /usr/include -name "$1-deb-multiarch.h" -exec cp {} "$lua" \;
    { echo EXPORTS && sed -nE 's/^LUA(LIB)?_API[^(]*[ *(](lua[A-Za-z_0-9]+)\)? *\(.*/\2/p' "$lua"/*.h; } >"$lua/lua.def"
    x86_64-w64-mingw32-dlltool --input-def "$lua/lua.def" --dllname "$2" --output-lib "$lua/liblua.a"
    compile repository windows --toolchain "$work/repository/cmake/mingw.cmake" -DTILLER_STRICT=ON \
        -DTILLER_PROGRAM=OFF -DTILLER_MAP_DECODERS=OFF -DTILLER_LUA_HEADERS="$lua" -DTILLER_LUA_LIBRARY="$lua/liblua.a"
    x86_64-w64-mingw32-objdump -p windows/module/tiller.dll >"$lua/tables"
    expect "MinGW compiles the module for $2" '\] luaopen_tiller$' cat "$lua/tables"
    ! grep 'DLL Name' "$lua/tables" | grep -viE "kernel32|msvcrt|api-ms-win|$2" || fail "the module needs those DLLs"
}

check_mingw() {
    windows_module lua5.4 lua54.dll
    windows_module luajit lua51.dll
    x86_64-w64-mingw32-gcc repository/examples/embed/c/main.c -I repository/runtime/include windows/libtiller.a \
        -static -pthread -o chase.exe
    expect "MinGW links the C example" 'PE32\+ executable' file chase.exe
}

for part; do
    [[ " $PARTS " == *" $part "* ]] || fail "there is no part \"$part\". Choose from: $PARTS"
done
require_packages 'run|packages'
kept=${TILLER_KEEP:+$(mkdir -p "$TILLER_KEEP" && cd "$TILLER_KEEP" && pwd)}
work=$(cd "$(mktemp -d)" && pwd -P)
trap 'rm -rf "$work"' EXIT
cd "$work"
mkdir tmp
export TMPDIR=$work/tmp CMAKE_BUILD_PARALLEL_LEVEL=$jobs
url=file://$work/repository probes=$work/repository/tests/packages
make_repository
for part in ${*:-$PARTS}; do
    say "Checking $part"
    "check_$part"
done
say "The packages passed in $SECONDS s."
