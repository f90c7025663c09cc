"""What the dossier says: its findings, tables and outline."""
