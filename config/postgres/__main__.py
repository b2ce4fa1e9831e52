"""For `make run`: exits with 1 if the data folder has no PostgreSQL programs to run with."""

import sys

from config.postgres import Cluster, ClusterError

try:
    if cluster := Cluster.embedded():
        cluster.find_programs()
except ClusterError:
    sys.exit(1)
