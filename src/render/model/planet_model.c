#include "render/model/planet_model.h"

#include "formats/gltf/glb_write.h"

static Vec3 vertex_of(const void *mesh, size_t vertex, Attribute attribute)
{
    size_t i = 0;
    const PatchData patch = planet_mesh_vertex(mesh, vertex, &i);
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

static void triangle_of(const void *mesh, size_t triangle, uint32_t corners[3])
{
    planet_mesh_triangle(mesh, triangle, corners);
}

Status planet_model(const TerrainDef *terrain, const Surface *surface, PlanetMeshDetail detail,
                    int threads, PlanetMesh **mesh, IndexedMesh *model, Error *error)
{
    Planet *planet = NULL;
    TRY(planet_create(terrain, threads, &planet, error));
    ColourGraphs graphs;
    Status status = colour_graphs_create(planet, surface, threads, &graphs, error);
    if (status == TARSUS_OK) {
        status = detail.viewer_count > 0
            ? planet_mesh_around(&graphs, detail.viewers, detail.viewer_count, threads, mesh, error)
            : planet_mesh_of_level(&graphs, detail.level, threads, mesh, error);
    }
    colour_graphs_free(&graphs);
    planet_free(planet);
    TRY(status);
    *model = (IndexedMesh){
        .vertex_count = planet_mesh_vertex_count(*mesh),
        .triangle_count = planet_mesh_triangle_count(*mesh),
        .has = {[ATTRIBUTE_POSITION] = true, [ATTRIBUTE_NORMAL] = true, [ATTRIBUTE_COLOUR] = true},
        .vertex = vertex_of,
        .triangle = triangle_of,
        .context = *mesh};
    if (detail.viewer_count > 0) {
        const Vec3 up = vec_unit_or(detail.viewers[0], vec(0, 0, 0));
        model->origin = glb_anchor_near(vec_scale(up, terrain->planet.radius));
    }
    return TARSUS_OK;
}
