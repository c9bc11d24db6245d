#!/bin/sh
# Usage: sysroot.sh ARCHITECTURE DIRECTORY
# Unpacks Debian's libraries for another processor, for a cross-build. They cannot all be installed
# beside the native ones.
set -eu
mkdir -p "$2/apt/lists/partial"
cd "$2/apt"
touch status

apt() {
    apt-get -qq -o APT::Architecture="$architecture" -o APT::Architectures="$architecture" \
        -o Dir::State::Lists="$PWD/lists" -o Dir::State::Status="$PWD/status" -o Dir::Cache="$PWD" \
        -o APT::Sandbox::User="$(id -un)" -o Acquire::Languages=none "$@"
}

architecture=$1
apt update
apt download libgsl-dev libncurses-dev libyaml-dev zlib1g-dev
for package in ./*.deb; do
    dpkg-deb -x "$package" ..
done
find .. -name '*.so' -delete # leaves the static libraries
