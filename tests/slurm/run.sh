#!/usr/bin/env bash
# scripts/slurm-batch.sh against real Slurm. Usage: run.sh TARSUS LOCALHOST_LIBRARY
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
tarsus=$(realpath "$1")
library=$(realpath "$2")
# shellcheck source=tests/slurm/cluster.sh
. "$root/tests/slurm/cluster.sh"

# Not under TMPDIR: the path of a socket in the spool must be short.
scratch=$(mktemp -d /tmp/tarsus-slurm.XXXXXX)
trap 'cluster_stop; rm -rf "$scratch"' EXIT
trap 'exit 130' INT TERM HUP
cd "$scratch"
cp "$library" localhost.so
cluster_start "$PWD/localhost.so"

echo '{"terrain": {"size": 60, "resolution": 65, "height": {"type": "layered"}}}' >"a walk.json"
sweep=("a walk.json" --vary seed=1..15 --vary 'path=[[0, 8]],[[6, 6], [0, 9]]')
"$tarsus" batch "${sweep[@]}" --quiet -o alone

# So that the cancellation always finds it half done, shard 2 at first runs out of room and hangs.
cat >tarsus <<'END'
#!/usr/bin/env bash
if [[ ${SLURM_ARRAY_TASK_ID-} == 2 && ! -e hanging ]]; then
    (ulimit -f 2 && exec "$PROGRAM" "$@")
    touch hanging
    exec sleep 600
fi
exec "$PROGRAM" "$@"
END
chmod +x tarsus

submit() {
    PROGRAM=$tarsus TARSUS=./tarsus "$root/scripts/slurm-batch.sh" -n 3 -o "on slurm" "$@" \
        -s --time=10 -- "${sweep[@]}" >ids || fail "could not submit"
}

id_of() {
    sed -n "s/^$1 //p" ids | head -n 1
}

merge_exited_with() {
    [[ $(scontrol show job "$(id_of merge)") == *" ExitCode=$1:0"* ]]
}

submit
[[ $(grep -c ^array ids) == 2 ]] || fail "3 shards did not take 2 arrays, with a MaxArraySize of 3"
await "shard 2 to be half done" test -e hanging
[[ ! -e "on slurm/logs/merge.log" ]] || fail "the merge did not wait for the array"
scancel "$(id_of array)_2"
await "the first merge" queue_is_empty
merge_exited_with 2 || fail "the merge of an unfinished sweep did not exit with 2"
grep -q "shard 2/3 is unfinished" "on slurm/logs/merge.log" || fail "the merge named no shard"
[[ ! -e "on slurm/results.csv" ]] || fail "an unfinished sweep has results"
echo "A cancelled task is named by the merge."

submit -a 2-3%1
await "the second merge" queue_is_empty
merge_exited_with 0 || fail "the second merge failed"
grep -q "and kept [1-9]" "on slurm/logs/shard-2.log" || fail "shard 2 started afresh"
grep -q "made 0 runs" "on slurm/logs/shard-3.log" || fail "shard 3 has no log of its own"
diff --recursive --exclude=logs --exclude=shards alone "on slurm" || fail "the results differ"
echo "Its resubmission completes the sweep, with the bytes of one machine."
