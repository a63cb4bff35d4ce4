"""Writers of templates and reports. They need no spreadsheet program."""
