"""Character tables of crystallographic point groups, from their matrices in any basis."""

from symatlas.properties.characters.table import CharacterTable, Irrep, Species, character_table

__all__ = ["CharacterTable", "Irrep", "Species", "character_table"]
