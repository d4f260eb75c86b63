/* Fuzzes the readers of XML, URDF and COLLADA, and the search for a robot's legs and stance. */
#include "formats/mesh/collada_read.h"
#include "fuzz/harness.h"

#include <limits.h>
#include <string.h>

static Status check_part(void *context, const Mesh *mesh, const Colour *colour)
{
    (void)context;
    REQUIRE(mesh->triangle_count > 0 && (colour == NULL || vec_is_finite(*colour)), "");
    return TARSUS_OK;
}

static void read_as_collada(const uint8_t *bytes, size_t size)
{
    Arena arena = {0};
    Error error = {""};
    const XmlElement *root = NULL;
    MeshBudget budget = {30000, 10000};
    if (fuzz_accepted(xml_parse("m.dae", (const char *)bytes, size, &arena, &root, &error),
                      &error)) {
        const ColladaRequest request = {"m.dae", &budget, check_part, NULL, &error};
        fuzz_accepted(collada_parse(root, &request), &error);
    }
    arena_free(&arena);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    read_as_collada(bytes, size);
    char text[PATH_MAX];
    snprintf(text, sizeof text, "{\"version\": 2, \"spider\": {\"model\": {\"file\": \"%s\"}}}",
             fuzz_file("robot.urdf", bytes, size));
    fuzz_scene(text, strlen(text), NULL, 0);
    return 0;
}
