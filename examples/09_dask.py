"""A run in shards on a Dask cluster. Stop it and start it again: it goes on where it was."""

from distributed import Client, LocalCluster

import qtilde

if __name__ == "__main__":
    # On a batch farm, take dask_jobqueue's SLURMCluster or HTCondorCluster instead.
    cluster = LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    )
    with cluster, Client(cluster) as client:
        result = qtilde.distributed.run(
            "ee", events="50k", analysis="EE_SHAPES", client=client, folder="lep", shards=10
        )
    multiplicity = result.histograms["/EE_SHAPES/mean_charged_multiplicity"].values()[0]
    print(f"{result.summary['events']} events, {multiplicity:.2f} charged particles each")
    print("The report is lep/merged.html")
