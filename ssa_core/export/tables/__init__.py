"""Results as flat tables: for downloads, workbooks and the command line."""
