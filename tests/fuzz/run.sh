#!/bin/sh
# Usage: run.sh TARGET [LIBFUZZER OPTION]...
# Seeds a corpus and runs one fuzzer, in a build directory. `make fuzz` calls it for each.
# TARGET.seeds has one seed a line, with the escapes of printf %b.
set -eu
here=$(dirname "$0")
target=$1
shift
corpus=fuzz-corpus/$target
mkdir -p "$corpus"

if [ -f "$here/$target.seeds" ]; then
    index=0
    while IFS= read -r seed; do
        index=$((index + 1))
        printf '%b' "$seed" >"$corpus/seed$index"
    done <"$here/$target.seeds"
else
    cp -f "$here/../../${target}s"/*.yaml "$corpus"
fi

log=fuzz-corpus/$target.log
if HOME=/nonexistent XDG_CONFIG_HOME='' XDG_DATA_HOME='' \
    "tests/fuzz/$target" -max_len=2048 -timeout=60 "$@" "$corpus" >"$log" 2>&1; then
    echo "fuzz $target: $(tail -n 1 "$log")"
else
    tail -n 60 "$log"
    exit 1
fi
