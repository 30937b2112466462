#!/usr/bin/env bash
# What the scripts share. Source it.
set -euo pipefail

say() { echo "${0##*/}: $*" >&2; }

die() {
    say "$@"
    exit 1
}

# Whether as_root can work: sudo may ask for a password only where someone can type it.
can_be_root() {
    [[ $EUID == 0 ]] && return
    command -v sudo >/dev/null || return
    sudo -n true 2>/dev/null || { [[ -t 0 ]] && sudo -v; }
}

as_root() {
    if [[ $EUID == 0 ]]; then "$@"; else sudo "$@"; fi
}

may_install() { [[ ${SKINLIGHT_INSTALL:-yes} != no ]]; }

scripts=$(realpath "$(dirname "${BASH_SOURCE[0]}")")

install_packages() { "$scripts/install-packages" "$@"; }

debian_mirror() {
    local mirror=${SKINLIGHT_DEBIAN_MIRROR:-}
    # shellcheck disable=SC2016 # These are apt's variables.
    [[ $mirror ]] || mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
    [[ $mirror ]] || die "apt knows no Debian mirror: run apt-get update, or set SKINLIGHT_DEBIAN_MIRROR"
    echo "$mirror"
}

# Toolchains and their builds, which every checkout shares.
cache=$(realpath -m "${SKINLIGHT_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/skinlight}")

# Usage: cached NAME COMMAND...
# Unless $cache/NAME exists, runs `COMMAND... FOLDER` on an empty folder, which takes that name once it is whole.
cached() {
    local whole=$cache/$1
    shift
    [[ -d $whole ]] && return
    mkdir -p "$cache"
    (
        flock 8
        [[ -d $whole ]] && exit
        say "making $whole"
        rm -rf "$whole.partial" 2>/dev/null || as_root rm -rf --one-file-system "$whole.partial"
        mkdir "$whole.partial"
        "$@" "$whole.partial" >&2 8>&-
        mv "$whole.partial" "$whole"
    ) 8>"$whole.lock"
}
