#!/usr/bin/env bash
# Run the small SYNTHETIC workflow through a private one-node Slurm. See docs/cluster.md.
set -euo pipefail
home=$(cd "$(dirname "$0")/.." && pwd)

if [ "${1:-}" != inside ]; then
    make -C "$home" .venv/.has-test .venv/.has-slurm
    # Its own network, mounts and processes: nothing else can reach the daemons, and they end with it.
    exec unshare --net --pid --fork --mount-proc --kill-child bash "$0" inside
fi

# Slurm resolves no address on a machine that has only 127.0.0.1.
ip link set lo up
ip address add 127.0.0.2/8 dev lo

work=$(mktemp -d)
chmod 755 "$work"
mkdir "$work"/{etc,state,spool,project}
mungekey --create --keyfile "$work/munge.key"
munged --force --key-file "$work/munge.key" --socket "$work/munge.socket" \
    --pid-file "$work/munge.pid" --log-file "$work/munge.log" --seed-file "$work/munge.seed"

# The plugin drops SLURM_CONF from its jobs. This mount is seen only inside the namespace.
mount --bind "$work/etc" /etc/slurm
cat >"$work/etc/slurm.conf" <<CONF
ClusterName=smoke
SlurmctldHost=$(hostname -s)(127.0.0.1)
AuthInfo=socket=$work/munge.socket
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0
MinJobAge=3600
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
SlurmctldLogFile=$work/slurmctld.log
SlurmdLogFile=$work/slurmd.log
NodeName=$(hostname -s) NodeAddr=127.0.0.1 CPUs=2 RealMemory=6000
PartitionName=main Nodes=ALL Default=YES State=UP
CONF
slurmctld
slurmd

export PATH=$home/.venv/bin:$PATH
cd "$work/project"
PYTHONPATH=$home/tests python -c 'import synthetic; synthetic.write_inputs(".")'
mooncrust run --workflow-profile profiles/slurm --configfile small.yaml \
    --slurm-no-account --slurm-status-command squeue \
    --slurm-init-seconds-before-status-checks 3 --seconds-between-status-checks 3
test -s results/paper.pdf
echo "Slurm completed $(squeue --noheader --states COMPLETED | wc -l) jobs in $PWD"
