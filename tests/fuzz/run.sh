#!/usr/bin/env bash
# Seeds one fuzz target from our scenes and tests, and runs it. What it learns stays in
# BUILD/fuzz/NAME/corpus for the next run, and an input that breaks it is saved beside that.
#
#   tests/fuzz/run.sh BUILD NAME [LIBFUZZER_OPTION...]
set -euo pipefail
build=$(realpath "$1")
name=$2
shift 2
cd "$(dirname "$0")/../.."

work=$build/fuzz/$name
seeds=$work/seeds
rm -rf "$seeds"
mkdir -p "$seeds" "$work/corpus"

# A seed for each string in the C files $2... that matches $1, with neighbouring strings joined.
seed_from_strings() {
    local pattern=$1 count=0 text
    shift
    while read -r text; do
        count=$((count + 1))
        printf '%b' "${text//\\\"/\"}" > "$seeds/string-$count" 2> /dev/null
    done < <(sed -zE 's/"\n *"//g' "$@" | grep -aoE '"([^"\\]|\\.)*"' | sed 's/^"//; s/"$//' |
        grep -aE "$pattern" | sort -u | tr "'" "$apostrophe")
}

seed_images() {
    local file type
    for type in png r16 r32; do
        file=$seeds/hills.$type
        "$build/tarsus" heightmap scenes/hills.json --resolution 9 --quiet -o "$file"
        { echo -n '{"width": 9, "height": 9, "min": -1, "max": 2}'; cat "$file"; } > "$file.both"
    done
    { echo -n '{"sample": "i16", "byte_order": "big", "no_data": 0}'; cat "$seeds/hills.r16"; } > "$seeds/keys"
    # One row of four pixels from a palette of two, with transparency. The target mends checksums.
    printf '%b' '\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\4\0\0\0\1\2\3\0\0\0CRC.' \
        '\0\0\0\6PLTEabcdefCRC.\0\0\0\1tRNS\0CRC.' \
        '\0\0\0\rIDAT\x78\1\1\2\0\xfd\xff\0\x11\0\x13\0\x12CRC.\0\0\0\0IENDCRC.' > "$seeds/palette"
    { echo -n '{"encoding": "terrarium"}'; cat "$seeds/palette"; } > "$seeds/packed"
}

seed_models() {
    local count=0 nodes
    "$build/tarsus" mesh scenes/hills.json --set terrain.resolution=2 --quiet -o "$seeds/hills.glb"
    for nodes in '"scenes": [{"nodes": [0]}], "nodes": [{"mesh": 1, "children": [1]}, {"mesh": 5}]' \
        '"skins": [{"joints": [0, 1], "inverseBindMatrices": 8}], "nodes": [{"mesh": 6, "skin": 0}, {}]' \
        '"nodes": [{"mesh": 4, "extensions": {"EXT_mesh_gpu_instancing": {"attributes": {"SCALE": 3}}}}]'; do
        count=$((count + 1))
        sed "s/\"nodes\": .*]/$nodes/" tests/data/squares.gltf > "$seeds/squares-$count"
    done
    grep -ohE '"[A-Za-z_0-9]+"' src/formats/gltf/*_read.c | sort -u >> "$work/words"
}

# A build without libtiff writes no TIFF.
seed_elevation() {
    local type
    for type in tif exr; do
        "$build/tarsus" heightmap scenes/hills.json --resolution 9 --quiet -o "$seeds/hills.$type" || true
    done
    printf 'ncols 3\nnrows 2\nxllcorner 1\ncellsize 2\nNODATA_value -1\n1 2 -1\n4 nan 6\n' > "$seeds/grid.asc"
    printf '\1\2\x80\0\1\3\1\4' > "$seeds/tile.hgt"
    printf 'PROJCS["a",UNIT["foot",0.3048]],VERTCS["b",UNIT["metre",1]]\nUnits FEET' > "$seeds/units.prj"
    if command -v gdal_translate > /dev/null; then
        gdal_translate -q -ot Int16 -a_srs EPSG:2277+5703 -a_scale 2 -b 1 -b 1 -co COMPRESS=LZW \
            -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16 "$seeds/grid.asc" "$seeds/tiled.tif"
    fi
}

# The scene's keys and keywords.
list_words() {
    grep -oE '"[a-z_0-9]+"' configs/scene.schema.json | sort -u
}

apostrophe='"' # The tests write JSON with one for each quote.
longest=4096
printf '%s\n' '"\xff\xfe"' > "$work/words"
case $name in
scene)
    cp scenes/*.json tests/data/*.json tests/browser/*.json "$seeds"
    iconv -t UTF-16 scenes/flat.json > "$seeds/utf-16"
    seed_from_strings '^\{' tests/{scene,terrain}/*/test_*.c
    list_words | sed 'p; s/^"\(.*\)"$/"\\"\1\\""/' >> "$work/words"
    ;;
settings)
    seed_from_strings '^[A-Za-z_.0-9]+=' tests/{scene,terrain}/*/test_*.c tests/batch/test_*.c
    list_words >> "$work/words"
    longest=512
    ;;
obj)
    cp scenes/*.obj tests/data/*.obj "$seeds"
    seed_from_strings '(^|\\n)[vf] ' tests/formats/mesh/test_obj.c
    printf 'v %s\n' '0 0 0' '1 0 0' '0 1 0' '0 0 1' > "$seeds/solid"
    printf 'f %s\n' '1 3 2' '1 2 4' '2 3 4' '3 1 4' >> "$seeds/solid"
    ;;
stl)
    cp tests/data/wedge.stl "$seeds"
    # A header, a count of 1, and a facet whose corners are 2 along each axis.
    two='\0\0\0\x40' zero='\0\0\0\0'
    printf '%-80s%b' solid "\1\0\0\0$zero$zero$zero$two$zero$zero$zero$two$zero$zero$zero$two\0\0" \
        > "$seeds/binary"
    ;;
gltf)
    seed_models
    cp scenes/*.gltf "$seeds"
    longest=40000
    ;;
urdf)
    apostrophe="'"
    cp scenes/*.urdf tests/data/*.{urdf,dae} "$seeds"
    seed_from_strings '^<' tests/creature/test_from_urdf.c
    grep -ohE '"[A-Za-z_]+"' src/formats/{urdf/urdf,mesh/collada}_read.c | sort -u >> "$work/words"
    longest=20000
    ;;
image) seed_images ;;
elevation) seed_elevation ;;
baseline)
    cp tests/released/results/*.baseline.json "$seeds"
    "$build/tarsus" check scenes/flat.json --set simulation.duration=0.05 --set expect.status=timeout \
        --baseline "$seeds" --update --quiet
    longest=8192
    ;;
halstead)
    apostrophe="'"
    cp src/noise/{perlin,value}.h bench/support/libnoise.cpp "$seeds"
    seed_from_strings '[;{#]' tests/halstead/test_{tokens,functions}.c
    grep -oE '\b[a-z_]{2,}\b' src/halstead/{language,declaration,functions}.c -h | sort -u |
        sed 's/.*/" & "/' >> "$work/words"
    longest=2048
    ;;
esac

# Scenes name the files beside them.
cd scenes
exec "$build/fuzz/fuzz_$name" -dict="$work/words" -max_len="$longest" -malloc_limit_mb=512 \
    -artifact_prefix="$work/" -verbosity=0 "$@" "$work/corpus" "$seeds"
