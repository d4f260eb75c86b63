#include "render/map/scene_area.h"

#include "world/solid.h"

#define BORDER_SHARE 0.03 /* Of the longer side, on top of the room for the spider. */

static Bounds with_targets(Bounds bounds, const Path *path)
{
    for (int i = 0; path != NULL && i < path->count; i++) {
        bounds = bounds_union(bounds, bounds_around(path->targets[i].point, 0));
    }
    return bounds;
}

MapArea scene_area(const SimDef *def, const Lattice *lattice)
{
    if (!lattice_is_empty(lattice)) {
        return whole_map(lattice);
    }
    Bounds bounds = with_targets(bounds_around(def->spider.start.point, 0), &def->path);
    for (int i = 0; i < def->event_count; i++) {
        bounds = with_targets(bounds, def->events[i].path);
    }
    for (int i = 0; i < def->obstacle_count; i++) {
        bounds = bounds_union(bounds, obstacle_range(&def->obstacles[i]));
    }
    const Vec3 size = vec_sub(bounds.high, bounds.low);
    const double border =
        bones_reach(&def->spider.bone_lengths) + BORDER_SHARE * greater(size.x, size.z);
    return (MapArea){bounds.low.x - border, bounds.low.z - border, size.x + 2 * border,
                     size.z + 2 * border};
}
