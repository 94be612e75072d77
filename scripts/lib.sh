# shellcheck shell=bash
# Shared by the scripts: the packages that the project needs, and building it.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(
    gcc libc6-dev meson ninja-build pkg-config libsdl2-dev libsdl2-image-dev libcairo2-dev
    libsdl2-ttf-dev libpng-dev libfontconfig-dev libyajl-dev libexpat1-dev zlib1g-dev
    libpixman-1-dev libpango1.0-dev libcurl4-openssl-dev libsqlite3-dev libglib2.0-dev
    libjansson-dev libcsv-dev libuchardet-dev libarchive-dev libgdal-dev libproj-dev libcgif-dev libx11-dev
    libexif-dev libprotobuf-c-dev protobuf-c-compiler libzstd-dev libbrotli-dev
    clang lld wasi-libc libclang-rt-dev-wasm32 esbuild node-d3-zoom
    ca-certificates tzdata fonts-inter fonts-noto-core fonts-noto-cjk fonts-noto-color-emoji
)
test_packages=(
    libcmocka-dev xvfb xdotool x11-xkb-utils ffmpeg gdal-bin proj-bin gpsbabel strace python3
    poppler-utils locales nodejs chromium-headless-shell
)

# Installs what is missing on Debian and its kin. Elsewhere it names the packages and goes on, as
# the build will say exactly which library it cannot find.
need_packages() {
    if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
        [[ -e $root/build/glidemap ]] ||
            echo "This is not Debian. Install your system's equivalents of: $*" >&2
        return
    fi
    local package known missing=() sudo=()
    known=$(dpkg-query -W -f '<${Package} ${db:Status-Status}>' "$@" 2>/dev/null) || true
    for package in "$@"; do
        [[ $known == *"<$package installed>"* ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    local log=${XDG_CACHE_HOME:-$HOME/.cache}/glidemap/packages.log
    echo "Installing ${missing[*]}" | fold -s >&2
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "There is no sudo. As root, run: apt-get install ${missing[*]}" >&2
            return 1
        fi
        sudo=(sudo)
    fi
    mkdir -p "${log%/*}"
    echo "This can take a few minutes. The details go to $log" >&2
    {
        "${sudo[@]}" apt-get update -qq &&
            "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
                apt-get install -y -qq --no-install-recommends "${missing[@]}"
    } >"$log" 2>&1 </dev/null || {
        cat "$log" >&2
        echo "The packages could not be installed" >&2
        return 1
    }
}

# Runs a command, and shows its output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1 </dev/null) || {
        echo "$output" >&2
        return 1
    }
}

# build FOLDER [MESON_OPTION…]: gives FOLDER those options, then brings it up to date: all of it, or
# what the array `targets` names.
targets=()
build() {
    local folder=$root/$1
    shift
    if [[ ! -f $folder/build.ninja ]]; then
        echo "Building in ${folder#"$root"/}, which takes a minute the first time" >&2
        quietly meson setup "$folder" "$root" "$@"
    elif (($# > 0)); then
        quietly meson configure "$folder" "$@"
    fi
    quietly ninja -C "$folder" "${targets[@]}"
}

build_program() {
    need_packages "${build_packages[@]}"
    build build
}

# build_with_tests FOLDER [MESON_OPTION…]
build_with_tests() {
    need_packages "${build_packages[@]}" "${test_packages[@]}"
    build "$@" -Dtests=true
}
