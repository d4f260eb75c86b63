/* Fuzzes the OBJ reader, and the building of the mesh's shells and BVH. */
#include "fuzz/harness.h"

#include "world/mesh/mesh.h"

#include <limits.h>
#include <string.h>

static void check_mesh(const Mesh *mesh)
{
    REQUIRE(mesh->triangle_count > 0, "");
    for (int i = 0; i < mesh->triangle_count; i++) {
        const MeshTriangle *triangle = &mesh->triangles[i];
        REQUIRE(triangle->shell >= MESH_SHEET && triangle->shell < mesh->shell_count, "");
        REQUIRE(isfinite(vec_length2(mesh_normal(mesh, triangle))), "");
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    char text[PATH_MAX];
    snprintf(text, sizeof text,
             "{\"obstacles\": [{\"type\": \"mesh\", \"center\": [0, 0, 0], \"file\": \"%s\"}]}",
             fuzz_file("mesh.obj", bytes, size));
    Error error = {""};
    Scene *scene = NULL;
    if (fuzz_accepted(scene_parse(text, strlen(text), NULL, 0, &scene, &error), &error)) {
        check_mesh(scene_sim(scene)->obstacles[0].mesh);
    } else {
        REQUIRE(strstr(error.message, "mesh.obj") || strstr(error.message, ".scale: "),
                error.message);
    }
    scene_free(scene);
    return 0;
}
