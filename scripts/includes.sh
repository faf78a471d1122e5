#!/usr/bin/env bash
# scripts/includes.sh: fails if a file in runtime/ includes one from a folder that comes after its own in the
# table of docs/architecture.md, or from a folder that is not in it, or Lua's or SDL's headers.
set -euo pipefail
cd -- "$(dirname -- "${BASH_SOURCE[0]}")/.."

# shellcheck disable=SC2016
find runtime -name '*.[ch]' -print0 | xargs -0 awk '
    # A folder within a folder has the rank of the outer one.
    function folder_of(path, parts) {
        sub(/^runtime\//, "", path)
        split(path, parts, "/")
        return parts[1] == "include" ? parts[2] : parts[1]
    }
    function refuse(reason) {
        printf "%s:%d: %s\n", FILENAME, FNR, reason
        failed = 1
    }
    FILENAME ~ /\.md$/ {
        if (/^\| `runtime\//) {
            split($0, cells, "`")
            rank[folder_of(cells[2] "/")] = ++ranks
        }
        next
    }
    FNR == 1 {
        own = folder_of(FILENAME)
        if (!(own in rank)) refuse("the folder " own " is not in docs/architecture.md")
    }
    /^ *# *include *<(lua|lauxlib|SDL)/ { refuse("the runtime may not depend on Lua or SDL") }
    /^ *# *include *".*\/.*"/ && own in rank {
        split($0, quoted, "\"")
        used = folder_of(quoted[2])
        if (!(used in rank) || rank[used] > rank[own]) refuse(own " may not include " quoted[2])
    }
    END { exit failed }
' docs/architecture.md
