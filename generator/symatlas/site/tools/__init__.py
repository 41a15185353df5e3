"""The data behind the finders of the site, whose scripts are in `site_src/assets/tools/`."""
