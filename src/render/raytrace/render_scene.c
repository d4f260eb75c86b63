#include "render/raytrace/render_scene.h"

#include "planet/lat_lon.h"
#include "render/raytrace/caption.h"
#include "render/raytrace/plant_instances.h"
#include "terrain/build/terrain_build.h"
#include "world/solid.h"

/* Plants are sown again once the spider has gone this share of a species' view_distance. */
#define STRAY 0.1

/* For the whole globe, in the camera's space: over its left shoulder. */
static const Vec3 globe_sun = {0.64, 0.36, -0.68};

static Status set_up(Studio *studio, const TerrainDef *terrain, Error *error)
{
    const SimDef *def = studio->def;
    if (terrain == studio->terrain) {
        return TARSUS_OK;
    }
    studio->terrain = NULL;
    landscape_free(&studio->landscape);
    grove_free(&studio->grove);
    terrain_free(&studio->changed_lattice);
    const Lattice *lattice = studio->lattice;
    if (terrain != &def->terrain) {
        TRY(terrain_build(terrain, studio->threads, &studio->changed_lattice, error));
        lattice = &studio->changed_lattice;
    }
    TRY(studio->world != NULL
            ? world_set_terrain(studio->world, lattice, error)
            : world_create(lattice, def->obstacles, def->obstacle_count, &studio->world, error));
    TRY(landscape_build(terrain, lattice, studio->surface, studio->threads, &studio->landscape,
                        error));
    studio->terrain = terrain;
    return TARSUS_OK;
}

static Status sow(Studio *studio, Vec3 viewer, Error *error)
{
    bool is_stale = studio->grove.flora.count == 0;
    for (int i = 0; i < studio->flora.count; i++) {
        const double reach = studio->flora.species[i].view_distance;
        is_stale |= reach > 0 && vec_distance(viewer, studio->sown_from) > STRAY * reach;
    }
    if (!is_stale) {
        return TARSUS_OK;
    }
    grove_free(&studio->grove);
    studio->sown_from = viewer;
    return grove_sow(studio->terrain, studio->flora, (Lookout){viewer, true}, studio->threads,
                     &studio->grove, error);
}

/* The spider's whole errand and the obstacles, but for what is buried. */
static Bounds bounds_of_action(const Studio *studio, const Reel *reel)
{
    const SimDef *def = studio->def;
    const double radius = reel->takes[0].figure.radius;
    Bounds bounds = bounds_around(
        reel->track_count > 0 ? reel->track[0] : reel->takes[0].figure.center, radius);
    for (int i = 0; i < reel->count; i++) {
        bounds = bounds_union(
            bounds, bounds_around(reel->takes[i].figure.center, reel->takes[i].figure.radius));
    }
    for (int i = 0; i < reel->track_count; i++) {
        bounds = bounds_union(bounds, bounds_around(reel->track[i], radius));
    }
    for (int i = 0; i < def->path.count; i++) {
        Vec3 target;
        if (world_terrain_at(studio->world, def->path.targets[i].point, &target)) {
            bounds = bounds_union(bounds, bounds_around(target, radius));
        }
    }
    for (const ObstacleDef *at = def->obstacles; at < def->obstacles + def->obstacle_count; at++) {
        Solid solid = solid_from_def(at);
        bounds = bounds_union(bounds, solid_bounds(&solid));
        solid.center = at->motion.period > 0 ? at->motion.to : solid.center;
        bounds = bounds_union(bounds, solid_bounds(&solid));
    }
    bounds.low.y = greater(bounds.low.y, studio->landscape.block.low.y);
    return bounds;
}

/* A level map is no sight in itself, so there the overview shows only what goes on. */
static Camera overview(const Studio *studio, const Reel *reel, int width, int height)
{
    const Bounds action = bounds_of_action(studio, reel);
    const Landscape *landscape = &studio->landscape;
    return camera_overview(studio->world,
                           landscape_is_level(landscape) ? action
                                                         : bounds_union(action, landscape->block),
                           width, height);
}

/* Up and north at the spider. A moving picture carries north along, so poles cause no spin. */
static Basis frame_at(const Studio *studio, const Reel *reel, int index, bool moving)
{
    const int first = moving ? 0 : index;
    Basis frame = {.z = globe_heading(reel->takes[first].figure.center, 0)};
    for (int i = first; i <= index; i++) {
        frame = basis_facing(world_up(studio->world, reel->takes[i].figure.center), frame.z);
    }
    return frame;
}

static Camera globe_view(const Studio *studio, const Reel *reel, int index, bool moving, int width,
                         int height)
{
    const Landscape *landscape = &studio->landscape;
    const double top =
        greater((double)landscape->field.lattice.highest, landscape->surface->sea_level);
    const Basis frame = frame_at(studio, reel, index, moving);
    const Figure *spider = &reel->takes[index].figure;
    return camera_globe(greater(landscape->radius + top, vec_length(spider->center)), &frame, width,
                        height);
}

static Camera camera_of(const Studio *studio, const Reel *reel, int index, bool moving, int width,
                        int height)
{
    if (reel->camera == CAMERA_OVERVIEW) {
        return studio->landscape.planet != NULL
            ? globe_view(studio, reel, index, moving, width, height)
            : overview(studio, reel, width, height);
    }
    const Aim aim =
        moving ? camera_steady(reel->aims, reel->times, reel->count, index) : reel->aims[index];
    return camera_close(studio->world, aim, width, height);
}

/* The sun keeps its place in the spider's sky, however far round the planet that walks. */
static void light_planet(const Studio *studio, const Reel *reel, int index, bool moving, View *view)
{
    const Landscape *landscape = &studio->landscape;
    const Surface *surface = landscape->surface;
    const bool is_whole = reel->camera == CAMERA_OVERVIEW;
    const Basis then = frame_at(studio, reel, moving ? 0 : index, moving);
    const Basis now = frame_at(studio, reel, index, moving);
    view->sun = is_whole ? basis_to_world(&view->camera.basis, vec_unit_or(globe_sun, globe_sun))
                         : basis_to_world(&now, basis_to_local(&then, view->sun));
    view->in_space = is_whole || !surface->atmosphere;
    if (is_whole && surface->atmosphere) {
        view->halo = landscape->radius
            + greater((double)landscape->field.lattice.lowest, surface->sea_level);
    }
}

Status studio_view(Studio *studio, const Reel *reel, int index, bool moving, int width, int height,
                   View *view, Error *error)
{
    const Take *take = &reel->takes[index];
    TRY(set_up(studio, take->terrain, error));
    world_set_time(studio->world, reel->times[index]);
    const Camera camera = camera_of(studio, reel, index, moving, width, height);
    const Camera first = moving ? camera_of(studio, reel, 0, moving, width, height) : camera;
    *view = (View){.world = studio->world,
                   .obstacles = studio->def->obstacles,
                   .landscape = &studio->landscape,
                   .figure = &take->figure,
                   .camera = camera,
                   .sun = view_sun(studio->world, &first)};
    if (studio->landscape.planet != NULL) {
        light_planet(studio, reel, index, moving, view);
    }
    view_find_veils(view);
    TRY(sow(studio, take->figure.center, error));
    figure_free(&studio->thicket);
    TRY(thicket_build(&studio->grove, &camera, &take->figure, &studio->thicket, error));
    view->plants = studio->thicket;
    return TARSUS_OK;
}

Status studio_draw(Studio *studio, const Reel *reel, int index, bool moving, Canvas *canvas,
                   Error *error)
{
    View view;
    TRY(studio_view(studio, reel, index, moving, canvas->width, canvas->height, &view, error));
    TRY(view_paint(&view, studio->threads, canvas, error));
    caption_track(canvas, &view, reel->track, reel->takes[index].track_count);
    caption_spider(canvas, &view);
    return TARSUS_OK;
}

void studio_free(Studio *studio)
{
    world_destroy(studio->world);
    landscape_free(&studio->landscape);
    terrain_free(&studio->changed_lattice);
    grove_free(&studio->grove);
    figure_free(&studio->thicket);
}
