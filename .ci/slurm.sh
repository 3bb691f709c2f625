#!/usr/bin/env bash
# Start a one-node Slurm cluster on loopback, run a command, and stop what was started. For throwaway machines, as root:
#   .ci/slurm.sh .venv/bin/hydroepoch run example --quick --profile slurm
set -euo pipefail

config=/etc/slurm/slurm.conf # Snakemake's executor drops SLURM_CONF, so it must be the default location
mark="# Written by hydroepoch's .ci/slurm.sh, which removes it again."
refuse() { echo "slurm.sh: $1" >&2 && exit 1; }

[ ! -e $config ] || [ "$(head -n 1 $config)" = "$mark" ] || refuse "$config is not ours, so it is left alone."
[ "${SLURM_CONF:-/dev/null}" = /dev/null ] || refuse "SLURM_CONF names another cluster."
unset SLURM_CONF
! pgrep -x 'slurm(ctl)?d' >/dev/null || refuse "Slurm is already running here."
[ "$(id -u)" = 0 ] || refuse "it needs root."

if ! command -v slurmctld >/dev/null || ! command -v slurmd >/dev/null || ! command -v sbatch >/dev/null; then
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -qq --yes --no-install-recommends slurmctld slurmd slurm-client munge >/dev/null
fi

state=$(mktemp -d)
chmod 755 "$state"
started=()
stop() {
    timeout 10 scancel --user root 2>/dev/null || true
    kill "${started[@]}" 2>/dev/null || true
    wait
    rm -rf "$state" $config
}
trap stop EXIT

host=$(hostname -s)
mkdir -p "${config%/*}"
cat >$config <<CONFIG
$mark
ClusterName=hydroepoch
SlurmctldHost=$host(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$state/munge.socket
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/node
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SlurmdParameters=config_overrides
MinJobAge=600
KillWait=5
NodeName=$host NodeAddr=127.0.0.1 CPUs=2 RealMemory=16000
PartitionName=test Nodes=$host Default=YES State=UP
PartitionName=brief Nodes=$host MaxTime=10 State=UP
CONFIG

# Its own munge daemon and key, so that one already on the machine is not disturbed.
(umask 077 && head -c 1024 /dev/urandom >"$state/munge.key")
munged --foreground --force --key-file "$state/munge.key" --socket "$state/munge.socket" \
    --pid-file "$state/munged.pid" --seed-file "$state/munged.seed" &>"$state/munged.log" &
started+=($!)
for _ in {1..50}; do [ -S "$state/munge.socket" ] || sleep 0.1; done
for daemon in slurmctld slurmd; do
    $daemon -D &>"$state/$daemon.log" &
    started+=($!)
done
ready() { [ "$(sinfo --noheader --partition test --format %T 2>/dev/null)" = idle ]; }
for _ in {1..60}; do ready && break || sleep 1; done
ready || { tail "$state"/*.log && refuse "the node did not come up."; }

HYDROEPOCH_TEST_CLUSTER=1 "$@"
