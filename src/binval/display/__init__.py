"""What dossiers, charts and the terminal share: number formats, fonts and the look of plots."""
