#include "render/model/terrain_mesh.h"

static Vec3 vertex_of(const void *context, size_t index, Attribute attribute)
{
    const Landscape *landscape = context;
    const Lattice *lattice = &landscape->field.lattice;
    const size_t row = index / (size_t)lattice->columns;
    const double u = (double)(index % (size_t)lattice->columns) / (lattice->columns - 1);
    const double v = (double)row / (lattice->rows - 1);
    const Vec3 position = vec((u - 0.5) * lattice->size_x, (double)lattice->heights[index],
                              (v - 0.5) * lattice->size_z);
    switch (attribute) {
    case ATTRIBUTE_NORMAL:
        return landscape_normal(landscape, position);
    case ATTRIBUTE_UV:
        return vec(u, v, 0);
    case ATTRIBUTE_COLOUR:
        return landscape_ground_colour(landscape, position, landscape->cell).colour;
    default:
        return position;
    }
}

static void triangle_of(const void *context, size_t index, uint32_t corners[3])
{
    const uint32_t columns = (uint32_t)((const Landscape *)context)->field.lattice.columns;
    const uint32_t cell = (uint32_t)(index / 2);
    const uint32_t first = cell + cell / (columns - 1);
    const uint32_t across = first + columns + 1;
    corners[0] = first;
    corners[1] = index % 2 == 0 ? across : first + columns;
    corners[2] = index % 2 == 0 ? first + 1 : across;
}

IndexedMesh terrain_mesh(const Landscape *landscape)
{
    const size_t columns = (size_t)landscape->field.lattice.columns;
    const size_t rows = (size_t)landscape->field.lattice.rows;
    return (IndexedMesh){.vertex_count = columns * rows,
                         .triangle_count = 2 * (columns - 1) * (rows - 1),
                         .has = {[ATTRIBUTE_POSITION] = true,
                                 [ATTRIBUTE_NORMAL] = true,
                                 [ATTRIBUTE_UV] = true,
                                 [ATTRIBUTE_COLOUR] = true},
                         .vertex = vertex_of,
                         .triangle = triangle_of,
                         .context = landscape};
}
