#include "render/map/scene_area.h"

#include "world/solid.h"

#define BORDER_SHARE 0.03 /* Of the longer side, on top of the room for the spider. */

/* The last target gets room for a circle of `radius`. */
static Bounds with_targets(Bounds bounds, const Path *path, double radius)
{
    for (int i = 0; path != NULL && i < path->count; i++) {
        bounds = bounds_union(
            bounds, bounds_around(path->targets[i].point, i + 1 == path->count ? radius : 0));
    }
    return bounds;
}

MapArea scene_area(const SimDef *def, const Lattice *lattice)
{
    if (!lattice_is_empty(lattice)) {
        return whole_map(lattice);
    }
    const double slow = def->spider.slow_distance;
    Bounds bounds = with_targets(bounds_around(def->spider.start.point, 0), &def->goal.path, slow);
    for (int i = 0; i < def->event_count; i++) {
        bounds = with_targets(bounds, event_path(&def->events[i]), slow);
    }
    for (int i = 0; i < def->obstacle_count; i++) {
        bounds = bounds_union(bounds, obstacle_range(&def->obstacles[i]));
    }
    const Vec3 size = vec_sub(bounds.high, bounds.low);
    const double border = spider_reach(&def->spider) + BORDER_SHARE * greater(size.x, size.z);
    return (MapArea){bounds.low.x - border, bounds.low.z - border, size.x + 2 * border,
                     size.z + 2 * border};
}
