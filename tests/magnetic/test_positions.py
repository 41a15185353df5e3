"""Positions, moments and site symbols, and what the point groups allow."""

from collections import Counter

import pytest

from magnetic_groups import elsewhere, listed, rows, sample
from support import ROOT, SHARED, needs_shared
from symatlas.algebra.matrices import product
from symatlas.algebra.triplets import parse_triplet
from symatlas.entry.magnetic.entry import MagneticEntry
from symatlas.entry.magnetic.outline import free_components
from symatlas.magnetic.catalogue import magnetic_types
from symatlas.magnetic.moments import on_moments
from symatlas.notation.magnetic import format_moment


@needs_shared
def test_positions_and_moments_are_those_of_iso_mag():
    for row in rows(SHARED / "reference/magnetic/positions.tsv"):
        entry, site = listed(row["bns"]), parse_triplet(row["point"])
        position = entry.position_of(site)
        found = position.letter, str(position.multiplicity), format_moment(entry.moment_at(site))
        assert found == (row["letter"], row["multiplicity"], row["moment"]), row


def test_every_operation_maps_each_arrangement_of_moments_on_itself():
    for known in sample(40):
        for entry in (MagneticEntry.of_type(known), MagneticEntry.of_group(elsewhere(known)[0])):
            group, whole = entry.group, (True,) * 3
            for position in entry.positions:
                pairs = list(zip(position.orbit.sites, position.orbit.moments))
                cell = {((t @ site).reduced(whole), m) for t in group.unprimed.centring_shifts for site, m in pairs}
                assert len(cell) == position.multiplicity
                for op, sign in group.generators:
                    turn = on_moments(op.matrix, sign)
                    assert all(((op @ site).reduced(whole), product(turn, m)) in cell for site, m in pairs), known.bns


def test_another_setting_keeps_the_site_symbols_and_the_free_moments():
    def summary(entry):
        general = entry.positions[0].multiplicity
        return Counter(
            (general // p.multiplicity, p.free_moments, p.site_symmetry.count("1'")) for p in entry.positions
        )

    for known in sample(40):
        assert summary(MagneticEntry.of_group(elsewhere(known)[0])) == summary(MagneticEntry.of_type(known))


@pytest.mark.parametrize(
    ("bns", "letter", "symbol", "moment"),
    [
        ("136.499", "a", "m.m'm'", "0,0,mz"),  # MnF2
        ("167.106", "c", "3.", "0,0,mz"),  # Cr2O3
        ("227.131", "c", ".-3m'", "mx,mx,mx"),  # All in, all out, in a pyrochlore.
        ("62.446", "c", ".m'.", "mx,0,mz"),
        ("2.7", "b", "-1'", "0,0,0"),
        ("10.43", "a", "2/m1'", "0,0,0"),
    ],
)
def test_known_sites(bns, letter, symbol, moment):
    position = next(p for p in listed(bns).positions if p.letter == letter)
    assert (position.site_symmetry, position.moments[0]) == (symbol, moment)


def test_the_122_point_groups_and_what_they_allow():
    table = rows(ROOT / "tests/data/magnetic/point-groups.tsv")
    counts = Counter(MagneticEntry.of_type(known).point_group for known in magnetic_types())
    assert len(counts) == len(table) == 122
    for row in table:
        entry = listed(row["first_bns"])
        assert (len(entry.group.point_group), counts[entry.point_group]) == (
            int(row["order"]),
            int(row["space_groups"]),
        )
        assert all(count == int(row[name]) for name, count in free_components(entry).items()), row
