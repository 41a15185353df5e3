"""What runs in the visitor's browser: from the query in the workbench's address to the answer on its page."""
