/*
 * Fuzzes the glTF reader, which knows a .glb by its bytes, the building of the mesh's shells and
 * BVH, and the search for a creature in the model.
 */
#include "creature/from_gltf.h"
#include "fuzz/harness.h"
#include "walker/rig/spider.h"

#include <stdlib.h>

static void check_leg(const CreatureModel *model, const CreatureLeg *leg)
{
    const Bones *bones = &leg->def.bones;
    REQUIRE(bones->count >= MIN_BONES && bones->count <= MAX_HINGES, "");
    REQUIRE(isfinite(bones_reach(bones)) && bones_reach(bones) > 0, "");
    REQUIRE(vec_is_finite(leg->def.pole) && vec_is_finite(leg->def.rest), "");
    for (int i = 0; i < bones->count; i++) {
        REQUIRE(leg->nodes[i] >= 0 && leg->nodes[i] < model->node_count, "");
    }
    for (int i = 0; i < leg->def.chain.count; i++) {
        const Hinge *hinge = &leg->def.chain.hinges[i];
        REQUIRE(hinge->min < hinge->max && fabs(vec_length(hinge->axis) - 1) < 1e-6, "");
    }
}

static void check_creature(const CreatureModel *model)
{
    REQUIRE(model->leg_count >= 2 && model->leg_count <= MAX_LEGS, "");
    REQUIRE(vec_is_finite(model->body_box) && model->leg_radius >= 0 && model->foot_radius >= 0,
            "");
    for (int i = 0; i < model->node_count; i++) {
        REQUIRE(model->nodes[i].parent < i, "");
    }
    for (int i = 0; i < model->leg_count; i++) {
        check_leg(model, &model->legs[i]);
    }
}

static void fuzz_creature(const uint8_t *bytes, size_t size)
{
    char *text = fuzz_text(bytes, size);
    Error error = {""};
    Gltf gltf;
    Arena arena = {0};
    CreatureModel model;
    if (fuzz_accepted(gltf_parse("creature.gltf", text, size, &gltf, &error), &error)
        && fuzz_accepted(
            creature_from_gltf(&gltf, &(GltfCreatureOptions){0}, &arena, &model, &error), &error)) {
        check_creature(&model);
    }
    arena_free(&arena);
    gltf_free(&gltf);
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    fuzz_mesh("mesh.gltf", bytes, size);
    fuzz_creature(bytes, size);
    return 0;
}
