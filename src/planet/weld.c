#include "planet/weld.h"

#include "base/invariant.h"
#include "base/random.h"

#include <stdlib.h>

/*
 * An entry of an open-addressing hash table. The key is a vertex's integer coordinates on the cube
 * at the finest level. No vertex has all three 0, so that marks an empty entry.
 */
typedef struct {
    int32_t x, y, z;
    uint32_t number;
} WeldEntry;

typedef struct {
    WeldEntry *entries;
    size_t capacity;
} WeldTable;

static size_t inner_count(const Weld *weld)
{
    const size_t inner_side = (size_t)weld->def->patch_resolution - 2;
    return inner_side * inner_side;
}

static size_t border_count(const Weld *weld)
{
    return PATCH_SIDES * ((size_t)weld->def->patch_resolution - 1);
}

/* The place among a leaf's `borders`: the first row, the last, and then the ends of the others. */
static size_t border_place(const Weld *weld, VertexHome vertex)
{
    const size_t side = (size_t)weld->def->patch_resolution;
    const size_t column = vertex.index % side;
    const size_t row = vertex.index / side;
    const size_t place = row == 0 ? column
        : row == side - 1         ? side + column
                                  : 2 * side + 2 * (row - 1) + (column > 0);
    return vertex.leaf * border_count(weld) + place;
}

static WeldEntry *find(const WeldTable *table, const PlanetDef *def, PatchKey key, int column,
                       int row)
{
    const Vec3 local = cube_integer_point(patch_vertex(def, key, column, row));
    const Vec3 point =
        vec_scale(basis_to_world(cube_axes(key.face), local), 1 << (def->levels - 1 - key.level));
    const WeldEntry wanted = {(int32_t)point.x, (int32_t)point.y, (int32_t)point.z, UINT32_MAX};
    const uint64_t pair = (uint64_t)(uint32_t)wanted.x << 32 | (uint32_t)wanted.y;
    for (uint64_t i = random_mix(random_mix(pair) + (uint32_t)wanted.z);; i++) {
        WeldEntry *entry = &table->entries[i % table->capacity];
        if (entry->x == 0 && entry->y == 0 && entry->z == 0) {
            *entry = wanted;
        }
        if (entry->x == wanted.x && entry->y == wanted.y && entry->z == wanted.z) {
            return entry;
        }
    }
}

static void number_border(Weld *weld, const WeldTable *table, size_t index)
{
    const Leaf leaf = weld->leaves[index];
    const int cells = weld->def->patch_resolution - 1;
    const size_t first = weld->leaf_count * inner_count(weld);
    for (int row = 0; row <= cells; row++) {
        for (int column = 0; column <= cells; column += row % cells == 0 ? 1 : cells) {
            if ((column + row) % 2 == 1 && leaf_borders_coarser(weld->def, leaf, column, row)) {
                continue;
            }
            const VertexHome home = {(uint32_t)index, (uint32_t)(row * (cells + 1) + column)};
            WeldEntry *entry = find(table, weld->def, leaf.key, column, row);
            if (entry->number == UINT32_MAX) {
                ASSERT(weld->vertex_count - first < table->capacity / 2);
                weld->homes[weld->vertex_count - first] = home;
                entry->number = (uint32_t)weld->vertex_count++;
            }
            weld->borders[border_place(weld, home)] = entry->number;
        }
    }
}

bool weld_build(const PlanetDef *def, const Leaf leaves[], size_t count, Weld *weld)
{
    *weld = (Weld){def, leaves, .leaf_count = count};
    weld->vertex_count = count * inner_count(weld);
    /* Each vertex on a border is shared, so the table is at most half full. */
    const size_t places = count * border_count(weld);
    const WeldTable table = {calloc(places, sizeof(WeldEntry)), places};
    weld->first_triangles = calloc(count + 1, sizeof *weld->first_triangles);
    weld->borders = calloc(places, sizeof *weld->borders);
    weld->homes = calloc(places / 2, sizeof *weld->homes);
    const bool has_room = table.entries != NULL && weld->first_triangles != NULL
        && weld->borders != NULL && weld->homes != NULL;
    for (size_t i = 0; i < count && has_room; i++) {
        ASSERT(i == 0 || leaves[i - 1].key.level <= leaves[i].key.level);
        number_border(weld, &table, i);
        weld->first_triangles[i + 1] =
            weld->first_triangles[i] + leaf_triangle_count(def, leaves[i]);
    }
    free(table.entries);
    return has_room;
}

void weld_free(Weld *weld)
{
    free(weld->first_triangles);
    free(weld->borders);
    free(weld->homes);
}

uint32_t weld_number(const Weld *weld, VertexHome vertex)
{
    const uint32_t cells = (uint32_t)weld->def->patch_resolution - 1;
    const uint32_t column = vertex.index % (cells + 1);
    const uint32_t row = vertex.index / (cells + 1);
    return column == 0 || column == cells || row == 0 || row == cells
        ? weld->borders[border_place(weld, vertex)]
        : vertex.leaf * (uint32_t)inner_count(weld) + (row - 1) * (cells - 1) + column - 1;
}

VertexHome weld_home(const Weld *weld, size_t number)
{
    ASSERT(number < weld->vertex_count);
    const size_t inner = inner_count(weld);
    if (number >= weld->leaf_count * inner) {
        return weld->homes[number - weld->leaf_count * inner];
    }
    const size_t side = (size_t)weld->def->patch_resolution;
    const size_t place = number % inner;
    return (VertexHome){(uint32_t)(number / inner),
                        (uint32_t)((place / (side - 2) + 1) * side + place % (side - 2) + 1)};
}

size_t weld_leaf_of_triangle(const Weld *weld, size_t triangle)
{
    ASSERT(triangle < weld->first_triangles[weld->leaf_count]);
    size_t low = 0;
    size_t high = weld->leaf_count;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(weld->first_triangles[middle] <= triangle ? &low : &high) = middle;
    }
    return low;
}
