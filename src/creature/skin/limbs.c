#include "creature/skin/limbs.h"

#include "base/buffer.h"
#include "base/spelling.h"
#include "creature/skin/limb_trace.h"
#include "walker/rig/spider.h"

#include <string.h>

/* Shares of the stature: flesh this low is near the ground, or on it; a hip this low is a toe's. */
#define NEAR_GROUND 0.25
#define ON_GROUND 0.05
#define LOWEST_HIP 0.3

/* No leg is shorter than this share of the longest. */
#define SHORTEST_LEG 0.35

/* Limbs are alike if their lengths, or their hips in a mirror, differ by less than this share. */
#define LIKENESS 0.25
#define SAMENESS 0.005

enum { MIN_LIMBS = 2, MAX_CANDIDATES = 512, MAX_LISTED = 12 };

#define FEET_KEY "spider.model.feet"

static const char *const leg_words[] = {"leg", "foot", "thigh", "shin", "femur", "tibia", NULL};
static const char *const other_words[] = {"tail", "antenn", "fang", "palp",  "wing", "arm",
                                          "claw", "pincer", "jaw",  "trunk", "neck", NULL};

/* Gives each limb its top: the highest node that leads to its end and to no other. */
static void find_tops(const Skeleton *skeleton, Limbs *limbs)
{
    const SkeletonNode *nodes = skeleton->nodes;
    int ends_under[MAX_SKELETON_NODES] = {0};
    for (int i = 0; i < limbs->count; i++) {
        for (int node = limbs->items[i].end; node != NO_NODE; node = nodes[node].parent) {
            ends_under[node]++;
        }
    }
    limbs->body = NO_NODE;
    for (Limb *limb = limbs->items; limb < limbs->items + limbs->count; limb++) {
        int top = limb->end;
        while (nodes[top].parent != NO_NODE && ends_under[nodes[top].parent] == 1) {
            top = nodes[top].parent;
        }
        if (top != limb->top) {
            limb->top = top;
            trace_limb(skeleton, limb);
        }
    }
    for (int i = 0; i < skeleton->node_count; i++) {
        limbs->body =
            ends_under[skeleton->order[i]] == limbs->count ? skeleton->order[i] : limbs->body;
    }
}

static bool is_named(const Skeleton *skeleton, const Limb *limb, const char *const words[])
{
    for (int i = 0; i < limb->bone_count; i++) {
        if (name_holds(skeleton->nodes[limb->nodes[i]].name, words)) {
            return true;
        }
    }
    return false;
}

/* Whether the two are side by side and of about one length, or anywhere and of just one length. */
static bool are_twins(const Limb *a, const Limb *b)
{
    const Vec3 hips = vec_sub(a->joints[0], b->joints[0]);
    const Vec3 feet = vec_sub(a->joints[a->bone_count], b->joints[b->bone_count]);
    const double length = lesser(a->length, b->length);
    const bool side_by_side =
        fabs(hips.y) + fabs(hips.z) < LIKENESS * length && fabs(feet.x) > fabs(feet.z);
    return fabs(a->length - b->length) < (side_by_side ? LIKENESS : SAMENESS) * length;
}

/* How far the foot is from under the hip. */
static double spread_of(const Limb *limb)
{
    return vec_length(
        vec_flatten(vec_sub(limb->joints[limb->bone_count], limb->joints[0]), vec(0, 1, 0)));
}

static bool are_alike(const Limb *a, const Limb *b)
{
    const double near = LIKENESS * greater(a->length, b->length);
    return a->bone_count == b->bone_count && fabs(a->length - b->length) < near
        && fabs(spread_of(a) - spread_of(b)) < near;
}

static bool has_match(const Limbs *limbs, const Limb *limb,
                      bool (*match)(const Limb *, const Limb *))
{
    for (const Limb *other = limbs->items; other < limbs->items + limbs->count; other++) {
        if (other != limb && match(limb, other)) {
            return true;
        }
    }
    return false;
}

/* Reasons why a limb is no leg. The later ones are the surer, and are acted on first. */
typedef enum { NO_DOUBT, TOO_SHORT, ODD_ONE_OUT, TOE, STUB } Doubt;

static Doubt doubt_about(const Skeleton *skeleton, const Limbs *limbs, const Limb *limb)
{
    if (limb->bone_count < MIN_BONES) {
        return STUB;
    }
    if (limb->joints[0].y < skeleton->ground + LOWEST_HIP * skeleton->stature
        && limbs->count > MIN_LIMBS) {
        return TOE;
    }
    const bool has_twin = has_match(limbs, limb, are_twins);
    if (!is_named(skeleton, limb, leg_words)) {
        const bool hangs = limb->sole > skeleton->ground + ON_GROUND * skeleton->stature;
        if (is_named(skeleton, limb, other_words)
                ? hangs || !has_twin
                : !has_twin && !has_match(limbs, limb, are_alike)) {
            return ODD_ONE_OUT;
        }
    }
    for (int i = 0; i < limbs->count; i++) {
        if (limb->length < SHORTEST_LEG * limbs->items[i].length) {
            return TOO_SHORT;
        }
    }
    return NO_DOUBT;
}

/*
 * Drops the most doubtful limb, and of equals the one furthest off the ground. They go one at a
 * time because the last toe of a foot, once it is alone, is traced up to the hip as a leg.
 */
static bool drop_a_limb(const Skeleton *skeleton, Limbs *limbs)
{
    Limb *worst = NULL;
    Doubt most = NO_DOUBT;
    for (Limb *limb = limbs->items; limb < limbs->items + limbs->count; limb++) {
        const Doubt doubt = doubt_about(skeleton, limbs, limb);
        if (doubt > most || (doubt == most && worst != NULL && limb->sole > worst->sole)) {
            most = doubt;
            worst = limb;
        }
    }
    if (worst != NULL) {
        limbs->count--;
        memmove(worst, worst + 1, (size_t)(limbs->items + limbs->count - worst) * sizeof *worst);
    }
    return worst != NULL;
}

static void add_limb(Limbs *limbs, int end)
{
    limbs->items[limbs->count++] = (Limb){.end = end, .top = NO_NODE};
}

/* Starts a limb at each node with flesh below `level` that has no such node under it. */
static void add_ends_below(const Skeleton *skeleton, double level, Limbs *limbs)
{
    bool leads_on[MAX_SKELETON_NODES] = {false};
    const SkeletonNode *nodes = skeleton->nodes;
    for (int i = 0; i < skeleton->node_count; i++) {
        if (nodes[i].parent != NO_NODE && nodes[i].branch_bottom < level) {
            leads_on[nodes[i].parent] = true;
        }
    }
    limbs->count = 0;
    for (int i = 0; i < skeleton->node_count && limbs->count < MAX_CANDIDATES; i++) {
        if (nodes[i].bottom < level && !leads_on[i]) {
            add_limb(limbs, i);
        }
    }
}

/* Fails with `fault`, and the ends of the skeleton's branches from the lowest up. */
static Status refuse(const Skeleton *skeleton, const char *fault, Limbs *limbs, Error *error)
{
    add_ends_below(skeleton, HUGE_VAL, limbs);
    Buffer names = {0};
    for (int listed = 0; listed < MAX_LISTED && limbs->count > 0; listed++) {
        Limb *lowest = limbs->items;
        for (Limb *limb = limbs->items; limb < limbs->items + limbs->count; limb++) {
            lowest = skeleton->nodes[limb->end].bottom < skeleton->nodes[lowest->end].bottom
                ? limb
                : lowest;
        }
        buffer_add(&names, "%s\"%.40s\"", listed > 0 ? ", " : "",
                   skeleton->nodes[lowest->end].name);
        *lowest = limbs->items[--limbs->count];
    }
    error_set(error,
              "%s: %s; set " FEET_KEY " to the last node of each leg. From the lowest up, its "
              "branches end at %s%s",
              skeleton->path, fault, buffer_text(&names), limbs->count > 0 ? " and others" : "");
    buffer_free(&names);
    return TARSUS_ERROR_INPUT;
}

static Status find_by_shape(const Skeleton *skeleton, Limbs *limbs, Error *error)
{
    add_ends_below(skeleton, skeleton->ground + NEAR_GROUND * skeleton->stature, limbs);
    do {
        find_tops(skeleton, limbs);
    } while (drop_a_limb(skeleton, limbs));
    if (limbs->count < MIN_LIMBS) {
        return refuse(skeleton, "no two legs of at least two bones reach the ground", limbs, error);
    }
    return limbs->count <= MAX_LEGS
        ? TARSUS_OK
        : refuse(skeleton, "more limbs reach the ground than a creature may have legs", limbs,
                 error);
}

static Status add_named_limb(const Skeleton *skeleton, const char *name, Limbs *limbs, Error *error)
{
    Suggestion suggestion = {.typed = name};
    for (int node = 0; node < skeleton->node_count; node++) {
        if (strcmp(skeleton->nodes[node].name, name) == 0) {
            add_limb(limbs, node);
            return TARSUS_OK;
        }
        suggestion_consider(&suggestion, skeleton->nodes[node].name);
    }
    Error fault;
    if (suggestion.best != NULL) {
        error_set(&fault, "no node is named \"%s\" (did you mean \"%s\"?)", name, suggestion.best);
    } else {
        error_set(&fault, "no node is named \"%s\"", name);
    }
    return refuse(skeleton, fault.message, limbs, error);
}

static Status find_by_name(const Skeleton *skeleton, const GltfCreatureOptions *options,
                           Limbs *limbs, Error *error)
{
    if (options->foot_count < MIN_LIMBS || options->foot_count > MAX_LEGS) {
        return FAIL(error, TARSUS_ERROR_INPUT, "%s: " FEET_KEY " must name from %d to %d nodes",
                    skeleton->path, MIN_LIMBS, MAX_LEGS);
    }
    for (int i = 0; i < options->foot_count; i++) {
        TRY(add_named_limb(skeleton, options->feet[i], limbs, error));
    }
    find_tops(skeleton, limbs);
    for (int i = 0; i < limbs->count; i++) {
        const Limb *limb = &limbs->items[i];
        bool is_shared = false;
        for (int other = 0; other < limbs->count; other++) {
            is_shared |=
                other != i && skeleton_is_under(skeleton, limbs->items[other].end, limb->end);
        }
        if (is_shared || limb->bone_count < MIN_BONES) {
            Error fault;
            error_set(&fault, "\"%s\" does not end a leg with at least two bones of its own",
                      options->feet[i]);
            return refuse(skeleton, fault.message, limbs, error);
        }
    }
    return TARSUS_OK;
}

Status find_limbs(const Skeleton *skeleton, const GltfCreatureOptions *options, Arena *arena,
                  Limbs *limbs, Error *error)
{
    *limbs = (Limbs){arena_zeroed(arena, MAX_CANDIDATES * sizeof *limbs->items), 0, NO_NODE};
    if (limbs->items == NULL) {
        return FAIL_MEMORY(error);
    }
    return options->foot_count > 0 ? find_by_name(skeleton, options, limbs, error)
                                   : find_by_shape(skeleton, limbs, error);
}
