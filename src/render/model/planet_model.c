#include "render/model/planet_model.h"

static Vec3 vertex_of(const void *shell, size_t vertex, Attribute attribute)
{
    size_t i = 0;
    const PatchData patch = planet_mesh_vertex(shell, vertex, &i);
    switch (attribute) {
    case ATTRIBUTE_NORMAL:
        return vec((double)patch.normals[i][0], (double)patch.normals[i][1],
                   (double)patch.normals[i][2]);
    case ATTRIBUTE_COLOUR:
        return vec(patch.colours[i][0], patch.colours[i][1], patch.colours[i][2]);
    default:
        return patch.positions[i];
    }
}

static void triangle_of(const void *shell, size_t triangle, uint32_t corners[3])
{
    planet_mesh_triangle(shell, triangle, corners);
}

Status planet_model(const TerrainDef *terrain, const Surface *surface, Detail detail, int threads,
                    PlanetMesh **shell, IndexedMesh *model, Error *error)
{
    Planet *planet = NULL;
    TRY(planet_create(terrain, threads, &planet, error));
    ColourGraphs palette;
    Status status = colour_graphs_create(planet, surface, threads, &palette, error);
    if (status == TARSUS_OK) {
        status = detail.viewer_count > 0
            ? planet_mesh_around(&palette, detail.viewers, detail.viewer_count, threads, shell,
                                 error)
            : planet_mesh_of_level(&palette, detail.level, threads, shell, error);
    }
    colour_graphs_free(&palette);
    planet_free(planet);
    TRY(status);
    *model = (IndexedMesh){
        .vertex_count = planet_mesh_vertex_count(*shell),
        .triangle_count = planet_mesh_triangle_count(*shell),
        .has = {[ATTRIBUTE_POSITION] = true, [ATTRIBUTE_NORMAL] = true, [ATTRIBUTE_COLOUR] = true},
        .vertex = vertex_of,
        .triangle = triangle_of,
        .context = *shell};
    return TARSUS_OK;
}
