"""What a group allows: characters, face forms, tensors, displacement parameters and modes."""
