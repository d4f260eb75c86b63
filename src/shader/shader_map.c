#include "shader/shader_map.h"

#include "shader/source_text.h"
#include "terrain/baked/grid_field.h"

#include <string.h>

/* A cube's faces lie side by side, one axis after another, with the negative ones below. */
enum { FACES_ACROSS = 3, FACES_DOWN = 2 };

/* A place this many cells off a map is as good as any further, and leaves an int room to move. */
#define FAR_OFF 0x1p30

static bool is_cube(const Raster *raster)
{
    return raster->grid != NULL && raster->grid->topology == GRID_CUBE;
}

void shader_map_lay_out(ShaderMap *map)
{
    const Raster *raster = map->raster;
    map->border = (raster->is_cubic ? 1 : 0) + (is_cube(raster) ? 1 : 0);
    if (is_cube(raster)) {
        map->columns = FACES_ACROSS * (raster->grid->columns + 2 * map->border);
        map->rows = FACES_DOWN * (raster->grid->rows + 2 * map->border);
    } else {
        map->columns = raster->columns + 2 * map->border;
        map->rows = raster->rows + 2 * map->border;
    }
}

static double texel_at(const ShaderMap *map, int column, int row)
{
    const Raster *raster = map->raster;
    if (raster->grid == NULL) {
        const float sample = raster->samples[(size_t)row * (size_t)map->columns + (size_t)column];
        return raster->gain * (double)sample + raster->bias;
    }
    const int width = map->columns / (is_cube(raster) ? FACES_ACROSS : 1);
    const int height = map->rows / (is_cube(raster) ? FACES_DOWN : 1);
    return grid_field_near(raster->grid, raster->samples,
                           FACES_DOWN * (column / width) + row / height,
                           column % width - map->border, row % height - map->border);
}

void shader_map_write(const ShaderMap *map, Writer *writer)
{
    for (int row = 0; row < map->rows; row++) {
        for (int column = 0; column < map->columns; column++) {
            const float texel = (float)texel_at(map, column, row);
            uint32_t bits = 0;
            memcpy(&bits, &texel, sizeof bits);
            char *bytes = writer_reserve(writer, sizeof bits);
            for (size_t i = 0; i < sizeof bits; i++) {
                bytes[i] = (char)(bits >> (CHAR_BIT * i));
            }
            writer_advance(writer, bytes + sizeof bits);
        }
    }
}

static void add_flat_read(Buffer *out, const ShaderMap *map, const TerrainDef *terrain,
                          const Positions *positions, const char *p)
{
    const int cells[2] = {map->raster->columns - 1, map->raster->rows - 1};
    double middle[2];
    double rates[2];
    for (int i = 0; i < 2; i++) {
        const int axis = 2 * i;
        const double extent = i == 0 ? 1 : map_depth(terrain);
        const double share = 0.5 + positions->offset[axis] / extent;
        middle[i] =
            clamp(cells[i] * (terrain->tileable ? share - floor(share) : share), -FAR_OFF, FAR_OFF);
        rates[i] = cells[i] * positions->factor[axis] / extent;
    }
    buffer_add(out, "tarsus_read_flat%s(tarsus_map_%s, ivec2(%d, %d),\n        %s, %s, %s)",
               map->raster->is_cubic ? "_cubic" : "", map->name.text, cells[0], cells[1],
               place_literals(middle, 2).text, p, rate_literals(rates, 2).text);
}

static void add_round_read(Buffer *out, const ShaderMap *map, const char *p)
{
    if (is_cube(map->raster)) {
        buffer_add(out, "tarsus_read_cube%s(tarsus_map_%s, %d, %s)",
                   map->raster->is_cubic ? "_cubic" : "", map->name.text,
                   map->raster->grid->columns, p);
    } else {
        buffer_add(out, "tarsus_read_globe(tarsus_map_%s, ivec2(%d, %d), %s)", map->name.text,
                   map->columns - 1, map->rows - 1, p);
    }
}

void shader_map_add_read(Buffer *out, const ShaderMap *map, const TerrainDef *terrain,
                         const Positions *positions, const char *p)
{
    if (is_planet(terrain)) {
        add_round_read(out, map, moved_point(p, positions).text);
    } else {
        add_flat_read(out, map, terrain, positions, p);
    }
}
