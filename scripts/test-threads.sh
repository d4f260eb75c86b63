#!/bin/sh
# Takes each threaded path of the program $1, which is built with SANITIZE=thread, on small inputs.
set -eu

program=$(realpath "${1:?usage: scripts/test-threads.sh PROGRAM}")
data=$(realpath "$(dirname "$0")/../tests/data")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

tarsus() {
    echo "tarsus $*"
    TSAN_OPTIONS=halt_on_error=1 "$program" --quiet --threads 4 "$@"
}

briefly() {
    tarsus "$@" --set simulation.duration=0.5
}

cp "$data/changes.json" "$data/ramp.obj" .
cat >land.json <<'END'
{"path": [[0, 9]], "terrain": {"size": 60, "resolution": 129, "height":
  {"type": "erode", "resolution": 65, "input": {"type": "add", "inputs":
    [{"type": "fbm"}, {"type": "volcanoes", "ejecta": 20000, "resolution": 65}]}}}}
END
cat >rivers.json <<'END'
{"terrain": {"height": "land", "nodes": {"shade": {"type": "occlusion", "input": "land"},
  "land": {"type": "rivers", "resolution": 161, "input": {"type": "fbm", "octaves": 5}}}}}
END
cat >globe.json <<'END'
{"path": [[1, 1]], "plants": [{}], "viewer": {"path": [[0, 0, 400], [0, 0, 65]], "speed": 400},
 "terrain": {"shape": "planet", "radius": 60, "patch_resolution": 9, "height": {"type": "fbm"}}}
END

tarsus run changes.json --outputs all
briefly run globe.json
briefly batch land.json globe.json --vary seed=1,2 --vary spider.step_gap=1,1.2 --outputs body -o b
briefly check land.json globe.json changes.json --baseline baselines --update --junit check.xml
briefly render land.json -o film.png --resolution 96x54 --animate
tarsus heightmap land.json -o map.png --resolution 1025
tarsus heightmap land.json -o map.png --resolution 513 --style colour --tile 257
tarsus heightmap land.json -o scree.r32 --set terrain.height.resolution=385 \
    --set 'terrain.height.input={"type": "fbm", "frequency": 100}'
tarsus heightmap globe.json -o globe.r16 --resolution 129 --projection cube
tarsus heightmap rivers.json -o shade.r32 --node shade
tarsus heightmap rivers.json -o shade.r32 --node shade --set terrain.shape=planet \
    --set terrain.nodes.land.resolution=57
tarsus mesh land.json -o land.glb
tarsus mesh land.json -o textured.glb --resolution 33 --textures 300
tarsus mesh globe.json -o icosphere.glb --icosphere --level 4 --textures 300
tarsus mesh globe.json -o globe.glb --viewer 0,0,70
tarsus plants globe.json -o plants.csv
tarsus heightmap land.json -o wet.png --resolution 513 --style colour \
    --set 'terrain.height={"type": "rivers", "resolution": 65, "input": {"type": "fbm"}}'
tarsus fly globe.json
tarsus graph land.json -o land.svg
