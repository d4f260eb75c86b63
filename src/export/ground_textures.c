#include "export/ground_textures.h"

#include "base/parallel.h"
#include "formats/image/png_write.h"
#include "render/model/terrain_mesh.h"

#include <stdlib.h>
#include <string.h>

enum { RGB = 3 };

typedef struct {
    const Atlas *atlas;
    const Globe *globe;      /* For a planet, or else */
    const Landscape *detail; /* the flat map, with a vertex for each texel. */
    uint8_t *pixels[GLB_TEXTURE_COUNT];
} TextureBake;

static size_t texel_number(const Atlas *atlas, int column, int row)
{
    return (size_t)row * (size_t)atlas->size[0] + (size_t)column;
}

static void put_texel(const TextureBake *bake, size_t texel, const MeshPoint *point,
                      const GroundColour *ground)
{
    const Vec3 normal = to_tangent_space(point, ground->normal);
    for (int i = 0; i < RGB; i++) {
        const size_t at = RGB * texel + (size_t)i;
        bake->pixels[GLB_COLOUR_TEXTURE][at] = to_byte(vec_axis(ground->colour, i));
        bake->pixels[GLB_NORMAL_TEXTURE][at] =
            to_byte((vec_axis(normal, i) + 1) * (UINT8_MAX / 2.0));
    }
}

static void bake_map_row(void *context, size_t row, int worker)
{
    (void)worker;
    const TextureBake *bake = context;
    const IndexedMesh detail = terrain_mesh(bake->detail);
    AtlasCursor cursor = {0};
    for (int column = 0; column < bake->atlas->size[0]; column++) {
        const size_t texel = texel_number(bake->atlas, column, (int)row);
        const MeshPoint point = atlas_point(bake->atlas, column, (int)row, &cursor);
        const GroundColour ground = {
            .normal = detail.vertex(detail.context, texel, ATTRIBUTE_NORMAL),
            .colour = detail.vertex(detail.context, texel, ATTRIBUTE_COLOUR)};
        put_texel(bake, texel, &point, &ground);
    }
}

static void bake_globe_row(void *context, size_t row, int worker)
{
    const TextureBake *bake = context;
    const Atlas *atlas = bake->atlas;
    const double footprint = bake->globe->grid_side / atlas_span(atlas, 0);
    AtlasCursor cursor = {0};
    MeshPoint points[MAX_COLOUR_QUERIES];
    ColourQuery queries[MAX_COLOUR_QUERIES];
    GroundColour ground[MAX_COLOUR_QUERIES] = {0};
    for (int first = 0; first < atlas->size[0]; first += MAX_COLOUR_QUERIES) {
        const int count = clamp_int(atlas->size[0] - first, 1, MAX_COLOUR_QUERIES);
        for (int i = 0; i < count; i++) {
            points[i] = atlas_point(atlas, first + i, (int)row, &cursor);
            queries[i] = (ColourQuery){points[i].position, footprint, &ground[i]};
        }
        planet_colours_at(bake->globe->colours, worker, queries, count);
        for (int i = 0; i < count; i++) {
            put_texel(bake, texel_number(atlas, first + i, (int)row), &points[i], &ground[i]);
        }
    }
}

typedef struct {
    const uint8_t *pixels;
    size_t row_size;
} BakedImage;

static Status copy_rows(void *context, Rows rows, int worker, void *samples, Error *error)
{
    (void)worker;
    (void)error;
    const BakedImage *image = context;
    memcpy(samples, image->pixels + (size_t)rows.first * image->row_size,
           (size_t)rows.count * image->row_size);
    return TARSUS_OK;
}

static Status encode_png(const uint8_t *pixels, const int size[2], int threads, Buffer *png,
                         Error *error)
{
    BakedImage baked = {pixels, RGB * (size_t)size[0]};
    const StripImage image = {.width = size[0],
                              .height = size[1],
                              .channels = RGB,
                              .sample_size = 1,
                              .threads = parallel_threads(threads),
                              .fill = copy_rows,
                              .context = &baked};
    Writer *writer = calloc(1, sizeof *writer);
    if (writer == NULL) {
        return FAIL_MEMORY(error);
    }
    writer->descriptor = WRITER_TO_MEMORY;
    writer->memory = png;
    const Status status = png_stream_smooth(writer, &image, error);
    writer_flush(writer);
    free(writer);
    return png->failed ? FAIL_MEMORY(error) : status;
}

static Status bake_textures(TextureBake bake, ParallelJob bake_row, int threads,
                            GroundTextures *textures, Error *error)
{
    const int *size = textures->atlas.size;
    Status status = TARSUS_OK;
    bake.atlas = &textures->atlas;
    for (int i = 0; i < GLB_TEXTURE_COUNT; i++) {
        bake.pixels[i] = calloc((size_t)size[0] * (size_t)size[1], RGB);
        status = bake.pixels[i] == NULL ? FAIL_MEMORY(error) : status;
    }
    if (status == TARSUS_OK) {
        parallel_for((size_t)size[1], threads, bake_row, &bake);
    }
    for (int i = 0; i < GLB_TEXTURE_COUNT; i++) {
        if (status == TARSUS_OK) {
            status = encode_png(bake.pixels[i], size, threads, &textures->pngs[i], error);
        }
        free(bake.pixels[i]);
    }
    return status;
}

Status ground_textures_of_map(const TerrainDef *terrain, const Landscape *landscape, int side,
                              int threads, GroundTextures *textures, Error *error)
{
    const Lattice *coarse = &landscape->field.lattice;
    const GridMesh grid = {terrain_mesh(landscape), 1,
                           .cells = {coarse->columns - 1, coarse->rows - 1}};
    const double per_unit = side / greater(coarse->size_x, coarse->size_z);
    TerrainDef fine = *terrain;
    fine.resolution[0] = clamp_int((int)round(coarse->size_x * per_unit), 2, side);
    fine.resolution[1] = clamp_int((int)round(coarse->size_z * per_unit), 2, side);
    *textures = (GroundTextures){.atlas = atlas_of_map(&grid, fine.resolution)};

    Lattice lattice = {0};
    Landscape detail = {0};
    Status status = lattice_build(&fine, threads, &lattice, error);
    if (status == TARSUS_OK) {
        status = landscape_build(&fine, &lattice, landscape->surface, threads, &detail, error);
    }
    if (status == TARSUS_OK) {
        status =
            bake_textures((TextureBake){.detail = &detail}, bake_map_row, threads, textures, error);
    }
    landscape_free(&detail);
    lattice_free(&lattice);
    return status;
}

Status ground_textures_of_globe(const Globe *globe, int side, int threads, GroundTextures *textures,
                                Error *error)
{
    *textures = (GroundTextures){.atlas = atlas_of_globe(&globe->grids, side)};
    TRY(bake_textures((TextureBake){.globe = globe}, bake_globe_row, threads, textures, error));
    return planet_colours_check(globe->colours, error);
}

void ground_textures_free(GroundTextures *textures)
{
    for (int i = 0; i < GLB_TEXTURE_COUNT; i++) {
        buffer_free(&textures->pngs[i]);
    }
}
