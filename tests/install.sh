#!/bin/sh
# Usage: install.sh TARBALL
# Installs from the tarball, deletes the source tree, and uses the result.
set -eu
tarball=$(realpath "$1")
top=$(realpath "$(dirname "$0")/..")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
prefix=$work/prefix

mkdir "$work/source"
cd "$work/source"
tar -xzf "$tarball" --strip-components=1
{
    ./configure --quiet --prefix="$prefix" --disable-dependency-tracking CFLAGS=-O1
    make -s -j "$(nproc)" install DESTDIR="$work/stage"
    test -x "$work/stage$prefix/bin/scriscope"
    test ! -e "$prefix"
    make -s uninstall DESTDIR="$work/stage"
    test -z "$(find "$work/stage" ! -type d)"
    make -s install
} >/dev/null
cd "$work"
rm -rf source

PATH=$prefix/bin:$PATH
unset MANPATH
scriscope --test >results
for section in 1 5 7; do
    man "$section" scriscope | grep -q "SCRISCOPE($section)"
done
test -s "$prefix/share/bash-completion/completions/scriscope"
test -s "$prefix/share/zsh/site-functions/_scriscope"
SCRISCOPE=$prefix/bin/scriscope python3 -B "$top/tests/cli/test_terminal.py" -k plays_to_the_end 2>&1 |
    grep -qx OK
echo "installed from the tarball: $(tail -n 1 results)"
