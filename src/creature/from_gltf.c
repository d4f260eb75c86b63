#include "creature/from_gltf.h"

#include "creature/skin/body_fit.h"
#include "creature/skin/gltf_meshes.h"
#include "creature/skin/limb_leg.h"
#include "creature/skin/limb_trace.h"
#include "creature/skin/modelled_stance.h"

/* To be taken for a creature, a skin or a rigid leg must be at least this share of its scene. */
#define SMALLEST_SKIN 0.2
#define SHORTEST_RIGID_LEG 0.1

typedef struct {
    const Gltf *gltf;
    Skeleton skeleton;
    Limbs limbs;
    int *numbers; /* The model's number for each of the file's nodes. */
    Arena *arena;
    Arena scratch;
    Error *error;
} Import;

static int number_of(const Import *import, int node)
{
    return node != NO_NODE ? import->numbers[node] : NO_NODE;
}

static Status make_nodes(Import *import, CreatureModel *model)
{
    const Skeleton *skeleton = &import->skeleton;
    const GltfNode *sources = import->gltf->nodes;
    CreatureNode *nodes = arena_zeroed(import->arena, (size_t)skeleton->node_count * sizeof *nodes);
    if (nodes == NULL) {
        return FAIL_MEMORY(import->error);
    }
    for (int i = 0; i < skeleton->node_count; i++) {
        const int source = skeleton->order[i];
        const int parent = skeleton->nodes[source].parent;
        import->numbers[source] = i;
        nodes[i] = (CreatureNode){sources[source].name, number_of(import, parent),
                                  sources[source].local, source};
        if (parent != sources[source].parent) {
            const Affine to_parent = affine_inverse(&sources[parent].world);
            nodes[i].local = affine_compose(&to_parent, &sources[source].world);
        }
    }
    model->nodes = nodes;
    model->node_count = skeleton->node_count;
    const int body = import->limbs.body;
    model->body_node = body != NO_NODE ? import->numbers[body] : 0;
    return TARSUS_OK;
}

/* The tip is under the ankle, and as high above the sole as every other leg's. */
static void make_leg(const Import *import, const Limb *limb, const BodyFit *fit, CreatureLeg *leg)
{
    const int count = limb->bone_count;
    leg->def.bones.count = count;
    for (int i = 0; i < count; i++) {
        leg->nodes[i] = import->numbers[limb->nodes[i]];
        leg->joints[i] = vec_sub(limb->joints[i], fit->centre);
    }
    leg->foot_node = limb->ankle != NO_NODE ? import->numbers[limb->ankle] : leg->nodes[count - 1];
    const Vec3 ankle = limb->joints[count];
    leg->joints[count] = vec_sub(vec(ankle.x, limb->sole + fit->foot_radius, ankle.z), fit->centre);
    const bool is_foreleg = import->limbs.count > 2 && leg->joints[0].z > 0;
    shape_leg(leg, is_foreleg ? -1 : 1);
    leg->has_level_foot =
        limb->ankle != NO_NODE && !is_sprawled(limb->joints[0], ankle, limb->length);
}

static Status make_body(const Import *import, CreatureModel *model)
{
    const Limbs *limbs = &import->limbs;
    CreatureLeg *legs = arena_zeroed(import->arena, (size_t)limbs->count * sizeof *legs);
    if (legs == NULL) {
        return FAIL_MEMORY(import->error);
    }
    const BodyFit fit = fit_body(&import->skeleton, limbs);
    for (int i = 0; i < limbs->count; i++) {
        legs[i].def.source = i;
        make_leg(import, &limbs->items[i], &fit, &legs[i]);
    }
    model->legs = legs;
    model->leg_count = limbs->count;
    model->origin = vec_negate(fit.centre);
    model->body_box = fit.size;
    model->leg_radius = fit.leg_radius;
    model->foot_radius = fit.foot_radius;
    const double height = fit.centre.y - import->skeleton.ground - fit.foot_radius;
    model->height = ease_stance(legs, limbs->count, height, fit.size.y);
    return TARSUS_OK;
}

/* Reads the meshes for this alone, since the order of the model's nodes depends on the survey. */
static Status survey(Import *import, const Basis *rotation)
{
    const Gltf *gltf = import->gltf;
    if (gltf->node_count > MAX_SKELETON_NODES) {
        return FAIL(import->error, TARSUS_ERROR_INPUT,
                    "%s has %d nodes, and a creature may have %d; export the creature alone",
                    gltf->path, gltf->node_count, MAX_SKELETON_NODES);
    }
    import->numbers = arena_zeroed(&import->scratch, MAX_SKELETON_NODES * sizeof *import->numbers);
    if (import->numbers == NULL) {
        return FAIL_MEMORY(import->error);
    }
    for (int i = 0; i < gltf->node_count; i++) {
        import->numbers[i] = i;
    }
    CreatureModel draft = {0};
    TRY(creature_meshes_from_gltf(gltf, import->numbers, &import->scratch, &draft, import->error));
    return skeleton_survey(gltf, draft.meshes, draft.mesh_count, rotation, &import->scratch,
                           &import->skeleton, import->error);
}

static Status import_creature(Import *import, const GltfCreatureOptions *options,
                              CreatureModel *model)
{
    Error *error = import->error;
    TRY(survey(import, &model->rotation));
    TRY(find_limbs(&import->skeleton, options, &import->scratch, &import->limbs, error));
    TRY(make_nodes(import, model));
    TRY(creature_meshes_from_gltf(import->gltf, import->numbers, import->arena, model, error));
    return make_body(import, model);
}

Status creature_from_gltf(const Gltf *gltf, const GltfCreatureOptions *options, Arena *arena,
                          CreatureModel *model, Error *error)
{
    *model =
        (CreatureModel){.gltf = gltf, .rotation = basis_from_euler(vec(0, -options->facing, 0))};
    Import import = {.gltf = gltf, .arena = arena, .error = error};
    const Status status = import_creature(&import, options, model);
    arena_free(&import.scratch);
    return status;
}

double gltf_creature_facing(const CreatureModel *model)
{
    static const char *const head_words[] = {"head", NULL};
    const GltfNode *nodes = model->gltf->nodes;
    const Vec3 centre = basis_to_local(&model->rotation, vec_negate(model->origin));
    for (const GltfNode *node = nodes; node < nodes + model->gltf->node_count; node++) {
        const Vec3 way = vec_sub(node->world.origin, centre);
        const double out = greater(fabs(way.x), fabs(way.z));
        if (name_holds(node->name, head_words) && out > fabs(way.y) / 2
            && out > model->leg_radius * 4) {
            return fabs(way.x) > fabs(way.z) ? copysign(90, way.x) : way.z < 0 ? 180 : 0;
        }
    }
    return 0;
}

/* A level's groups of props can pass for legs, but they are small, or hang from no body. */
static bool stands_on_legs(const Skeleton *skeleton, const Limbs *limbs)
{
    if (limbs->body == NO_NODE) {
        return false;
    }
    for (const Limb *limb = limbs->items; limb < limbs->items + limbs->count; limb++) {
        const double drop = limb->joints[0].y - limb->joints[limb->bone_count].y;
        if (limb->length < SHORTEST_RIGID_LEG * skeleton->size || drop < 0.1 * limb->length) {
            return false;
        }
    }
    return true;
}

static Status judge(Import *import, bool *is_creature)
{
    const Skeleton *skeleton = &import->skeleton;
    TRY(survey(import, &AFFINE_IDENTITY.axes));
    if (skeleton->has_skin) {
        *is_creature = skeleton->size > SMALLEST_SKIN * skeleton->scene_size;
        return TARSUS_OK;
    }
    TRY(find_limbs(skeleton, &(GltfCreatureOptions){0}, &import->scratch, &import->limbs,
                   import->error));
    *is_creature = stands_on_legs(skeleton, &import->limbs);
    return TARSUS_OK;
}

Status gltf_holds_creature(const Gltf *gltf, bool *is_creature, Error *error)
{
    *is_creature = false;
    Import import = {.gltf = gltf, .error = error};
    const Status status = judge(&import, is_creature);
    arena_free(&import.scratch);
    return status == TARSUS_ERROR_INPUT ? TARSUS_OK : status;
}
