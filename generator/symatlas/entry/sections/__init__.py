"""The scanning tables as users get them."""
