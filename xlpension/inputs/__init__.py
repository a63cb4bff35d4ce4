"""Names, ranges, options and files, turned into checked values for the core."""
