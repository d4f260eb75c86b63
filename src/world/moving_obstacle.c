#include "world/moving_obstacle.h"

#include "base/invariant.h"
#include "base/trig.h"

/* The fraction of the way from its home to its far end. */
static double share_at(const ObstacleDef *mover, double time)
{
    ASSERT(mover->motion.period > 0);
    return (1 - sincos_degrees(360 * time / mover->motion.period).cos) / 2;
}

Vec3 moving_obstacle_shift(const ObstacleDef *mover, double time)
{
    return vec_scale(vec_sub(mover->motion.to, mover->center), share_at(mover, time));
}

bool moving_obstacle_meets_box(const ObstacleDef *mover, const Solid *solid, const Box *box,
                               double from, double to)
{
    const double period = mover->motion.period;
    to = lesser(to, from + period);
    const bool passes_home = floor(to / period) > floor(from / period);
    const bool passes_end = floor(to / period + 0.5) > floor(from / period + 0.5);
    const double min_share = passes_home ? 0 : lesser(share_at(mover, from), share_at(mover, to));
    const double max_share = passes_end ? 1 : greater(share_at(mover, from), share_at(mover, to));

    /* The box is swept the other way instead. */
    const Vec3 toward = vec_sub(mover->motion.to, mover->center);
    Box swept = *box;
    swept.center =
        vec_along(vec_add(box->center, vec_sub(solid->center, mover->center)), toward, -min_share);
    swept.sweep = vec_scale(toward, min_share - max_share);
    return solid_meets_box(solid, &swept);
}
