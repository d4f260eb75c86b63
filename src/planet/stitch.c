#include "planet/stitch.h"

#include "base/invariant.h"

static const int steps[PATCH_NEIGHBOURS][2] = {{-1, 0},  {1, 0},  {0, -1}, {0, 1},
                                               {-1, -1}, {1, -1}, {-1, 1}, {1, 1}};

bool patch_neighbour(PatchKey key, int which, PatchKey *neighbour)
{
    ASSERT(which >= 0 && which < PATCH_NEIGHBOURS);
    /* A patch's middle is a vertex of a lattice with two cells to a patch. */
    const int cells = 2 << key.level;
    FaceVertex middle = {key.face, cells, 2 * (key.column + steps[which][0]) + 1,
                         2 * (key.row + steps[which][1]) + 1};
    const int outside =
        (middle.column < 0 || middle.column > cells) + (middle.row < 0 || middle.row > cells);
    middle = outside == 1 ? cube_fold(middle) : middle;
    *neighbour = (PatchKey){middle.face, key.level, middle.column / 2, middle.row / 2};
    return outside < 2;
}

static bool is_towards(int step, int index, int cells)
{
    return step == 0 || index == (step < 0 ? 0 : cells);
}

bool leaf_borders_coarser(const PlanetDef *def, Leaf leaf, int column, int row)
{
    const int cells = def->patch_resolution - 1;
    for (int i = 0; leaf.coarser >> i != 0; i++) {
        if ((leaf.coarser >> i & 1) != 0 && is_towards(steps[i][0], column, cells)
            && is_towards(steps[i][1], row, cells)) {
            return true;
        }
    }
    return false;
}

size_t leaf_triangle_count(const PlanetDef *def, Leaf leaf)
{
    const size_t cells = (size_t)def->patch_resolution - 1;
    size_t count = 2 * cells * cells;
    for (int side = 0; side < PATCH_SIDES; side++) {
        count -= (leaf.coarser >> side & 1) * cells / 2;
    }
    return count;
}

/*
 * An unused vertex is replaced by the next one towards the nearer corner, which leaves no sliver
 * there.
 */
static uint32_t vertex_for(const PlanetDef *def, Leaf leaf, int column, int row)
{
    const int side = def->patch_resolution;
    if (leaf_borders_coarser(def, leaf, column, row)) {
        column += column % 2 * (2 * column < side ? -1 : 1);
        row += row % 2 * (2 * row < side ? -1 : 1);
    }
    return (uint32_t)(row * side + column);
}

static uint32_t *put_triangle(uint32_t *corners, uint32_t a, uint32_t b, uint32_t c)
{
    if (a != b && b != c && c != a) {
        *corners++ = a;
        *corners++ = b;
        *corners++ = c;
    }
    return corners;
}

void leaf_triangles(const PlanetDef *def, Leaf leaf, uint32_t *corners)
{
    const int cells = def->patch_resolution - 1;
    const uint32_t *first = corners;
    for (int row = 0; row < cells; row++) {
        for (int column = 0; column < cells; column++) {
            const uint32_t near[] = {vertex_for(def, leaf, column, row),
                                     vertex_for(def, leaf, column + 1, row)};
            const uint32_t far[] = {vertex_for(def, leaf, column, row + 1),
                                    vertex_for(def, leaf, column + 1, row + 1)};
            const bool rises = cube_cell_rises(patch_vertex(def, leaf.key, column, row));
            corners = put_triangle(corners, near[0], near[1], far[rises]);
            corners = put_triangle(corners, far[1], far[0], near[!rises]);
        }
    }
    ASSERT((size_t)(corners - first) == 3 * leaf_triangle_count(def, leaf));
}
