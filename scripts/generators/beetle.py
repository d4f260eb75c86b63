#!/usr/bin/env python3
"""Prints scenes/beetle.gltf: a skinned beetle with six legs, two antennae and one small texture.

    scripts/generators/beetle.py > scenes/beetle.gltf

Every part is a tube through a row of rings. The beetle faces +Z and stands on y = 0.
"""
import base64
import json
import math
import struct
import sys
import zlib
from typing import Any, NamedTuple, Sequence

Point = tuple[float, float, float]

TEXTURE_SIZE = 128
SHELL, LIMB = 0, 1  # The materials.


class Ring(NamedTuple):
    centre: Point
    radius: float
    joints: tuple[int, int]  # Each has half of the weight.


def along(a: Point, b: Point, t: float) -> Point:
    return (a[0] + b[0] * t, a[1] + b[1] * t, a[2] + b[2] * t)


def cross(a: Point, b: Point) -> Point:
    return (a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0])


def unit(a: Point) -> Point:
    return along((0, 0, 0), a, 1 / math.hypot(*a))


class Surface:
    """The vertices and triangles of one material."""

    def __init__(self) -> None:
        self.positions: list[float] = []
        self.uvs: list[int] = []
        self.joints: list[int] = []
        self.weights: list[int] = []
        self.corners: list[int] = []

    def add_tube(self, rings: Sequence[Ring], sides: int, flatness: float = 1) -> None:
        first = len(self.positions) // 3
        across = unit(cross((0, 1, 0), along(rings[-1].centre, rings[0].centre, -1)))
        for i, ring in enumerate(rings):
            ahead = along(rings[min(i + 1, len(rings) - 1)].centre, rings[max(i - 1, 0)].centre, -1)
            up = unit(cross(ahead, across))
            for side in range(sides + 1):
                angle = math.tau * side / sides
                point = along(ring.centre, across, ring.radius * math.sin(angle))
                point = along(point, up, -flatness * ring.radius * math.cos(angle))
                self.positions += [round(value * 1024) / 1024 for value in point]
                self.uvs += [65535 * side // sides, 65535 * i // (len(rings) - 1)]
                a, b = ring.joints
                self.joints += [a, 0, 0, 0] if a == b else [a, b, 0, 0]
                self.weights += [255, 0, 0, 0] if a == b else [128, 127, 0, 0]
                if i > 0 and side > 0:
                    here = first + i * (sides + 1) + side
                    back = here - sides - 1
                    self.corners += [back - 1, back, here, back - 1, here, here - 1]


class Beetle:
    def __init__(self) -> None:
        self.nodes: list[dict[str, Any]] = []
        self.places: list[Point] = []
        self.surfaces = [Surface(), Surface()]

    def add_joint(self, name: str, parent: int | None, place: Point) -> int:
        offset = place if parent is None else along(place, self.places[parent], -1)
        self.nodes.append({"name": name, "translation": [round(value, 4) for value in offset]})
        self.places.append(place)
        if parent is not None:
            self.nodes[parent].setdefault("children", []).append(len(self.nodes) - 1)
        return len(self.nodes) - 1

    def add_blob(self, material: int, joint: int, centre: Point, radius: float, length: float) -> None:
        angles = [math.pi * i / 8 for i in range(9)]
        rings = [Ring(along(centre, (0, 0, length / 2), -math.cos(angle)), radius * math.sin(angle),
                      (joint, joint)) for angle in angles]
        self.surfaces[material].add_tube(rings, 12 if material == SHELL else 8, 0.68)

    def add_limb(self, names: Sequence[str], parent: int, points: Sequence[Point], radius: float) -> None:
        """A joint at each point but the last, which is the tip."""
        rings: list[Ring] = []
        for i, name in enumerate(names):
            joint = self.add_joint(name, parent, points[i])
            bone = along(points[i + 1], points[i], -1)
            rings.append(Ring(points[i], 0.7 * radius, (parent, joint)))
            rings.append(Ring(along(points[i], bone, 0.3), radius, (joint, joint)))
            rings.append(Ring(along(points[i], bone, 0.85), 0.65 * radius, (joint, joint)))
            parent, radius = joint, 0.72 * radius
        rings.append(Ring(points[-1], 0, (parent, parent)))
        self.surfaces[LIMB].add_tube(rings, 5)


def build() -> Beetle:
    beetle = Beetle()
    thorax = beetle.add_joint("thorax", None, (0, 1.5, 0.9))
    abdomen = beetle.add_joint("abdomen", thorax, (0, 1.5, 0.3))
    head = beetle.add_joint("head", thorax, (0, 1.5, 1.6))
    beetle.add_blob(SHELL, abdomen, (0, 1.7, -0.8), 1.25, 3.4)
    beetle.add_blob(LIMB, thorax, (0, 1.6, 1.05), 0.9, 1.5)
    beetle.add_blob(LIMB, head, (0, 1.5, 1.95), 0.55, 1)
    for side, sign in (("L", 1), ("R", -1)):
        for name, parent, z, splay in (("front", thorax, 1.1, 40), ("middle", abdomen, 0, 0),
                                       ("hind", abdomen, -1.1, -40)):
            out = (sign * math.cos(math.radians(splay)), 0, math.sin(math.radians(splay)))
            points = [along((0.65 * sign, y, z), out, reach)
                      for reach, y in ((0, 1.35), (1.3, 2.25), (2.3, 1.1), (2.75, 0))]
            beetle.add_limb([f"{name}_{bone}.{side}" for bone in ("femur", "tibia", "tarsus")],
                            parent, points, 0.19)
        beetle.add_limb([f"antenna_{i}.{side}" for i in (1, 2)], head,
                        [(0.2 * sign, 1.65, 2.25), (0.5 * sign, 2.15, 2.7), (0.95 * sign, 2.2, 3.2)], 0.06)
    return beetle


def texel(x: int, y: int) -> int:
    """1 on the seam between the wing cases and on their spots, and 0 elsewhere."""
    from_seam = abs(x + 0.5 - TEXTURE_SIZE / 2)
    spots = ((12, 36), (14, 76), (26, 56))
    return int(from_seam < 2 or any(math.hypot(from_seam - u, y - v) < 7 for u, v in spots))


def texture() -> bytes:
    def chunk(kind: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    rows = b"".join(bytes([0] + [texel(x, y) for x in range(TEXTURE_SIZE)]) for y in range(TEXTURE_SIZE))
    return (b"\x89PNG\r\n\x1a\n"
            + chunk(b"IHDR", struct.pack(">2I5B", TEXTURE_SIZE, TEXTURE_SIZE, 8, 3, 0, 0, 0))
            + chunk(b"PLTE", bytes([255, 255, 255, 30, 30, 30]))
            + chunk(b"IDAT", zlib.compress(rows, 9)) + chunk(b"IEND", b""))


class Arrays:
    """One buffer, with a view and an accessor for each array in it."""

    def __init__(self) -> None:
        self.data = b""
        self.views: list[dict[str, Any]] = []
        self.accessors: list[dict[str, Any]] = []

    def add(self, values: Sequence[float], code: str, kind: str, **more: Any) -> int:
        packed = struct.pack(f"<{len(values)}{code}", *values)
        width = {"SCALAR": 1, "VEC2": 2, "VEC3": 3, "VEC4": 4, "MAT4": 16}[kind]
        self.accessors.append({"bufferView": len(self.views), "type": kind, "count": len(values) // width,
                               "componentType": {"B": 5121, "H": 5123, "f": 5126}[code], **more})
        self.views.append({"buffer": 0, "byteOffset": len(self.data), "byteLength": len(packed)})
        self.data += packed + bytes(-len(packed) % 4)
        return len(self.accessors) - 1

    def add_primitive(self, surface: Surface, material: int) -> dict[str, Any]:
        axes = [surface.positions[axis::3] for axis in range(3)]
        attributes = {
            "POSITION": self.add(surface.positions, "f", "VEC3", min=[*map(min, axes)], max=[*map(max, axes)]),
            "JOINTS_0": self.add(surface.joints, "B", "VEC4"),
            "WEIGHTS_0": self.add(surface.weights, "B", "VEC4", normalized=True)}
        if material == SHELL:
            attributes["TEXCOORD_0"] = self.add(surface.uvs, "H", "VEC2", normalized=True)
        return {"attributes": attributes, "indices": self.add(surface.corners, "H", "SCALAR"),
                "material": material}


def data_uri(kind: str, data: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(data).decode()}"


def document(beetle: Beetle) -> dict[str, list[Any]]:
    arrays = Arrays()
    primitives = [arrays.add_primitive(surface, i) for i, surface in enumerate(beetle.surfaces)]
    inverse_binds = [value for x, y, z in beetle.places
                     for value in (1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -x, -y, -z, 1)]
    joint_count = len(beetle.nodes)
    gloss = {"metallicFactor": 0, "roughnessFactor": 0.35}
    return {
        "scenes": [{"nodes": [0, joint_count]}],
        "nodes": beetle.nodes + [{"name": "beetle", "mesh": 0, "skin": 0}],
        "skins": [{"joints": [*range(joint_count)], "inverseBindMatrices": arrays.add(inverse_binds, "f", "MAT4")}],
        "meshes": [{"name": "beetle", "primitives": primitives}],
        "materials": [
            {"name": "shell", "pbrMetallicRoughness": {
                "baseColorFactor": [0.7, 0.05, 0.02, 1], "baseColorTexture": {"index": 0}, **gloss}},
            {"name": "limbs", "pbrMetallicRoughness": {"baseColorFactor": [0.04, 0.03, 0.03, 1], **gloss}}],
        "textures": [{"source": 0}],
        "images": [{"name": "spots", "uri": data_uri("image/png", texture())}],
        "accessors": arrays.accessors,
        "bufferViews": arrays.views,
        "buffers": [{"byteLength": len(arrays.data), "uri": data_uri("application/octet-stream", arrays.data)}]}


def main() -> None:
    lists = [f' "{key}": [\n  ' + ",\n  ".join(map(json.dumps, items)) + "]"
             for key, items in document(build()).items()]
    sys.stdout.write('{"asset": {"version": "2.0", "generator": "scripts/generators/beetle.py"}, "scene": 0,\n'
                     + ",\n".join(lists) + "}\n")


if __name__ == "__main__":
    main()
