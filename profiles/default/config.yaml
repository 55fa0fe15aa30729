# A killed run leaves no stale lock (the Snakefile holds its own), and its jobs are redone.
nolock: true
rerun-incomplete: true
scheduler: greedy
resources:
  mem_mb: 6000
