"""Each typed fact as spans, whose texts are its ASCII; and all of the book's wording."""
