"""The website: its pages put together, its finders, its theme, the bundle of the workbench, and the server."""
