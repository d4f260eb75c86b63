#!/bin/sh
# Installs the Debian or Ubuntu packages that are missing, and says so.
set -eu

usage() {
    cat <<'END'
Usage: scripts/setup.sh [GROUP...]

  build   the compiler and the libraries (the default, and part of every other group)
  test    Check, jq, xmllint, MuJoCo, and GDAL's and OpenEXR's tools, for make test
  lint    clang and the linters, for make lint
  fuzz    clang and libFuzzer, for make fuzz
  clang   clang, and clang 19 where the release has it, for CI
  cross   an ARM compiler, an emulator and cJSON for ARM, for make test-arm
  browser Chromium, for make test-browser
  bench   the libraries that make bench compares with
  slurm   Slurm, with its services stopped and disabled, for make test-slurm
  gltf    Node.js, and from npm Khronos's validator, for make test-gltf
  shaders Mesa's software driver and glslang, for make test-shaders
  package git, dpkg-dev and groff, for make deb and tests/install/run.sh
  images  ImageMagick and a font, for scripts/images.sh
END
}

optional_libraries="libisal-dev libtiff-dev libopenexr-dev libexpat1-dev"

# We do without these on a release or a CPU that has no such package.
optional="$optional_libraries clang-19 libmujoco-dev"

packages_of() {
    case $1 in
    test) echo check jq libxml2-utils gdal-bin openexr libmujoco-dev ;;
    build) echo gcc libc6-dev binutils make pkg-config libcjson-dev libstb-dev "$optional_libraries" ;;
    lint) echo clang clang-format clang-tidy shellcheck ;;
    clang) echo clang clang-19 ;;
    fuzz) echo clang libclang-rt-dev ;;
    cross) echo gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user ;;
    browser) echo chromium fonts-dejavu-core ;;
    shaders) echo libosmesa6-dev glslang-tools ;;
    bench) echo g++ libembree-dev libnoise-dev libpng-dev ;;
    slurm) echo slurmctld slurmd slurm-client munge ;;
    # Node.js from elsewhere brings its own npm, and Debian's would replace both.
    gltf) command -v npm >/dev/null || echo nodejs npm ;;
    package) echo git dpkg-dev groff-base ;;
    images) echo imagemagick fonts-dejavu-core ;;
    *) return 1 ;;
    esac
}

is_optional() {
    case " $optional " in
    *" $1 "*) ;;
    *) return 1 ;;
    esac
}

is_installed() {
    dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed
}

say() {
    echo "setup: $*" >&2
}

as_root() {
    if [ "$(id -u)" -ne 0 ]; then
        set -- sudo "$@"
    fi
    "$@" </dev/null >&2
}

apt_get() {
    as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120 "$@"
}

# Debian starts a service when it is installed, and at each boot. The test starts daemons of its own.
retire_services() {
    for package in "$@"; do
        case $package in
        slurmctld | slurmd | munge)
            as_root env PATH="$PATH:/usr/sbin" invoke-rc.d --quiet "$package" stop ||
                say "could not stop $package"
            as_root env PATH="$PATH:/usr/sbin" update-rc.d "$package" disable ||
                say "could not disable $package"
            ;;
        esac
    done
}

install_validator() {
    folder=$(dirname "$0")/../build/npm
    [ ! -d "$folder/node_modules/gltf-validator" ] || return 0
    say "installing gltf-validator from npm into build/npm"
    mkdir -p "$folder"
    npm install --prefix "$folder" --silent --no-audit --no-fund --ignore-scripts \
        gltf-validator@2.0.0-dev.3.10 >&2
}

# With package lists of its own, so that the machine need not take on a second architecture.
arm_apt_get() {
    apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o Dir::Cache="$PWD" \
        -o Dir::State::Lists="$PWD/lists" -o Dir::State::status=/dev/null \
        -o APT::Sandbox::User="$(id -un)" "$@" </dev/null >&2
}

unpack_arm_cjson() (
    folder=$(dirname "$0")/../build/arm-packages
    [ ! -d "$folder/usr" ] || return 0
    command -v apt-get >/dev/null || return 0
    say "unpacking cJSON for ARM into build/arm-packages"
    rm -rf "$folder"
    mkdir -p "$folder/download/lists/partial"
    cd "$folder/download"
    arm_apt_get update || say "apt-get update failed for arm64; trying with the lists that it got"
    if ! arm_apt_get download libcjson1 libcjson-dev; then
        say "apt's sources have no cJSON for arm64. Give make ARM_CJSON, a folder that holds it."
        return 1
    fi
    for package in ./*.deb; do
        dpkg-deb --extract "$package" .
    done
    mv usr ..
    cd ..
    rm -r download
)

# What goes into build/ needs the packages, so it comes after them, whichever way that part ends well.
fill_build_folder() {
    for group in $groups; do
        case $group in
        gltf) install_validator ;;
        cross) unpack_arm_cjson ;;
        esac
    done
}

case ${1-} in
-h | --help) usage && exit ;;
esac

wanted=$(packages_of build)
for group in "$@"; do
    if ! packages=$(packages_of "$group"); then
        say "unknown group '$group'"
        usage >&2
        exit 2
    fi
    [ "$group" = build ] || wanted="$wanted $packages"
done

groups=$*
trap '[ $? -ne 0 ] || fill_build_folder' EXIT

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    say "this system has no apt, so nothing is installed; make will name whatever is missing."
    say "on Debian the packages are: $wanted"
    exit
fi

set --
for package in $wanted; do
    is_installed "$package" || set -- "$@" "$package"
done
[ $# -gt 0 ] || exit 0

if [ "$(id -u)" -ne 0 ] && ! command -v sudo >/dev/null; then
    say "packages are missing and there is no sudo. As root, run: apt-get install $*"
    # Without root, going on is the only way to build, and it works if only these are missing.
    for package in "$@"; do
        is_optional "$package" || exit 1
    done
    exit
fi

say "installing missing packages: $*"
# One unreachable source fails the update, though the others may have all that we need.
apt_get update || say "apt-get update failed; trying with the package lists at hand"

for package in "$@"; do
    shift
    if is_optional "$package" && ! apt-cache show "$package" >/dev/null 2>&1; then
        say "$package is not available here; going on without it"
    else
        set -- "$@" "$package"
    fi
done
if ! apt_get install --yes --no-install-recommends "$@"; then
    say "could not install: $*"
    exit 1
fi
retire_services "$@"
