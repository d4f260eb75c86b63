#include "creature/skin/body_fit.h"

/* The box goes no further than this share of a leg's length beyond the hips. */
#define OVERHANG 0.4

/* The box leaves this share of the lowest hip's height clear beneath it. */
#define CLEARANCE 0.55

/* A leg's radius is at most these shares of its length, and of the gap to the next leg. */
#define THICKEST 0.04
#define GAP_SHARE 0.3

enum { NO_LIMB = -1, BONE_SAMPLES = 8 };

static double distance_to_limb(const Limb *limb, Vec3 point)
{
    double least = HUGE_VAL;
    for (int i = 0; i < limb->bone_count; i++) {
        const Vec3 bone = vec_sub(limb->joints[i + 1], limb->joints[i]);
        const Vec3 offset = vec_sub(point, limb->joints[i]);
        const double share = clamp(vec_dot(offset, bone) / vec_length2(bone), 0, 1);
        least = lesser(least, vec_distance(offset, vec_scale(bone, share)));
    }
    return least;
}

/* The least distance from points along one limb to the other. */
static double gap_between(const Limb *a, const Limb *b)
{
    double least = HUGE_VAL;
    for (int bone = 0; bone < a->bone_count; bone++) {
        for (int i = 0; i <= BONE_SAMPLES; i++) {
            const Vec3 point =
                vec_lerp(a->joints[bone], a->joints[bone + 1], i / (double)BONE_SAMPLES);
            least = lesser(least, distance_to_limb(b, point));
        }
    }
    return least;
}

static void find_limb_of_each_node(const Skeleton *skeleton, const Limbs *limbs, int limb_of[])
{
    for (int i = 0; i < skeleton->node_count; i++) {
        const int node = skeleton->order[i];
        const int parent = skeleton->nodes[node].parent;
        limb_of[node] = parent != NO_NODE ? limb_of[parent] : NO_LIMB;
        for (int limb = 0; limb < limbs->count; limb++) {
            limb_of[node] = limbs->items[limb].nodes[0] == node ? limb : limb_of[node];
        }
    }
}

static double mean_length(const Limbs *limbs)
{
    double sum = 0;
    for (int i = 0; i < limbs->count; i++) {
        sum += limbs->items[i].length;
    }
    return sum / limbs->count;
}

static void fit_radii(const Skeleton *skeleton, const Limbs *limbs, const int limb_of[],
                      BodyFit *fit)
{
    double sum = 0;
    double count = 0;
    for (const Flesh *flesh = skeleton->flesh; flesh < skeleton->flesh + skeleton->flesh_count;
         flesh++) {
        if (limb_of[flesh->node] != NO_LIMB) {
            sum += distance_to_limb(&limbs->items[limb_of[flesh->node]], flesh->point);
            count++;
        }
    }
    fit->leg_radius = lesser(sum / greater(count, 1), THICKEST * mean_length(limbs));
    fit->foot_radius = HUGE_VAL;
    for (const Limb *a = limbs->items; a < limbs->items + limbs->count; a++) {
        fit->foot_radius = clamp(a->joints[a->bone_count].y - a->sole, 0, fit->foot_radius);
        for (const Limb *b = limbs->items; b < a; b++) {
            fit->leg_radius = lesser(fit->leg_radius, GAP_SHARE * gap_between(a, b));
        }
    }
    fit->foot_radius = lesser(fit->foot_radius, fit->leg_radius);
}

/* The box is centred on the hips, as seen from above. */
static void fit_box(const Skeleton *skeleton, const Limbs *limbs, const int limb_of[], BodyFit *fit)
{
    Vec3 low = limbs->items[0].joints[0];
    Vec3 high = low;
    for (int i = 1; i < limbs->count; i++) {
        low = vec_min(low, limbs->items[i].joints[0]);
        high = vec_max(high, limbs->items[i].joints[0]);
    }
    const Vec3 middle = vec_lerp(low, high, 0.5);
    const double overhang = OVERHANG * mean_length(limbs);
    const Vec3 margin = vec(overhang, overhang, overhang);
    Vec3 least = vec_sub(low, margin);
    const Vec3 most = vec_add(high, margin);
    least.y = lerp(skeleton->ground, low.y, CLEARANCE);
    low = vec_along(low, margin, -0.1);
    high = vec_along(high, margin, 0.1);
    for (const Flesh *flesh = skeleton->flesh; flesh < skeleton->flesh + skeleton->flesh_count;
         flesh++) {
        const Vec3 point = vec_min(vec_max(flesh->point, least), most);
        if (limb_of[flesh->node] == NO_LIMB && vec_distance(point, flesh->point) < overhang / 2) {
            low = vec_min(low, point);
            high = vec_max(high, point);
        }
    }
    fit->centre = vec(middle.x, (low.y + high.y) / 2, middle.z);
    fit->size = vec_scale(vec_max(vec_sub(high, fit->centre), vec_sub(fit->centre, low)), 2);
}

BodyFit fit_body(const Skeleton *skeleton, const Limbs *limbs)
{
    int limb_of[MAX_SKELETON_NODES] = {0};
    find_limb_of_each_node(skeleton, limbs, limb_of);
    BodyFit fit = {0};
    fit_radii(skeleton, limbs, limb_of, &fit);
    fit_box(skeleton, limbs, limb_of, &fit);
    return fit;
}
