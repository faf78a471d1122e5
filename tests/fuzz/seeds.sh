# shellcheck shell=bash
# What the readers' fuzzer starts from: the fixtures, and a line or two of each format that has none. It is
# sourced at the repository's root. A seed's first letter picks its reader: see readers.lua.

# tmx BODY
tmx() {
    printf '<map orientation="orthogonal" width="2" height="1" tilewidth="8" tileheight="8">%s</map>\n' "$1"
}

# layer ATTRIBUTES DATA
layer() {
    printf '<layer name="walls" width="2" height="1"><data %s>%s</data></layer>' "$1" "$2"
}

# seed READER NAME, from standard input
seed() {
    { printf %s "$1" && cat; } >"$seeds/$1-$2"
}

write_seeds() {
    local seeds=$1 file
    for file in tests/data/everything.tm? examples/dungeon.tmx examples/dungeon.png; do
        seed m "${file##*/}" <"$file"
    done
    seed t tuning <tests/fixtures/chase.tuning.lua
    seed r recording <tests/fixtures/chase.rec
    printf 'version 1\n0\ta b.map\t3\t2\t0\t0\t2\t1\t2.41421356\n' | seed s scenario
    printf 'type octile\nheight 2\nwidth 3\nmap\n.@.\nT..\n' | seed m movingai
    printf '####\n#a.#\n#..b\n' | seed m text
    printf '\377\3761\0,\0000\0\r\0\n\0000\0,\0001\0' | seed m spreadsheet
    tmx "$(layer 'encoding="base64"' AQAAAAAAAAA=)" | seed w base64
    tmx "$(layer 'encoding="base64" compression="zlib"' eJxjZIAAAAAQAAI=)" | seed w zlib
    tmx "$(layer 'encoding="base64" compression="zstd"' KLUv/SAIQQAAAQAAAAAAAAA=)" | seed w zstd
    tmx "$(layer 'encoding="csv"' '<chunk x="-2" y="0" width="2" height="1">1,0</chunk>')" |
        sed 's/<map/<map infinite="1"/' | seed w chunks
    seed m tileset <<SEED
$(tmx "<tileset firstgid=\"1\" source=\"a.tsx\"/>$(layer 'encoding="csv"' 1,2147483649)")
--included--
<tileset tilewidth="8" tileheight="8"><tile id="0"><objectgroup><object x="1" y="1" rotation="30">
<polygon points="0,0 4,0 2,5"/></object></objectgroup></tile></tileset>
SEED
    seed w template <<SEED
$(tmx '<objectgroup name="walls"><object id="1" template="a.tx" x="3" y="4"/></objectgroup>')
--included--
<template><object name="door" width="4" height="2"><ellipse/></object></template>
SEED
    seed w export <<'SEED'
return { orientation = "orthogonal", width = 2, height = 1, tilewidth = 8, tileheight = 8, tilesets = {},
  properties = { ["depth"] = 2 }, layers = {
    { type = "tilelayer", name = "walls", width = 2, height = 1, encoding = "lua", data = { 1, 0 } },
    { type = "objectgroup", name = "walls", objects = {
      { id = 1, shape = "polyline", x = 1, y = 2, polyline = { { x = 0, y = 0 }, { x = 5, y = 1 } } } } } } }
SEED
}

# A dictionary for libFuzzer: the words that the readers look for, and numbers at the edges of their types.
print_words() {
    grep -ohE '"[a-z_-]{2,}"' scripts/tiller/maps/*.lua scripts/tiller/session/recording.lua | LC_ALL=C sort -u
    printf '"%s"\n' true false null '{}' '[]' -1 0.5 1e9 1e308 1e-320 4294967295 9223372036854775807
}
