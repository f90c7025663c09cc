"""Which columns of a table hold results, and in what form. The others hold labels."""
