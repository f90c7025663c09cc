"""Many studies over time: batches of dossiers, the archive, and verification."""
