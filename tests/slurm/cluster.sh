# shellcheck shell=bash
# A Slurm cluster of one node on 127.0.0.1, with all its files in the current folder.

# Only a guard against a hang, on however busy a machine.
PATIENCE=300

daemons=()

fail() {
    echo "test-slurm: $*" >&2
    tail -n 30 slurmctld.log slurmd.log ./*/logs/* >&2 || true
    exit 1
}

# await WHAT COMMAND...: until the command succeeds.
await() {
    local deadline=$((SECONDS + PATIENCE))
    until "${@:2}"; do
        ((SECONDS < deadline)) || fail "gave up waiting for $1"
        sleep 0.2
    done
}

# Below the ports that the kernel hands out, and in no socket's use.
free_port() {
    local port
    while port=$((20000 + RANDOM % 10000)) &&
        grep -qs ":$(printf %04X $port) " /proc/net/tcp /proc/net/tcp6; do :; done
    echo $port
}

write_configuration() {
    cat >slurm.conf <<END
ClusterName=tarsus
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$1
SlurmdPort=$2
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SlurmdParameters=config_overrides
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerType=sched/builtin
SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0
MessageTimeout=100
BatchStartTimeout=$PATIENCE
SlurmdTimeout=0
MinJobAge=0
MaxArraySize=3
ReturnToService=2
StateSaveLocation=$PWD/state
SlurmdSpoolDir=$PWD/spool
SlurmctldPidFile=$PWD/slurmctld.pid
SlurmdPidFile=$PWD/slurmd.pid
NodeName=localhost NodeAddr=127.0.0.1 CPUs=4 State=UNKNOWN
PartitionName=all Nodes=localhost Default=YES State=UP
END
}

# The addresses on which this process listens, as /proc/net/tcp has them.
listening() {
    local sockets
    sockets=$(readlink /proc/"$1"/fd/* 2>/dev/null || true)
    cat /proc/net/tcp /proc/net/tcp6 2>/dev/null | awk -v sockets="$sockets" \
        '$4 == "0A" && index(sockets, "socket:[" $10 "]") { sub(/:.*/, "", $2); print $2 }' || true
}

has_ended() {
    ! kill -0 "$1" 2>/dev/null
}

listens_or_has_ended() {
    [[ -n $(listening "$1") ]] || has_ended "$1"
}

# Fails if it ends at once, as when something else has taken its port meanwhile.
start_daemon() {
    PATH=$PATH:/usr/sbin LD_PRELOAD=$localhost "$@" -D </dev/null >"$1.log" 2>&1 &
    local id=$! addresses
    daemons+=("$id")
    await "$1 to listen" listens_or_has_ended "$id"
    addresses=$(listening "$id" | sort -u)
    [[ -n $addresses ]] || return 1
    [[ $addresses == 0100007F || $addresses == 7F000001 ]] || fail "$1 listens on $addresses"
}

stop_daemons() {
    local id deadline=$((SECONDS + 20))
    for id in "${daemons[@]}"; do
        kill "$id" 2>/dev/null || true
    done
    for id in "${daemons[@]}"; do
        until has_ended "$id"; do
            ((SECONDS < deadline)) || kill -KILL "$id" 2>/dev/null || true
            sleep 0.1
        done
    done
    daemons=()
}

node_is_idle() {
    [[ $(sinfo --noheader --format=%T) == idle ]]
}

queue_is_empty() {
    local jobs
    jobs=$(squeue --noheader) && [[ -z $jobs ]]
}

# cluster_start LIBRARY: the library is the one built from localhost.c.
cluster_start() {
    local localhost=$1
    # Or the commands would talk to, or take options from, the cluster that the caller is on.
    unset "${!SLURM@}" "${!SBATCH_@}" "${!SQUEUE_@}" "${!SINFO_@}" "${!SCANCEL_@}"
    export SLURM_CONF=$PWD/slurm.conf
    for _ in 1 2 3 4 5; do
        rm -rf state spool && mkdir state spool
        write_configuration "$(free_port)" "$(free_port)"
        if start_daemon slurmctld && start_daemon slurmd -N localhost; then
            cluster_is_up=1
            await "the node" node_is_idle
            return
        fi
        stop_daemons
    done
    fail "the daemons would not start"
}

cluster_stop() {
    if [[ -n ${cluster_is_up-} ]]; then
        timeout 20 scancel --partition=all || true
        for _ in {1..100}; do
            [[ -n $(timeout 5 squeue --noheader) ]] || break
            sleep 0.2
        done
    fi
    stop_daemons
}
