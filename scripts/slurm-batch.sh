#!/usr/bin/env bash
# Submits a sweep to Slurm: a job array with a task for each shard, and then their merge.
# Slurm runs this same script for both, as --run-shard and --run-merge.
set -euo pipefail

usage() {
    cat <<'END'
Usage: slurm-batch.sh -n SHARDS -o DIR [-a TASKS] [-s OPTION]... -- SCENE... [BATCH OPTION]...

  -n SHARDS  how many tasks share the runs
  -o DIR     a folder that every node sees, for the results, shards/ and logs/
  -a TASKS   submit only these shards, as for sbatch --array: 2,7 or 1-100%10
  -s OPTION  one option for sbatch, such as -s --time=30 or -s --cpus-per-task=8

All after -- goes to `tarsus batch`. TARSUS names the program, if it is not on the PATH.
It prints the ids of the array and of the merge. Submit it again to carry on after any failure.
Shards beyond the cluster's MaxArraySize go into further arrays.

Example:
  slurm-batch.sh -n 20 -o out/seeds -s --time=30 -- scenes/hills.json --vary seed=1..10000
END
}

refuse() {
    echo "slurm-batch.sh: $*; see --help" >&2
    exit 2
}

case ${1-} in
--run-shard)
    shard=$(($5 + SLURM_ARRAY_TASK_ID))
    # Slurm names a log after the task's index, which is the shard's number only in the first array.
    (($5 == 0)) || exec >>"$4/logs/shard-$shard.log" 2>&1
    exec "$2" batch --threads "${SLURM_CPUS_PER_TASK:-1}" --shard "$shard/$3" \
        -o "$4/shards/$shard" "${@:6}"
    ;;
--run-merge)
    folders=()
    for ((shard = 1; shard <= $3; shard++)); do
        folders+=("$4/shards/$shard")
    done
    exec "$2" merge -o "$4" "${folders[@]}"
    ;;
-h | --help) usage && exit ;;
esac

shards='' folder='' tasks='' options=()
while getopts :n:o:a:s: letter; do
    case $letter in
    n) shards=$OPTARG ;;
    o) folder=$OPTARG ;;
    a) tasks=$OPTARG ;;
    s) options+=("$OPTARG") ;;
    :) refuse "-$OPTARG needs a value" ;;
    *) refuse "unknown option; those of sbatch follow -s, and those of tarsus follow --" ;;
    esac
done
shift $((OPTIND - 1))

[[ $shards =~ ^[1-9][0-9]*$ ]] || refuse "-n needs the number of shards"
number='[1-9][0-9]*'
range="$number(-$number(:$number)?)?"
tasks=${tasks:-1-$shards}
[[ $tasks =~ ^$range(,$range)*(%$number)?$ ]] || refuse "-a needs shards such as 2,7 or 1-100%10"
IFS=, read -ra ranges <<<"${tasks%\%*}"
throttle=${tasks#"${tasks%\%*}"}
for item in "${ranges[@]}"; do
    IFS=-: read -r first last _ <<<"$item"
    ((first <= ${last:-$first} && ${last:-$first} <= shards)) ||
        refuse "-a names $item, but the shards go from 1 to $shards"
done
[[ -n $folder ]] || refuse "-o needs the folder to write to"
[[ $# -gt 0 ]] || refuse "name a scene after --"
command -v sbatch >/dev/null || refuse "there is no sbatch on the PATH"
tarsus=$(command -v "${TARSUS:-tarsus}") || refuse "cannot find ${TARSUS:-tarsus}; set TARSUS"
[[ $tarsus == /* ]] || tarsus=$PWD/$tarsus
[[ $folder == /* ]] || folder=$PWD/$folder

# Prints the highest index that an array may have. Slurm's default stands in if it will not say.
highest_index() {
    local settings size=1001
    settings=$(scontrol show config 2>/dev/null) || true
    if [[ $settings =~ MaxArraySize\ *=\ *([0-9]+) ]]; then
        size=${BASH_REMATCH[1]}
    fi
    if [[ $settings =~ max_array_tasks=([0-9]+) ]] && ((BASH_REMATCH[1] < size)); then
        size=$((BASH_REMATCH[1] + 1))
    fi
    echo $((size - 1))
}

width=$(highest_index)
((width > 0)) || refuse "this cluster's MaxArraySize allows no job arrays"
mkdir -p "$folder/logs"
logs=${folder//%/%%}/logs

# Prints the job's id, without the cluster's name that may follow it.
submit() {
    sbatch --parsable --open-mode=append ${options[@]+"${options[@]}"} "$@" | cut -d';' -f1
}

# indices OFFSET: prints the wanted shards among the `width` after OFFSET, less OFFSET.
indices() {
    local item first last step list=''
    for item in "${ranges[@]}"; do
        IFS=-: read -r first last step <<<"$item"
        last=$((${last:-$first} - $1)) first=$((first - $1)) step=${step:-1}
        ((first > 0)) || first=$((first % step + step))
        ((last <= width)) || last=$width
        if ((first == last)); then
            list+=,$first
        elif ((first < last)); then
            list+=,$first-$last
            ((step == 1)) || list+=:$step
        fi
    done
    echo "${list#,}"
}

arrays=''
for ((offset = 0; offset < shards; offset += width)); do
    list=$(indices "$offset")
    [[ -n $list ]] || continue
    own=(--array="$list$throttle" --output="$logs/shard-%a.log")
    ((offset == 0)) || own[1]=--output=$logs/slurm-$offset+%a.log
    # A throttle holds within one array, so the arrays then take turns.
    [[ -z $throttle || -z $arrays ]] || own+=(--dependency="afterany:${arrays##*:}")
    array=$(submit --job-name=tarsus-batch "${own[@]}" \
        "$0" --run-shard "$tarsus" "$shards" "$folder" "$offset" "$@")
    echo "array $array"
    arrays+=:$array
done
# After any ending: a shard with a bad run is still whole, and the merge names one that is not.
merge=$(submit --job-name=tarsus-merge --dependency="afterany$arrays" \
    --output="$logs/merge.log" "$0" --run-merge "$tarsus" "$shards" "$folder")
echo "merge $merge"
