#!/usr/bin/env bash
# What the tests of the packages share. Source it, in the checkout's top folder.
source "$(dirname "${BASH_SOURCE[0]}")/../../tools/packaging/common.sh"

# Nothing from the checkout, or from an installed copy, may stand in for a file that the package lacks.
unset LD_LIBRARY_PATH LIBRARY_PATH CPATH C_INCLUDE_PATH CPLUS_INCLUDE_PATH PKG_CONFIG_PATH CMAKE_PREFIX_PATH
outside=$(mktemp -d)
trap 'rm -rf "$outside"' EXIT

# A host that diffuses an edge on a Vulkan device, and compares the pixels with the analytic response.
consumer=$outside/consumer
cp -r tests/package/consumer "$consumer"
cp tests/c/*.h tests/c/{test_minimal,host,edge,transfer}.c "$consumer"

# Usage: expect WHAT ACTUAL WANTED
expect() { [[ $2 == "$3" ]] || die "$1 is '$2', but should be '$3'"; }

# Shows the command's output only if it fails.
quietly() {
    "$@" >"$outside/log" 2>&1 && return
    cat "$outside/log" >&2
    die "failed: $*"
}

needed_skinlight() { objdump -p "$1" | awk '$1 == "NEEDED" && /skinlight/ { print $2 }'; }

# Usage: check_pkg_config LIBDIR
check_pkg_config() {
    local -x PKG_CONFIG_LIBDIR=$1/pkgconfig
    local module flags
    for module in skinlight skinlight-static; do
        expect "$module's version" "$(pkg-config --modversion $module)" "$version"
        read -ra flags < <(pkg-config --cflags --libs $module)
        cc "$consumer"/*.c "${flags[@]}" -lvulkan -lm -o "$outside/$module"
    done
    expect "the shared program's dependency" "$(needed_skinlight "$outside/skinlight")" "libskinlight.so.$abi"
    expect "the static program's dependency" "$(needed_skinlight "$outside/skinlight-static")" ''
    LD_LIBRARY_PATH=$1 "$outside/skinlight"
    "$outside/skinlight-static"

    read -ra flags < <(pkg-config --static --cflags --libs skinlight)
    cc -static "$consumer/link/main.c" "${flags[@]}" -o "$outside/all-static" 2>"$outside/log" ||
        die "pkg-config --static does not link: $(cat "$outside/log")"
    "$outside/all-static"
    say "pkg-config: shared and static programs ran"
}

# Usage: configure PREFIX OPTION...
configure() {
    rm -rf "$outside/build"
    cmake -S "$consumer" -B "$outside/build" -DCMAKE_PREFIX_PATH="$1" -DWANTED="$version" "${@:2}"
}

# Usage: check_cmake PREFIX
check_cmake() {
    quietly configure "$1"
    grep -qF "skinlight_DIR:PATH=$1/" "$outside/build/CMakeCache.txt" || die "CMake found another skinlight"
    quietly cmake --build "$outside/build"
    expect "the shared program's dependency" "$(needed_skinlight "$outside/build/shared")" "libskinlight.so.$abi"
    expect "the static program's dependency" "$(needed_skinlight "$outside/build/static")" ''
    "$outside/build/shared"
    "$outside/build/static"
    say "CMake: shared and static programs ran"
}
