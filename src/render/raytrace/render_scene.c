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

static Status set_up(RenderScene *render_scene, const TerrainDef *terrain, Error *error)
{
    const SimDef *def = render_scene->def;
    if (terrain == render_scene->terrain) {
        return TARSUS_OK;
    }
    render_scene->terrain = NULL;
    landscape_free(&render_scene->landscape);
    plant_set_free(&render_scene->grove);
    terrain_free(&render_scene->changed_lattice);
    const Lattice *lattice = render_scene->lattice;
    if (terrain != &def->terrain) {
        TRY(terrain_build(terrain, render_scene->threads, &render_scene->changed_lattice, error));
        lattice = &render_scene->changed_lattice;
    }
    TRY(render_scene->world != NULL ? world_set_terrain(render_scene->world, lattice, error)
                                    : world_create(lattice, def->obstacles, def->obstacle_count,
                                                   &render_scene->world, error));
    TRY(landscape_build(terrain, lattice, render_scene->surface, render_scene->threads,
                        &render_scene->landscape, error));
    render_scene->terrain = terrain;
    return TARSUS_OK;
}

static Status sow(RenderScene *render_scene, Vec3 viewer, Error *error)
{
    bool is_stale = render_scene->grove.flora.count == 0;
    for (int i = 0; i < render_scene->flora.count; i++) {
        const double reach = render_scene->flora.species[i].view_distance;
        is_stale |= reach > 0 && vec_distance(viewer, render_scene->sown_from) > STRAY * reach;
    }
    if (!is_stale) {
        return TARSUS_OK;
    }
    plant_set_free(&render_scene->grove);
    render_scene->sown_from = viewer;
    return plant_set_scatter(render_scene->terrain, render_scene->flora, (Viewpoint){viewer, true},
                             render_scene->threads, &render_scene->grove, error);
}

/* The spider's whole errand and the obstacles, but for what is buried. */
static Bounds bounds_of_action(const RenderScene *render_scene, const FrameCapture *capture)
{
    const SimDef *def = render_scene->def;
    const double radius = capture->takes[0].figure.radius;
    Bounds bounds = bounds_around(
        capture->track_count > 0 ? capture->track[0] : capture->takes[0].figure.center, radius);
    for (int i = 0; i < capture->count; i++) {
        bounds = bounds_union(
            bounds,
            bounds_around(capture->takes[i].figure.center, capture->takes[i].figure.radius));
    }
    for (int i = 0; i < capture->track_count; i++) {
        bounds = bounds_union(bounds, bounds_around(capture->track[i], radius));
    }
    for (int i = 0; i < def->path.count; i++) {
        Vec3 target;
        if (world_terrain_at(render_scene->world, def->path.targets[i].point, &target)) {
            bounds = bounds_union(bounds, bounds_around(target, radius));
        }
    }
    for (const ObstacleDef *at = def->obstacles; at < def->obstacles + def->obstacle_count; at++) {
        Solid solid = solid_from_def(at);
        bounds = bounds_union(bounds, solid_bounds(&solid));
        solid.center = at->motion.period > 0 ? at->motion.to : solid.center;
        bounds = bounds_union(bounds, solid_bounds(&solid));
    }
    bounds.low.y = greater(bounds.low.y, render_scene->landscape.block.low.y);
    return bounds;
}

/* A level map is no sight in itself, so there the overview shows only what goes on. */
static Camera overview(const RenderScene *render_scene, const FrameCapture *capture, int width,
                       int height)
{
    const Bounds action = bounds_of_action(render_scene, capture);
    const Landscape *landscape = &render_scene->landscape;
    return camera_overview(render_scene->world,
                           landscape_is_level(landscape) ? action
                                                         : bounds_union(action, landscape->block),
                           width, height);
}

/* Up and north at the spider. A moving picture carries north along, so poles cause no spin. */
static Basis frame_at(const RenderScene *render_scene, const FrameCapture *capture, int index,
                      bool moving)
{
    const int first = moving ? 0 : index;
    Basis frame = {.z = compass_direction(capture->takes[first].figure.center, 0)};
    for (int i = first; i <= index; i++) {
        frame =
            basis_facing(world_up(render_scene->world, capture->takes[i].figure.center), frame.z);
    }
    return frame;
}

static Camera globe_view(const RenderScene *render_scene, const FrameCapture *capture, int index,
                         bool moving, int width, int height)
{
    const Landscape *landscape = &render_scene->landscape;
    const double top =
        greater((double)landscape->field.lattice.highest, landscape->surface->sea_level);
    const Basis frame = frame_at(render_scene, capture, index, moving);
    const PartModel *spider = &capture->takes[index].figure;
    return camera_globe(greater(landscape->radius + top, vec_length(spider->center)), &frame, width,
                        height);
}

static Camera camera_of(const RenderScene *render_scene, const FrameCapture *capture, int index,
                        bool moving, int width, int height)
{
    if (capture->camera == CAMERA_OVERVIEW) {
        return render_scene->landscape.planet != NULL
            ? globe_view(render_scene, capture, index, moving, width, height)
            : overview(render_scene, capture, width, height);
    }
    const Aim aim = moving ? camera_steady(capture->aims, capture->times, capture->count, index)
                           : capture->aims[index];
    return camera_close(render_scene->world, aim, width, height);
}

/* The sun keeps its place in the spider's sky, however far round the planet that walks. */
static void light_planet(const RenderScene *render_scene, const FrameCapture *capture, int index,
                         bool moving, View *view)
{
    const Landscape *landscape = &render_scene->landscape;
    const Surface *surface = landscape->surface;
    const bool is_whole = capture->camera == CAMERA_OVERVIEW;
    const Basis then = frame_at(render_scene, capture, moving ? 0 : index, moving);
    const Basis now = frame_at(render_scene, capture, index, moving);
    view->sun = is_whole ? basis_to_world(&view->camera.basis, vec_unit_or(globe_sun, globe_sun))
                         : basis_to_world(&now, basis_to_local(&then, view->sun));
    view->in_space = is_whole || !surface->atmosphere;
    if (is_whole && surface->atmosphere) {
        view->halo = landscape->radius
            + greater((double)landscape->field.lattice.lowest, surface->sea_level);
    }
}

Status render_scene_view(RenderScene *render_scene, const FrameCapture *capture, int index,
                         bool moving, int width, int height, View *view, Error *error)
{
    const CapturedFrame *take = &capture->takes[index];
    TRY(set_up(render_scene, take->terrain, error));
    world_set_time(render_scene->world, capture->times[index]);
    const Camera camera = camera_of(render_scene, capture, index, moving, width, height);
    const Camera first =
        moving ? camera_of(render_scene, capture, 0, moving, width, height) : camera;
    *view = (View){.world = render_scene->world,
                   .obstacles = render_scene->def->obstacles,
                   .landscape = &render_scene->landscape,
                   .figure = &take->figure,
                   .camera = camera,
                   .sun = view_sun(render_scene->world, &first)};
    if (render_scene->landscape.planet != NULL) {
        light_planet(render_scene, capture, index, moving, view);
    }
    view_find_veils(view);
    TRY(sow(render_scene, take->figure.center, error));
    part_model_free(&render_scene->plant_instances);
    TRY(plant_instances_build(&render_scene->grove, &camera, &take->figure,
                              &render_scene->plant_instances, error));
    view->plants = render_scene->plant_instances;
    return TARSUS_OK;
}

Status render_scene_draw(RenderScene *render_scene, const FrameCapture *capture, int index,
                         bool moving, Canvas *canvas, Error *error)
{
    View view;
    TRY(render_scene_view(render_scene, capture, index, moving, canvas->width, canvas->height,
                          &view, error));
    TRY(view_paint(&view, render_scene->threads, canvas, error));
    caption_track(canvas, &view, capture->track, capture->takes[index].track_count);
    caption_spider(canvas, &view);
    return TARSUS_OK;
}

void render_scene_free(RenderScene *render_scene)
{
    world_destroy(render_scene->world);
    landscape_free(&render_scene->landscape);
    terrain_free(&render_scene->changed_lattice);
    plant_set_free(&render_scene->grove);
    part_model_free(&render_scene->plant_instances);
}
