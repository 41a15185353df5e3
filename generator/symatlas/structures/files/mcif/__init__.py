"""What a magnetic CIF has beyond an ordinary one."""
