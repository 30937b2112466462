#!/usr/bin/env bash
# What the packaging scripts and their tests share. Source it, in the checkout's top folder.
# shellcheck disable=SC2034 # Those scripts use the variables.
source "$(dirname "${BASH_SOURCE[0]}")/../scripts/common.sh"

version=$(sed -n 's/^version = "\(.*\)"$/\1/p' Cargo.toml)
abi=$(sed -n 's/^#define SKINLIGHT_ABI_VERSION //p' include/skinlight.h)

release_time() {
    echo "${SOURCE_DATE_EPOCH:-$(git log -1 --format=%ct 2>/dev/null || date +%s)}"
}

# Usage: archive OUTPUT FOLDER
# The same files give the same bytes, and name no user of this machine.
archive() {
    mkdir -p "$(dirname "$1")"
    tar --create --sort=name --owner=0 --group=0 --numeric-owner --mode=u+w,go=rX \
        --mtime="@$(release_time)" \
        --directory "$(dirname "$2")" "$(basename "$2")" | gzip -n >"$1"
    say "wrote $1"
}
