"""The data behind the look-ups and filters of a page, whose scripts are in `site_src/assets/tools/`."""
