#include "creature/skin/limb_trace.h"

#include "base/trig.h"

#include <string.h>

/* The ankle is the first joint that is below this share of the limb's height. */
#define ANKLE_HEIGHT 0.2

/* The sole is the flesh below this share of the limb's height. */
#define SOLE_HEIGHT 0.03

/* A bone shorter than this share of the limb is merged with the next. */
#define SHORTEST_BONE 0.03

/* A joint that bends less than this many degrees only divides a bone. */
#define LEAST_BEND 4

/* A sprawled limb reaches out by these shares of how far it reaches down, and of its length. */
#define SPRAWL 0.8
#define LEAST_SPREAD 0.3

/* A collar bone is shorter than this share of its limb, and points mostly sideways. */
#define LONGEST_COLLAR 0.3

/* Nodes further than this from a limb's end are left to the trunk. */
enum { MAX_CHAIN = 64 };

typedef struct {
    int nodes[MAX_CHAIN + 1]; /* The last may be NO_NODE, for a point on the sole. */
    Vec3 joints[MAX_CHAIN + 1];
    int count;
} Chain;

bool name_holds(const char *name, const char *const words[])
{
    for (const char *start = name; *start != '\0'; start++) {
        for (const char *const *word = words; *word != NULL; word++) {
            size_t i = 0;
            while ((*word)[i] != '\0' && (start[i] | ('a' - 'A')) == (*word)[i]) {
                i++;
            }
            if ((*word)[i] == '\0') {
                return true;
            }
        }
    }
    return false;
}

bool is_sprawled(Vec3 hip, Vec3 tip, double length)
{
    const Vec3 span = vec_sub(tip, hip);
    return sqrt(square(span.x) + square(span.z)) > greater(-SPRAWL * span.y, LEAST_SPREAD * length);
}

static void append(Chain *chain, int node, Vec3 place)
{
    chain->nodes[chain->count] = node;
    chain->joints[chain->count++] = place;
}

static void remove_joint(Chain *chain, int joint)
{
    const size_t after = (size_t)(--chain->count - joint);
    memmove(&chain->nodes[joint], &chain->nodes[joint + 1], after * sizeof *chain->nodes);
    memmove(&chain->joints[joint], &chain->joints[joint + 1], after * sizeof *chain->joints);
}

static double bone_length(const Chain *chain, int bone)
{
    return vec_distance(chain->joints[bone], chain->joints[bone + 1]);
}

static double length_to(const Chain *chain, int joint)
{
    double length = 0;
    for (int bone = 0; bone < joint; bone++) {
        length += bone_length(chain, bone);
    }
    return length;
}

static int lowest_child(const Skeleton *skeleton, int parent)
{
    const SkeletonNode *nodes = skeleton->nodes;
    int lowest = NO_NODE;
    for (int i = 0; i < skeleton->node_count; i++) {
        if (nodes[i].parent == parent
            && (lowest == NO_NODE || nodes[i].place.y < nodes[lowest].place.y)) {
            lowest = i;
        }
    }
    return lowest;
}

/* From the limb's top through its end, and on to the last node below that. */
static Chain follow_nodes(const Skeleton *skeleton, const Limb *limb)
{
    int upwards[MAX_CHAIN];
    int count = 0;
    const int trunk = skeleton->nodes[limb->top].parent;
    for (int node = limb->end; node != trunk && count < MAX_CHAIN;
         node = skeleton->nodes[node].parent) {
        upwards[count++] = node;
    }
    Chain chain = {0};
    while (count-- > 0) {
        append(&chain, upwards[count], skeleton->nodes[upwards[count]].place);
    }
    for (int node = lowest_child(skeleton, limb->end); node != NO_NODE && chain.count < MAX_CHAIN;
         node = lowest_child(skeleton, node)) {
        append(&chain, node, skeleton->nodes[node].place);
    }
    return chain;
}

/* The middle of the flesh under `node` that is no higher than `level`, or `fallback` with none. */
static Vec3 sole_middle(const Skeleton *skeleton, int node, double level, Vec3 fallback)
{
    Vec3 sum = vec(0, 0, 0);
    double count = 0;
    for (size_t i = 0; i < skeleton->flesh_count; i++) {
        const Flesh *flesh = &skeleton->flesh[i];
        if (flesh->point.y <= level && skeleton_is_under(skeleton, flesh->node, node)) {
            sum = vec_add(sum, flesh->point);
            count++;
        }
    }
    return count > 0 ? vec_scale(sum, 1 / count) : fallback;
}

/* Ends the chain at its ankle or, if it has no node so low, at a point on its sole. */
static void end_at_foot(const Skeleton *skeleton, double sole, Chain *chain)
{
    double height = 0;
    for (int joint = 0; joint < chain->count; joint++) {
        const double above = chain->joints[joint].y - sole;
        height = greater(height, above);
        if (joint >= MIN_BONES && above < ANKLE_HEIGHT * height) {
            chain->count = joint + 1;
            return;
        }
    }
    int last = chain->count - 1;
    while (last > 0 && skeleton->nodes[chain->nodes[last]].branch_flesh == 0) {
        last--;
    }
    const Vec3 end = chain->joints[chain->count - 1];
    const Vec3 tip = sole_middle(skeleton, chain->nodes[last], sole + SOLE_HEIGHT * height, end);
    chain->count = last + 1;
    append(chain, NO_NODE, tip);
}

static void merge_short_bones(Chain *chain)
{
    const double shortest = SHORTEST_BONE * length_to(chain, chain->count - 1);
    for (int bone = 0; bone + 1 < chain->count;) {
        if (bone_length(chain, bone) > shortest) {
            bone++;
        } else {
            remove_joint(chain, bone + 1);
        }
    }
}

/* Whether the first bone only leads from the spine or the root to where the leg really swings. */
static bool starts_before_hip(const Skeleton *skeleton, const Chain *chain)
{
    const int last = chain->count - 1;
    const Vec3 bone = vec_sub(chain->joints[1], chain->joints[0]);
    const double length = vec_length(bone);
    const SkeletonNode *nodes = skeleton->nodes;
    const bool is_bare = nodes[chain->nodes[0]].branch_flesh == nodes[chain->nodes[1]].branch_flesh;
    const bool is_collar =
        !is_sprawled(chain->joints[1], chain->joints[last], length_to(chain, last))
        && fabs(bone.x) > 0.8 * length && length < LONGEST_COLLAR * length_to(chain, last);
    return is_bare || is_collar;
}

/* How much a joint deserves to stay: its bend in degrees, and a little more near the middle. */
static double joint_merit(const Skeleton *skeleton, const Chain *chain, int joint)
{
    static const char *const twist_words[] = {"twist", "roll", NULL};
    const Vec3 before = vec_sub(chain->joints[joint], chain->joints[joint - 1]);
    const Vec3 after = vec_sub(chain->joints[joint + 1], chain->joints[joint]);
    const double bend =
        to_degrees(arctan2(vec_length(vec_cross(before, after)), vec_dot(before, after)));
    if (bend < LEAST_BEND && name_holds(skeleton->nodes[chain->nodes[joint]].name, twist_words)) {
        return 0;
    }
    const double share = length_to(chain, joint) / length_to(chain, chain->count - 1);
    return bend + 1 - fabs(share - 0.5);
}

static void merge_straight_bones(const Skeleton *skeleton, Chain *chain)
{
    while (chain->count > MIN_BONES + 1) {
        int weakest = 1;
        double least = HUGE_VAL;
        for (int joint = 1; joint + 1 < chain->count; joint++) {
            const double merit = joint_merit(skeleton, chain, joint);
            if (merit < least) {
                least = merit;
                weakest = joint;
            }
        }
        if (least > LEAST_BEND && chain->count <= MAX_LIMB_BONES + 1) {
            return;
        }
        remove_joint(chain, weakest);
    }
}

void trace_limb(const Skeleton *skeleton, Limb *limb)
{
    Chain chain = follow_nodes(skeleton, limb);
    limb->sole = skeleton->nodes[limb->top].branch_bottom;
    if (isinf(limb->sole)) {
        limb->sole = chain.joints[chain.count - 1].y;
    }
    end_at_foot(skeleton, limb->sole, &chain);
    merge_short_bones(&chain);
    while (chain.count > MIN_BONES + 1 && starts_before_hip(skeleton, &chain)) {
        remove_joint(&chain, 0);
    }
    merge_straight_bones(skeleton, &chain);

    limb->bone_count = chain.count - 1;
    limb->length = length_to(&chain, limb->bone_count);
    limb->ankle = chain.nodes[limb->bone_count];
    memcpy(limb->nodes, chain.nodes, sizeof limb->nodes);
    memcpy(limb->joints, chain.joints, sizeof limb->joints);
}
