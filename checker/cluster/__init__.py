"""Running on a Dask cluster: whole jobs, and one exploration split by hash of state."""
