"""What a group allows, as results of commands and as blocks that pages borrow."""
