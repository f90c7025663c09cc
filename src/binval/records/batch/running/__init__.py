"""Making dossiers side by side: in worker processes, on an executor or on a cluster."""
