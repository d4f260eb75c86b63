#include "creature/skin/modelled_stance.h"

#include "creature/skin/limb_trace.h"

/* All are shares of a leg's length. These are the most that it spans from hip to tip. */
#define UPRIGHT_SPAN 0.8
#define SPRAWLED_SPAN 0.72

#define SPRAWLED_DROP 0.6 /* The most that a sprawled leg reaches down. */
#define UPRIGHT_LEAN 0.1  /* The most that an upright leg's foot is ahead of its hip, or behind. */
#define BELLY_CLEARANCE 0.2

/* The other side of a right-angled triangle, or 0 if there is none. */
static double other_side(double hypotenuse, double side)
{
    return sqrt(greater(square(hypotenuse) - square(side), 0));
}

static Vec3 spread_of(const LegDef *leg)
{
    return vec(leg->rest.x - leg->hip.x, 0, leg->rest.z - leg->hip.z);
}

static bool is_modelled_sprawled(const CreatureLeg *leg)
{
    return is_sprawled(leg->joints[0], leg->joints[leg->def.bones.count],
                       bones_reach(&leg->def.bones));
}

double ease_stance(CreatureLeg legs[], int count, double height, double box_height)
{
    double highest = HUGE_VAL;
    double mean_length = 0;
    for (CreatureLeg *leg = legs; leg < legs + count; leg++) {
        LegDef *def = &leg->def;
        const double length = bones_reach(&def->bones);
        double drop = SPRAWLED_DROP * length;
        if (!is_modelled_sprawled(leg)) {
            def->rest.z = approach(def->hip.z, def->rest.z, UPRIGHT_LEAN * length);
            drop = other_side(UPRIGHT_SPAN * length, vec_length(spread_of(def)));
        }
        highest = lesser(highest, drop - def->hip.y);
        mean_length += length / count;
    }
    height = lesser(greater(height, box_height / 2 + BELLY_CLEARANCE * mean_length), highest);
    for (CreatureLeg *leg = legs; leg < legs + count; leg++) {
        LegDef *def = &leg->def;
        if (is_modelled_sprawled(leg)) {
            const double room =
                other_side(SPRAWLED_SPAN * bones_reach(&def->bones), height + def->hip.y);
            def->rest = vec_add(def->hip, vec_limit(spread_of(def), room));
        }
        def->rest.y = -height;
    }
    return height;
}
