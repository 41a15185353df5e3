"""One cell as a solid: its shape, and what lies in it of each symmetry element and each orbit."""
