#!/usr/bin/env bash
# What a new user does, away from this checkout: clone it, follow the README, and install from the
# clone and from the package. All of it stays in a temporary folder.
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset BUILD MAKEFLAGS

fail() {
    echo "$0: $*" >&2
    exit 1
}

# code_in LANGUAGE PAGE
code_in() {
    sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{/^\`\`\`/!p}" "$2"
}

# By way of a repository of our own, so that changes count before they are committed.
clone() {
    local git=(env GIT_CONFIG_GLOBAL=/dev/null git -c user.name=test -c user.email=)
    "${git[@]}" init --quiet --bare "$scratch/origin"
    "${git[@]}" -C "$root" --git-dir="$scratch/origin" --work-tree=. add --all
    "${git[@]}" -C "$root" --git-dir="$scratch/origin" --work-tree=. commit --quiet -m Snapshot
    "${git[@]}" clone --quiet "$scratch/origin" "$scratch/clone"
}

# The tests are a stage of their own, and nothing may change this machine.
follow_readme() {
    code_in sh README.md | grep -Ev '^(scripts/test\.sh|sudo|git clone|cd tarsus)( |$)' \
        >"$scratch/readme.sh"
    DESTDIR=$scratch/readme bash -euxo pipefail "$scratch/readme.sh"
    [[ -s out/hills/summary.json ]] || fail "the README's example wrote nothing"
}

check_tarball() {
    make -s dist
    mkdir "$scratch/dist"
    tar --extract --file build/tarsus-*.tar.gz --directory "$scratch/dist" --strip-components=1
    git --work-tree="$scratch/dist" diff --exit-code --stat || fail "the tarball is not the clone"
}

# dpkg gets a root of its own, which is empty, so the machine is asked for the dependencies.
dpkg_in_scratch() {
    mkdir -p "$scratch"/system/var/lib/dpkg/{info,updates}
    touch "$scratch/system/var/lib/dpkg/status"
    PATH=$PATH:/usr/sbin:/sbin dpkg --root="$scratch/system" --log=/dev/null --force-not-root \
        --force-depends "$@" >"$scratch/dpkg.log" 2>&1 || fail "$(cat "$scratch/dpkg.log")"
}

install_package() {
    local depends
    depends=$(dpkg-deb --field "$1" Depends)
    [[ $depends == *libcjson* ]] || fail "the package depends on '$depends'"
    dpkg-checkbuilddeps -I -d "$depends" /dev/null
    dpkg_in_scratch --install "$1"
}

# use PREFIX LIBDIR
use() (
    export PATH=$1/bin:$PATH PKG_CONFIG_LIBDIR=$2/pkgconfig
    cd "$(mktemp -d -p "$scratch")"
    tarsus run "$1/share/tarsus/scenes/hills.json" --quiet
    diff --recursive "$scratch/hills" out/hills
    tarsus validate --quiet "$1"/share/tarsus/scenes/*.json
    tarsus bench --samples 1000 --quiet -o bench
    grep -q '"effort"' bench/bench.json || fail "bench found no source to count"

    gzip -dcf "$1"/share/man/man1/tarsus.1* | groff -man -ww -Tascii -P-cbou >page 2>warnings
    [[ ! -s warnings ]] || fail "the man page: $(cat warnings)"
    grep -q 'tarsus heightmap SCENE' page || fail "the man page lacks its commands"
    # shellcheck source=/dev/null
    . "$1/share/bash-completion/completions/tarsus"
    complete -p tarsus >/dev/null

    code_in c "$1/share/doc/tarsus/docs/api.md" >walk.c
    read -ra shared < <(pkg-config --cflags --libs tarsus)
    read -ra static < <(pkg-config --cflags --libs --static tarsus)
    cc -Wall -Wextra -Werror walk.c -o shared "${shared[@]}"
    cc walk.c -o static "${static[@]/#-ltarsus/-l:libtarsus.a}"
    [[ $(readelf -d shared) == *'[libtarsus.so.'* ]] || fail "the library has no soname"
    LD_LIBRARY_PATH=$2 ./shared "$1/share/tarsus/scenes/flat.json" >feet
    ./static "$1/share/tarsus/scenes/flat.json" | cmp - feet
    grep -q ' L1 ' feet || fail "the manual's example printed no foot"

    code_in c "$1/share/doc/tarsus/docs/control.md" >game.c
    cc -Wall -Wextra -Werror game.c -o game "${shared[@]}"
    LD_LIBRARY_PATH=$2 ./game "$1/share/tarsus/scenes/flat.json" >footfalls
    [[ $(cut -d: -f1 footfalls | sort -u | wc -l) == 4 ]] || fail "a spider of the game loop stood still"
    tarsus run follower.json --quiet -o follower
    echo "$1: works"
)

clone
cd "$scratch/clone"
follow_readme
build/tarsus run scenes/hills.json --quiet -o "$scratch/hills"
check_tarball
make -s deb
make -s install PREFIX="$scratch/prefix"
install_package build/tarsus_*.deb

# Nothing that is installed may lean on the sources.
cd "$scratch"
mv clone away
use "$scratch/prefix" "$scratch/prefix/lib"
PKG_CONFIG_SYSROOT_DIR=$scratch/system \
    use "$scratch/system/usr" "$scratch/system/usr/lib/$(cc -print-multiarch)"

make -s -C away uninstall PREFIX="$scratch/prefix"
dpkg_in_scratch --purge tarsus
left=$(find prefix system -path system/var -prune -o \( ! -type d -o -name '*tarsus*' \) -print)
[[ -z $left ]] || fail "left after removal: $left"
echo "Both are removed without a trace."
