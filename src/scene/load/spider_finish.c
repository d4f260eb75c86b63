#include "scene/load/spider_finish.h"

#include "scene/schema/draft.h"

#define MAX_ACCELERATION 20.0 /* In metres a second squared. */

/* Two factors are the same if they differ by less than this share, which allows for rounding. */
#define SAME_FACTOR 1e-3

/*
 * The length of a metre in the units of this spider's keys: 100 if they are centimetres.
 *
 * Earth's gravity in metres settles it. Any other value means another unit or another planet. A
 * change of unit multiplies every key by one factor, so the unit is the factor by which most of
 * these keys differ from their defaults. A tie goes to the first.
 */
static double length_of_a_metre(const SpiderDef *spider)
{
    const double factors[] = {spider->gravity / EARTH_GRAVITY,
                              spider->acceleration / 10,
                              bones_reach(&spider->bone_lengths) / 5,
                              spider->leg_speed / 8,
                              spider->min_speed / 0.3,
                              spider->ik_delta / 0.01,
                              spider->waypoint_radius / 1.5,
                              spider->jump_height / 6.5,
                              spider->jump_distance / 16};
    double metre = 1;
    int best_votes = 0;
    for (size_t i = 0; i < COUNT_OF(factors) && factors[0] != 1; i++) {
        int votes = 0;
        for (size_t j = 0; j < COUNT_OF(factors); j++) {
            votes += fabs(factors[j] - factors[i]) < SAME_FACTOR * factors[i];
        }
        if (votes > best_votes) {
            best_votes = votes;
            metre = factors[i];
        }
    }
    return metre;
}

double automatic_max_acceleration(const SpiderDef *spider)
{
    return MAX_ACCELERATION * length_of_a_metre(spider);
}

SpiderDef spider_finish(SpiderDef spider)
{
    if (spider.max_acceleration == 0) {
        spider.max_acceleration = automatic_max_acceleration(&spider);
    }
    return spider_with_body_box(spider);
}
