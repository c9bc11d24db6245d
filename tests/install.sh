#!/bin/sh
# Usage: install.sh TARBALL
# Installs from the tarball and from a fresh clone, deletes each source tree, and uses the result.
set -eu
tarball=$(realpath "$1")
top=$(realpath "$(dirname "$0")/..")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
mkdir elsewhere

# Usage: install_from DIRECTORY
install_from() {
    prefix=$work/prefix-$1
    (
        cd "$1"
        [ -f configure ] || autoreconf -i 2>/dev/null
        ./configure --quiet --prefix="$prefix" CFLAGS=-O1
        make -s -j "$(nproc)" install DESTDIR="$work/stage"
        test -x "$work/stage$prefix/bin/scriscope"
        test ! -e "$prefix"
        make -s uninstall DESTDIR="$work/stage"
        test -z "$(find "$work/stage" ! -type d)"
        make -s install
    ) >/dev/null
    rm -rf "$1"
    (
        cd elsewhere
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
        echo "installed from the $1: $(tail -n 1 results)"
    )
}

mkdir tarball
tar -xzf "$tarball" -C tarball --strip-components=1
install_from tarball
git clone -q "$top" clone
install_from clone
