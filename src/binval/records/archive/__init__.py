"""The archive: a plain folder with a BagIt bag for each revision of each study."""
