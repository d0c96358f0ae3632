# Each rule states its own threads and memory. Add your site's account and partition under default-resources,
# as slurm_account and slurm_partition.
executor: slurm
jobs: 50
latency-wait: 60  # seconds for a shared file system to show a job's output
default-resources:
  runtime: 120  # minutes
