# `symatlas build` runs MkDocs on site_src/ and on the pages that it generates: indexes, legend, absences, check and workbench.
site_name: symatlas
site_description: Tables of the space, layer, rod, plane and frieze groups, derived from their generators.
copyright: >-
  Derived from generators by symatlas, which is independent of the International Union of Crystallography
  and is not endorsed by it.
docs_dir: site_src
use_directory_urls: false

theme:
  name: material
  custom_dir: templates/theme
  font: false
  favicon: assets/icon.svg

# The site has a finder of its own, and its pages need none of the theme's scripts.
plugins: []
exclude_docs: |
  /assets/javascripts/
  /assets/images/
  /assets/stylesheets/palette*
  /sitemap.xml
  *.map
not_in_nav: |
  /point2d/index.md

extra_css:
  - assets/notation.css
  - assets/entry.css
  - assets/subgroups.css
  - assets/point.css
  - assets/symatlas.css
  - assets/diagrams.css
  - assets/tools.css
extra_javascript:
  - path: assets/tools.js
    defer: true
  - path: assets/diagrams.js
    defer: true
  - path: assets/unfolding.js
    defer: true

markdown_extensions:
  - attr_list
  - def_list
  - md_in_html
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: "#"
      permalink_title: Link to this section

nav:
  - Home: index.md
  - Space: space/index.md
  - Layer: layer/index.md
  - Rod: rod/index.md
  - Plane: plane/index.md
  - Frieze: frieze/index.md
  - Point: point/index.md
  - Magnetic: magnetic/index.md
  - From absences: absences.md
  - Workbench: workbench.md
  - Manual:
      - Start:
          - manual/tasks.md
      - Reading the tables:
          - manual/reading.md
          - legend.md
          - manual/finding.md
          - manual/workbench.md
          - manual/conditions.md
          - manual/points.md
          - manual/magnetic-groups.md
          - Origin, unit and projections: manual/geometry.md
      - Using the program:
          - manual/commands.md
          - manual/names.md
          - manual/files.md
          - manual/structures.md
          - manual/writing.md
          - manual/comparing.md
          - manual/subgroups.md
          - manual/moments.md
          - manual/sections.md
          - manual/properties.md
          - manual/sheets.md
          - manual/python.md
          - manual/json.md
          - manual/regenerating.md
      - Evidence:
          - manual/methods.md
          - manual/checking.md
          - The report: check.md
          - manual/sources.md
