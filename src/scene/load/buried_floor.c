#include "scene/load/buried_floor.h"

#include "base/triangle.h"
#include "world/mesh/mesh.h"
#include "world/solid.h"

/* A floor slopes by at most 30 degrees. This is the cosine of that. */
#define MIN_FLOOR_NORMAL_Y 0.866

/* A floor less deep than this, in leg lengths, is flush with the ground. */
#define FLUSH_DEPTH 0.01

/* An obstacle with a smaller share of its floor buried is only sunk into the ground. */
#define MIN_BURIED_SHARE 0.25

/* Less buried floor than a square this wide, in leg lengths, is too little to walk on. */
#define MIN_FLOOR_SIDE 2.0

/* Many copies of a large mesh would take long, so the search ends after this many triangles. */
enum { MAX_SEARCHED_TRIANGLES = 1 << 24 };

/* Of the faces that are turned one way, up or down, as seen from above. */
typedef struct {
    double any_slope, level, buried;
} FaceArea;

/*
 * An underside has faces over it that are turned up. So where more is turned down than up, the
 * excess is a floor that is wound the other way.
 */
static FaceArea mesh_floor(const Solid *solid, double ground)
{
    const Mesh *mesh = solid->mesh;
    const double winding = copysign(1, solid->scale.x * solid->scale.y * solid->scale.z);
    FaceArea up = {0};
    FaceArea down = {0};
    for (int i = 0; i < mesh->triangle_count; i++) {
        Vec3 corners[3];
        for (int j = 0; j < 3; j++) {
            corners[j] = solid_place_vertex(solid, mesh_corner(mesh, &mesh->triangles[i], j));
        }
        const Vec3 normal = vec_scale(triangle_normal(corners), winding);
        const double area = fabs(normal.y) / 2;
        FaceArea *side = normal.y > 0 ? &up : &down;
        side->any_slope += area;
        if (fabs(normal.y) >= MIN_FLOOR_NORMAL_Y * vec_length(normal)) {
            const double height = (corners[0].y + corners[1].y + corners[2].y) / 3;
            side->level += area;
            side->buried += height < ground ? area : 0;
        }
    }
    const double excess = down.any_slope > up.any_slope ? 1 - up.any_slope / down.any_slope : 0;
    up.level += excess * down.level;
    up.buried += excess * down.buried;
    return up;
}

/* The area of the solid's floor that is lower than `ground`, or 0 if it is only sunk. */
static double buried_area(const Solid *solid, const Bounds *bounds, double ground)
{
    if (solid->shape == SHAPE_MESH) {
        const FaceArea area = mesh_floor(solid, ground);
        return area.buried >= MIN_BURIED_SHARE * area.level ? area.buried : 0;
    }
    const Vec3 size = vec_sub(bounds->high, bounds->low);
    const bool is_slab = solid->shape == SHAPE_BOX || solid->shape == SHAPE_CYLINDER;
    return is_slab && bounds->high.y < ground ? size.x * size.z : 0;
}

static bool chooses_ground(const Reader *reader)
{
    const KeyOrigin *origin = reader->origins;
    while (origin != NULL && !key_is_within(origin->key, "terrain.shape")
           && !key_is_within(origin->key, "terrain.height")) {
        origin = origin->older;
    }
    return origin != NULL;
}

/* The obstacle with which the buried floors add up to enough to walk on, or −1. */
static int find_buried_floor(const SimDef *def)
{
    const double leg = bones_reach(&def->spider.bone_lengths);
    const double *size = def->terrain.size;
    const Bounds underground = {vec(-size[0] / 2, -HUGE_VAL, -size[1] / 2),
                                vec(size[0] / 2, -FLUSH_DEPTH * leg, size[1] / 2)};
    double area = 0;
    int64_t searched = 0;
    for (int i = 0; i < def->obstacle_count && searched < MAX_SEARCHED_TRIANGLES; i++) {
        const Solid solid = solid_from_def(&def->obstacles[i]);
        const Bounds bounds = solid_bounds(&solid);
        const bool is_still = def->obstacles[i].motion.period <= 0;
        if (solid.ground && is_still && bounds_overlap(&bounds, &underground)) {
            area += buried_area(&solid, &bounds, underground.high.y);
            searched += solid.shape == SHAPE_MESH ? solid.mesh->triangle_count : 0;
        }
        if (area >= square(MIN_FLOOR_SIDE * leg)) {
            return i;
        }
    }
    return -1;
}

Status warn_of_buried_floor(Reader *reader, const SimDef *def)
{
    const int obstacle = chooses_ground(reader) ? -1 : find_buried_floor(def);
    if (obstacle < 0) {
        return TARSUS_OK;
    }
    return reader_warn(reader, key_origin_find(reader->origins, "obstacles", reader->file),
                       "obstacles.%d: the default ground, at height 0, lies over its floor; set "
                       "terrain.shape to \"none\" to walk on that floor, or to \"flat\" to keep "
                       "the ground",
                       obstacle);
}
