#include "report/run/cross_section.h"

/* As shares of a leg's length. */
#define FIRST_SPACING 0.005
#define SECTION_MARGIN 1.5
#define RAY_SKIN 1e-5 /* In margins: a ray restarts this far inside each face that it hits. */

enum { MAX_RAY_FACES = 24 };

typedef struct {
    double heights[MAX_RAY_FACES];
    int obstacles[MAX_RAY_FACES];
    int count;
} Faces;

double cross_section_altitude(const CrossSection *section, const World *world, Vec3 point)
{
    return vec_dot(point, world_up(world, point)) - section->radius;
}

/* The faces at which a ray enters obstacles, in order, until it hits the terrain. */
static Faces faces_along(const CrossSection *section, const World *world, Ray ray, double skin)
{
    Faces faces = {.count = 0};
    Hit hit;
    while (faces.count < MAX_RAY_FACES && ray.length > 0 && world_ray(world, &ray, &hit)
           && hit.obstacle != HIT_TERRAIN) {
        ray.origin = vec_along(ray.origin, ray.direction, hit.distance + skin);
        ray.length -= hit.distance + skin;
        faces.heights[faces.count] = cross_section_altitude(section, world, ray.origin);
        faces.obstacles[faces.count++] = hit.obstacle;
    }
    return faces;
}

/*
 * The altitude of the underside below an obstacle's `top`, or `floor` if it stands in the ground.
 */
static double underside(const Faces *bottoms, int obstacle, double top, double floor)
{
    for (int i = bottoms->count - 1; i >= 0; i--) {
        if (bottoms->obstacles[i] == obstacle && bottoms->heights[i] <= top) {
            return bottoms->heights[i];
        }
    }
    return floor;
}

/*
 * Slabs are added from the top down, and merged if they touch. When the list is full the highest is
 * dropped, unless it is the one directly above the body.
 */
static void add_slab(Cut *cut, Interval slab, double body, double skin)
{
    Interval *slabs = cut->slabs;
    if (cut->slab_count > 0 && slab.high + 4 * skin >= slabs[cut->slab_count - 1].low) {
        interval_add(&slabs[cut->slab_count - 1], slab.low);
    } else if (cut->slab_count < CUT_SLABS) {
        slabs[cut->slab_count++] = slab;
    } else if (slabs[1].low > body) {
        for (int i = 1; i < CUT_SLABS; i++) {
            slabs[i - 1] = slabs[i];
        }
        slabs[CUT_SLABS - 1] = slab;
    }
}

static Cut cut_at(const CrossSection *section, const World *world, Vec3 position, double distance)
{
    Cut cut = {position, distance, .body = (double)NAN, .terrain = (double)NAN};
    const Bounds bounds = world_bounds(world);
    const Vec3 up = world_up(world, position);
    const double skin = section->margin * RAY_SKIN;
    const double far = vec_distance(bounds.low, bounds.high) + section->margin;
    Vec3 base = vec_along(position, up, -far);
    Vec3 ground;
    if (world_terrain_at(world, position, &ground)) {
        cut.terrain = cross_section_altitude(section, world, ground);
        base = vec_along(ground, up, skin);
    }
    const Vec3 sky = vec_along(position, up, far);
    const double length = vec_distance(base, sky);
    const Faces tops = faces_along(section, world, (Ray){sky, vec_negate(up), length}, skin);
    const Faces bottoms =
        faces_along(section, world, (Ray){base, up, tops.count > 0 ? length : 0}, skin);
    for (int i = 0; i < tops.count; i++) {
        const double top = tops.heights[i];
        /* Each ray went a skin too far, so a sheet's underside is two skins over its top. */
        const double low = underside(&bottoms, tops.obstacles[i], top + 3 * skin,
                                     cross_section_altitude(section, world, base));
        add_slab(&cut, (Interval){lesser(low, top), top},
                 cross_section_altitude(section, world, position), skin);
    }
    return cut;
}

static void add_to_track(CrossSection *section, const World *world, Vec3 position, double distance,
                         WalkState state)
{
    Cut *cut = &section->cuts[section->count++];
    *cut = cut_at(section, world, position, distance);
    cut->body = cross_section_altitude(section, world, position);
    cut->state = state;
}

/* `ahead` is negative behind the body. */
static void add_to_margin(CrossSection *section, const World *world, const Pose *pose, Vec3 forward,
                          double ahead)
{
    const Vec3 position = vec_along(pose->position, forward, ahead);
    section->cuts[section->count++] = cut_at(section, world, position, section->distance + ahead);
}

/* The spider's heading, made level. On a wall it points into the wall. */
static Vec3 level_forward(const World *world, const Pose *pose)
{
    return vec_unit_or(vec_flatten(pose->basis.z, world_up(world, pose->position)),
                       vec_negate(pose->basis.y));
}

void cross_section_begin(CrossSection *section, const World *world, const Pose *pose, double reach)
{
    section->margin = SECTION_MARGIN * reach;
    section->spacing = FIRST_SPACING * reach;
    section->last = pose->position;
    for (int i = MARGIN_CUTS; i > 0; i--) {
        add_to_margin(section, world, pose, level_forward(world, pose),
                      -section->margin * i / (double)MARGIN_CUTS);
    }
    add_to_track(section, world, pose->position, 0, pose->state);
}

static void thin_track(CrossSection *section)
{
    Cut *track = section->cuts + MARGIN_CUTS;
    for (size_t i = 0; i < TRACK_CUTS / 2; i++) {
        track[i] = track[2 * i];
    }
    section->count = MARGIN_CUTS + TRACK_CUTS / 2;
    section->spacing *= 2;
}

void cross_section_extend(CrossSection *section, const World *world, const Pose *pose)
{
    const Vec3 move = vec_sub(pose->position, section->last);
    const double length = vec_length(move);
    const double level = vec_length(vec_flatten(move, world_up(world, pose->position)));
    for (;;) {
        const double due = (section->count - MARGIN_CUTS) * section->spacing;
        if (!(due < section->travelled + length)) {
            break;
        }
        const double share = (due - section->travelled) / length;
        add_to_track(section, world, vec_lerp(section->last, pose->position, share),
                     section->distance + share * level, pose->state);
        if (section->count == MARGIN_CUTS + TRACK_CUTS) {
            thin_track(section);
        }
    }
    section->travelled += length;
    section->distance += level;
    section->last = pose->position;
}

void cross_section_end(CrossSection *section, const World *world, const Pose *pose)
{
    add_to_track(section, world, pose->position, section->distance, pose->state);
    /* Whatever stops the spider gets a cut of its own, however thin it is. */
    const Vec3 forward = level_forward(world, pose);
    Hit hit;
    const double wall = world_ray(world, &(Ray){pose->position, forward, section->margin}, &hit)
        ? hit.distance + section->margin * RAY_SKIN
        : 0;
    double before = 0;
    for (int i = 1; i <= MARGIN_CUTS; i++) {
        const double ahead = section->margin * i / (double)MARGIN_CUTS;
        if (wall > before && wall <= ahead) {
            add_to_margin(section, world, pose, forward, wall);
        }
        add_to_margin(section, world, pose, forward, ahead);
        before = ahead;
    }
}
