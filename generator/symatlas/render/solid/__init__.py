"""The view in three dimensions, written out for the scripts in `site_src/assets/solid/`.

Points are whole numbers of `STEPS` along the edges, three for each point in one flat list.
"""

import json
from collections.abc import Iterable
from functools import lru_cache
from math import sqrt

from markupsafe import Markup

from symatlas.algebra.matrices import Matrix, Vector, determinant
from symatlas.entry.entry import Entry, Position
from symatlas.geometry.solid.bodies import Body, Cut
from symatlas.geometry.solid.orbits import Points
from symatlas.notation.symbols import letter
from symatlas.render.notation.html import write
from symatlas.render.solid.opening import innermost, kind_of, opening, viewpoint
from symatlas.render.solid.scene import Scene, scene_of

STEPS = 2400
"""To an edge. Hundredths, thirds and sixteenths need no rounding."""


def has_solid(entry: Entry) -> bool:
    """Space, layer and rod groups have the view."""
    return entry.group.family.dimension == 3


def _steps(points: Iterable[Vector]) -> list[int]:
    return [round(x.numerator * STEPS / x.denominator) for point in points for x in point]


@lru_cache(maxsize=1 << 13)
def _corners(section: Cut) -> list[int]:
    return _steps(section.corners)


@lru_cache(maxsize=1 << 10)
def _body(body: Body) -> dict[str, object]:
    return {"edges": list(map(_steps, body.edges)), "faces": list(map(_steps, body.polygons))}


def _basis(metric: Matrix) -> list[list[float]]:
    """Right-handed Cartesian a, b and c, by Cholesky's method: c along z, and b in the plane of y and z."""
    (aa, ab, ac), (_, bb, bc), (_, _, cc) = ([float(x) for x in row] for row in metric)
    c_z = sqrt(cc)
    b_z, a_z = bc / c_z, ac / c_z
    b_y = sqrt(bb - b_z**2)
    a_y = (ab - a_z * b_z) / b_y
    edges = (sqrt(aa - a_y**2 - a_z**2), a_y, a_z), (0, b_y, b_z), (0, 0, c_z)
    return [[round(x, 4) for x in edge] for edge in edges]


def _orbit(position: Position, points: Points, mirrored: list[int]) -> dict[str, object]:
    factor = STEPS / points.denominator
    return {
        "name": f"{position.multiplicity}{write(letter(position.letter)).striptags()}",
        "symmetry": position.site_symmetry,
        # What sits on a mirror, a centre or a rotoinversion point is its own mirror image.
        "handed": not any(mirrored[place] for place in position.orbit.stabiliser),
        "points": [round(x * factor) for image, _ in points.images for x in image],
        "operations": [place for _, place in points.images],
    }


def written(scene: Scene) -> dict[str, object]:
    """A figure is a row: its kind's place, corners, glide vectors, whether it is innermost, and `Frame.names`."""
    frame, figures, start = scene.frame, scene.figures, opening(scene)
    kinds = {kind: place for place, kind in enumerate(sorted(set(map(kind_of, figures))))}
    mirrored = [int(determinant(operation.matrix) < 0) for operation in frame.entry.group.operations]
    inner = innermost(figures)
    return {
        "steps": STEPS,
        "basis": _basis(scene.metric),
        "periodic": frame.group.family.periodic,
        "corner": _steps([scene.corner]),
        "primed": not frame.has_own_cell,
        "remark": frame.remark,
        "cell": _body(scene.cell),
        "unit": _body(scene.unit),
        "kinds": [kind._asdict() | {"on": kind in start.kinds} for kind in kinds],
        "figures": [
            [kinds[kind_of(f)], _corners(f.section), _steps(f.glides), int(place in inner), *frame.names(f.element)]
            for place, f in enumerate(figures)
        ],
        "mirrored": mirrored,
        "orbits": [_orbit(position, points, mirrored) for position, points in scene.orbits],
        "viewpoint": viewpoint(frame.group)._asdict(),
        "thinned": start.thinned,
        "position": start.position,
    }


def solid_json(entry: Entry) -> Markup:
    """The entry's scene, safe inside a script element."""
    return Markup(json.dumps(written(scene_of(entry)), separators=(",", ":")).replace("<", "\\u003c"))


def solid_script(entry: Entry) -> str:
    """The same as a file of its own. It is a script, since a page opened from a folder may not fetch data."""
    return f"document.currentScript.scene={solid_json(entry)};\n"
