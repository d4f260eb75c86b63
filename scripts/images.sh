#!/bin/sh
# Makes the pictures of the README and the manual, except docs/images/leg.svg, which is its own source.
# Rendered stills are JPEG, to keep them small.
set -eu
cd "$(dirname "$0")/.."

scripts/setup.sh images browser
make -s build/tarsus
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir -p docs/images

# save FILE NAME [OPTION OF CONVERT]...
save() {
    file=$1 name=$2
    shift 2
    convert "$file" "$@" -strip -sampling-factor 1x1 -quality 86 "docs/images/$name.jpg"
}

# Drawn at twice the size, which smooths the ground's fine detail too.
shrink() {
    save "$1" "$2" -resize 50%
}

build/tarsus render scenes/hills.json --quiet --set surface.sea_level=0.4 --at 20 \
    --resolution 1920x900 -o "$scratch/walk.png"
shrink "$scratch/walk.png" walk

set --
for scene in mountains mesas archipelago dunes eroded layers-simplex; do
    build/tarsus render "scenes/$scene.json" --quiet --camera overview --at 0 \
        --resolution 640x400 -o "$scratch/$scene.png"
    convert "$scratch/$scene.png" -font DejaVu-Sans -pointsize 24 -fill '#283040' \
        -gravity SouthWest -annotate +16+12 "$scene" "$scratch/$scene.png"
    set -- "$@" "$scratch/$scene.png"
done
montage "$@" -font DejaVu-Sans -tile 3x -geometry +0+0 "$scratch/terrains.png"
shrink "$scratch/terrains.png" terrains

set --
for scene in alpine canyon volcano; do
    build/tarsus render "scenes/$scene.json" --quiet --camera overview --at 0 \
        --set terrain.resolution=1025 --set terrain.nodes.carved.resolution=1025 \
        --resolution 960x600 -o "$scratch/$scene.png"
    set -- "$@" "$scratch/$scene.png"
done
convert "$@" +append "$scratch/rivers.png"
shrink "$scratch/rivers.png" rivers

set --
for scene in earth moon asteroid; do
    build/tarsus render "scenes/$scene.json" --quiet --camera overview --at 0 \
        --resolution 640x600 -o "$scratch/$scene.png"
    set -- "$@" "$scratch/$scene.png"
done
convert "$@" +append "$scratch/planets.png"
shrink "$scratch/planets.png" planets

build/tarsus render scenes/gaia.json --quiet --camera overview --at 0 --resolution 760x720 \
    -o "$scratch/orbit.png"
build/tarsus render scenes/gaia.json --quiet --at 3 --resolution 1160x720 -o "$scratch/ground.png"
convert "$scratch/orbit.png" "$scratch/ground.png" +append "$scratch/biomes.png"
shrink "$scratch/biomes.png" biomes

build/tarsus run scenes/flat.json --quiet --outputs feet -o "$scratch/flat"
awk -v from=4 -v to=7 -f scripts/generators/gait-diagram.awk \
    "$scratch/flat/feet.csv" >docs/images/gait.svg

# One short walk in each scene version. A film strip has the frames, which are cut out and cropped to the
# spider. GIF counts time in hundredths of a second, so the simulation's steps must fall on those.
# Both runs end before the last frame, which `render` warns of.
for version in 1 2; do
    echo '{"terrain": {"height": 0}, "simulation": {"rate": 50}, "path": [[0, 14]]}' |
        build/tarsus render - --quiet --set version=$version --camera side --at 0..7.86:0.06 \
            --resolution 450x300 -o "$scratch/strip.png"
    convert "$scratch/strip.png" -crop 450x300 +repage -crop 300x180+80+58 +repage \
        -font DejaVu-Sans -pointsize 14 -fill '#283040' -annotate +8+17 "Version $version" \
        "$scratch/version$version.miff"
done
convert "$scratch/version1.miff" -background white -extent 604x180 null: "$scratch/version2.miff" \
    -geometry +304+0 -layers composite "$scratch/gaits.miff"
# With one small palette and no dither, most pixels stay the same from frame to frame.
convert "$scratch/gaits.miff[40]" +dither -colors 24 "$scratch/palette.png"
convert "$scratch/gaits.miff" +dither -remap "$scratch/palette.png" -set delay 6 -loop 0 \
    -layers OptimizeTransparency docs/images/gaits.gif

# Prints a shell script of what the tutorial has its reader save and type, up to the heading $1.
tutorial_before() {
    awk -v heading="## $1" '
        $0 == heading   { exit }
        /^```/          { if (block == "jsonc") print "END"; block = substr($0, 4); next }
        block == "jsonc" { if (/^\/\/ /) print "cat >" $2 " <<\\END"; else print }
        block == "console" && (sub(/^\$ /, "") || continued) { print; continued = /\\$/ }
    ' docs/tutorial.md
}

# Some of its commands fail on purpose. tests/cli/test_tutorial.c checks which.
follow_tutorial() {
    rm -rf "$scratch/tutorial"
    mkdir "$scratch/tutorial"
    tutorial_before "$1" | (PATH=$PWD/build:$PATH && cd "$scratch/tutorial" && sh) >/dev/null 2>&1 || true
}

# screenshot PAGE FILE WIDTH,HEIGHT
screenshot() {
    set -- --screenshot="$2" --window-size="$3" "file://$1"
    # Chromium has no sandbox for root, and will not start there unless told so.
    [ "$(id -u)" -ne 0 ] || set -- --no-sandbox "$@"
    "${CHROMIUM:-chromium}" --headless --disable-gpu --no-first-run --hide-scrollbars \
        --disable-background-networking --host-resolver-rules='MAP * ~NOTFOUND' \
        --user-data-dir="$scratch/profile" "$@" >"$scratch/log" 2>&1 || {
        cat "$scratch/log" >&2
        exit 1
    }
}

# Later steps overwrite this report.
follow_tutorial '4. Tune the walk'
screenshot "$scratch/tutorial/out/scout/report.html" "$scratch/report.png" 1000,1400
save "$scratch/report.png" tutorial-report -crop 1000x1016+0+0 -resize 72%

follow_tutorial '6. Try it on other hills'
save "$scratch/tutorial/blocked.png" tutorial-blocked
save "$scratch/tutorial/stride.png" tutorial-stride
