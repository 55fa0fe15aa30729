# snakemake --workflow-profile profiles/slurm. See docs/cluster.md.
executor: slurm
jobs: 50
latency-wait: 60
nolock: true
rerun-incomplete: true
scheduler: greedy
# default-resources:
#   slurm_account: your_account
#   slurm_partition: your_partition
