#include "render/model/globe_mesh.h"

#include "base/parallel.h"
#include "planet/icosphere.h"
#include "planet/planet.h"
#include "terrain/fresh_water/water_build.h"

#include <stdlib.h>

typedef struct GlobeShading {
    float normal[3];
    uint8_t colour[3];
} GlobeShading;

static Vec3 vertex_of(const void *context, size_t index, Attribute attribute)
{
    const Globe *globe = context;
    const GlobeShading *at = &globe->shading[index];
    switch (attribute) {
    case ATTRIBUTE_NORMAL:
        return vec((double)at->normal[0], (double)at->normal[1], (double)at->normal[2]);
    case ATTRIBUTE_COLOUR:
        return vec(at->colour[0], at->colour[1], at->colour[2]);
    default:
        return globe->positions[index];
    }
}

static size_t icosphere_number(const GridMesh *mesh, GridPlace vertex)
{
    return icosphere_vertex(mesh->cells[0], vertex.grid, vertex.column, vertex.row);
}

/* A face's rows run upwards, and a grid's downwards. */
static FaceVertex on_face(const GridMesh *mesh, GridPlace vertex)
{
    return (FaceVertex){vertex.grid, mesh->cells[0], vertex.column, mesh->cells[1] - vertex.row};
}

static bool cube_rises(const GridMesh *mesh, GridPlace cell)
{
    cell.row++;
    return cube_cell_rises(on_face(mesh, cell));
}

static void lay_out(const PlanetDef *def, GlobeShape shape, int level, Globe *globe)
{
    GridMesh *grids = &globe->grids;
    grids->source = (IndexedMesh){
        .has = {[ATTRIBUTE_POSITION] = true, [ATTRIBUTE_NORMAL] = true, [ATTRIBUTE_COLOUR] = true},
        .vertex = vertex_of,
        .context = globe};
    if (shape == GLOBE_ICOSPHERE) {
        grids->grid_count = ICOSPHERE_RHOMBI;
        grids->cells[0] = grids->cells[1] = 1 << level;
        grids->number = icosphere_number;
        grids->source.vertex_count = icosphere_vertex_count(grids->cells[0]);
        globe->grid_side = ICOSPHERE_EDGE * def->radius;
    } else {
        grids->grid_count = CUBE_FACES;
        grids->cells[0] = grids->cells[1] = planet_cells(def, level);
        grids->rises = cube_rises;
        grids->source.vertex_count = grid_mesh_place_count(grids);
        globe->grid_side = PI / 2 * def->radius;
    }
}

static void cube_directions(const GridMesh *grids, Vec3 directions[])
{
    for (size_t i = 0; i < grids->source.vertex_count; i++) {
        directions[i] = cube_vertex_direction(on_face(grids, grid_mesh_place(grids, i)));
    }
}

/* Moves a batch of vertices from the unit sphere onto the terrain. */
static void raise_batch(void *context, size_t batch, int worker)
{
    const Globe *globe = context;
    const size_t first = batch * MAX_COLOUR_QUERIES;
    const size_t left = globe->grids.source.vertex_count - first;
    const int count = left < MAX_COLOUR_QUERIES ? (int)left : MAX_COLOUR_QUERIES;
    Vec3 *positions = globe->positions + first;
    GlobeShading *shading = globe->shading + first;
    ColourQuery queries[MAX_COLOUR_QUERIES] = {0};
    GroundColour ground[MAX_COLOUR_QUERIES] = {0};
    for (int i = 0; i < count; i++) {
        queries[i] =
            (ColourQuery){positions[i], globe->grid_side / globe->grids.cells[0], &ground[i]};
    }
    planet_colours_at(globe->colours, worker, queries, count);
    for (int i = 0; i < count; i++) {
        positions[i] = vec_scale(positions[i], globe->planet->def.radius + ground[i].height);
        for (int axis = 0; axis < 3; axis++) {
            shading[i].normal[axis] = (float)vec_axis(ground[i].normal, axis);
            shading[i].colour[axis] = to_byte(vec_axis(ground[i].colour, axis));
        }
    }
}

Status globe_build(const TerrainDef *terrain, const Surface *surface, GlobeShape shape, int level,
                   int threads, Globe *globe, Error *error)
{
    *globe = (Globe){0};
    TRY(planet_create(terrain, threads, &globe->planet, error));
    TRY(water_map_of_surface(terrain, surface, threads, &globe->water, error));
    TRY(planet_colours_create(globe->planet, surface, globe->water, threads, &globe->colours,
                              error));
    lay_out(&terrain->planet, shape, level, globe);
    const size_t count = globe->grids.source.vertex_count;
    globe->positions = calloc(count, sizeof *globe->positions);
    globe->shading = calloc(count, sizeof *globe->shading);
    if (globe->positions == NULL || globe->shading == NULL) {
        return FAIL_MEMORY(error);
    }
    if (shape == GLOBE_ICOSPHERE) {
        icosphere_directions(globe->grids.cells[0], globe->positions);
    } else {
        cube_directions(&globe->grids, globe->positions);
    }
    parallel_for((count + MAX_COLOUR_QUERIES - 1) / MAX_COLOUR_QUERIES, threads, raise_batch,
                 globe);
    return planet_colours_check(globe->colours, error);
}

void globe_free(Globe *globe)
{
    water_map_free(globe->water);
    free(globe->shading);
    free(globe->positions);
    planet_colours_free(globe->colours);
    planet_free(globe->planet);
    *globe = (Globe){0};
}

static void triangle_of(const void *context, size_t index, uint32_t corners[3])
{
    const GridMesh *grids = &((const Globe *)context)->grids;
    GridPlace places[3];
    grid_mesh_triangle(grids, index, places);
    for (int i = 0; i < 3; i++) {
        corners[i] = (uint32_t)icosphere_number(grids, places[i]);
    }
}

IndexedMesh globe_icosphere_mesh(const Globe *globe)
{
    IndexedMesh mesh = globe->grids.source;
    mesh.triangle_count = grid_mesh_triangle_count(&globe->grids);
    mesh.triangle = triangle_of;
    return mesh;
}
