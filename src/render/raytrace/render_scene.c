#include "render/raytrace/render_scene.h"

#include "planet/lat_lon.h"
#include "render/raytrace/caption.h"
#include "render/raytrace/plant_instances.h"
#include "terrain/build/terrain_build.h"
#include "world/solid.h"

/* Plants are scattered again once the spider has gone this share of a species' view_distance. */
#define RESCATTER_DISTANCE 0.1

/* The direction to the sun for a whole planet, in camera space: behind and to the left. */
static const Vec3 globe_sun = {0.64, 0.36, -0.68};

static const Lattice *lattice_of(const RenderScene *scene, const TerrainDef *terrain)
{
    return terrain != &scene->def->terrain ? &scene->changed_lattice : scene->lattice;
}

static Status set_up_terrain(RenderScene *scene, const TerrainDef *terrain, Error *error)
{
    const SimDef *def = scene->def;
    if (terrain == scene->terrain) {
        return TARSUS_OK;
    }
    scene->terrain = NULL;
    landscape_free(&scene->landscape);
    plant_set_free(&scene->plants);
    terrain_free(&scene->changed_lattice);
    const Lattice *lattice = lattice_of(scene, terrain);
    if (terrain != &def->terrain) {
        TRY(terrain_build(terrain, scene->threads, &scene->changed_lattice, error));
    }
    TRY(scene->world != NULL ? world_set_terrain(scene->world, lattice, error) : TARSUS_OK);
    TRY(landscape_build(terrain, lattice, scene->surface, scene->threads, &scene->landscape,
                        error));
    scene->terrain = terrain;
    return TARSUS_OK;
}

static Status set_up(RenderScene *scene, const CapturedFrame *frame, Error *error)
{
    TRY(set_up_terrain(scene, frame->terrain, error));
    const CapturedObstacles *changed = frame->obstacles;
    const ObstacleDef *obstacles = changed != NULL ? changed->defs : scene->def->obstacles;
    if (scene->world != NULL && obstacles == scene->obstacles) {
        return TARSUS_OK;
    }
    world_destroy(scene->world);
    scene->world = NULL;
    scene->obstacles = obstacles;
    return world_create(lattice_of(scene, frame->terrain), obstacles,
                        changed != NULL ? changed->count : scene->def->obstacle_count,
                        &scene->world, error);
}

static Status scatter_plants(RenderScene *scene, Vec3 viewer, Error *error)
{
    bool is_stale = scene->plants.species_list.count == 0;
    for (int i = 0; i < scene->species_list.count; i++) {
        const double reach = scene->species_list.species[i].view_distance;
        is_stale |=
            reach > 0 && vec_distance(viewer, scene->scattered_from) > RESCATTER_DISTANCE * reach;
    }
    if (!is_stale) {
        return TARSUS_OK;
    }
    plant_set_free(&scene->plants);
    scene->scattered_from = viewer;
    return plant_set_scatter(scene->terrain, scene->species_list, (Viewpoint){viewer, true},
                             scene->threads, &scene->plants, error);
}

/* The bounds of the spider's track, its targets and the obstacles, cut off below the map's base. */
static Bounds bounds_of_action(const RenderScene *scene, const FrameCapture *capture)
{
    const SimDef *def = scene->def;
    const double radius = capture->frames[0].spider.radius;
    Bounds bounds = bounds_around(
        capture->track_count > 0 ? capture->track[0] : capture->frames[0].spider.center, radius);
    for (int i = 0; i < capture->count; i++) {
        bounds = bounds_union(
            bounds,
            bounds_around(capture->frames[i].spider.center, capture->frames[i].spider.radius));
    }
    for (int i = 0; i < capture->track_count; i++) {
        bounds = bounds_union(bounds, bounds_around(capture->track[i], radius));
    }
    for (int i = 0; i < def->goal.path.count; i++) {
        Vec3 target;
        if (world_terrain_at(scene->world, def->goal.path.targets[i].point, &target)) {
            bounds = bounds_union(bounds, bounds_around(target, radius));
        }
    }
    for (const ObstacleDef *at = def->obstacles; at < def->obstacles + def->obstacle_count; at++) {
        bounds = bounds_union(bounds, obstacle_range(at));
    }
    if (has_ground(&def->terrain)) {
        bounds.low.y = greater(bounds.low.y, scene->landscape.block.low.y);
    }
    return bounds;
}

/* A level map has nothing to see, so there the overview shows only the walk and the obstacles. */
static Camera overview(const RenderScene *scene, const FrameCapture *capture, int width, int height)
{
    const Bounds action = bounds_of_action(scene, capture);
    const Landscape *landscape = &scene->landscape;
    return camera_overview(scene->world,
                           landscape_is_level(landscape) ? action
                                                         : bounds_union(action, landscape->block),
                           width, height);
}

/*
 * Up and north at the spider. An animation carries the first frame's north along (parallel
 * transport), so that the picture does not spin near a pole.
 */
static Basis frame_at(const RenderScene *scene, const FrameCapture *capture, int index, bool moving)
{
    const int first = moving ? 0 : index;
    Basis frame = {.z = compass_direction(capture->frames[first].spider.center, 0)};
    for (int i = first; i <= index; i++) {
        frame = basis_facing(world_up(scene->world, capture->frames[i].spider.center), frame.z);
    }
    return frame;
}

static Camera globe_view(const RenderScene *scene, const FrameCapture *capture, int index,
                         bool moving, int width, int height)
{
    const Landscape *landscape = &scene->landscape;
    const double top =
        greater((double)landscape->field.lattice.highest, landscape->surface->sea_level);
    const Basis frame = frame_at(scene, capture, index, moving);
    const PartModel *spider = &capture->frames[index].spider;
    return camera_globe(greater(landscape->radius + top, vec_length(spider->center)), &frame, width,
                        height);
}

static Camera camera_of(const RenderScene *scene, const FrameCapture *capture, int index,
                        bool moving, int width, int height)
{
    if (capture->camera == CAMERA_OVERVIEW) {
        return scene->landscape.planet != NULL
            ? globe_view(scene, capture, index, moving, width, height)
            : overview(scene, capture, width, height);
    }
    const CameraAim aim = moving
        ? camera_smooth_aim(capture->aims, capture->times, capture->count, index)
        : capture->aims[index];
    return camera_close(scene->world, aim, width, height);
}

/* The sun keeps its place in the spider's sky, however far round the planet the spider walks. */
static void light_planet(const RenderScene *scene, const FrameCapture *capture, int index,
                         bool moving, View *view)
{
    const Landscape *landscape = &scene->landscape;
    const Surface *surface = landscape->surface;
    const bool is_whole = capture->camera == CAMERA_OVERVIEW;
    const Basis then = frame_at(scene, capture, moving ? 0 : index, moving);
    const Basis now = frame_at(scene, capture, index, moving);
    view->sun = is_whole ? basis_to_world(&view->camera.basis, vec_unit_or(globe_sun, globe_sun))
                         : basis_to_world(&now, basis_to_local(&then, view->sun));
    view->in_space = is_whole || !surface->atmosphere;
    if (is_whole && surface->atmosphere) {
        view->halo = landscape->radius
            + greater((double)landscape->field.lattice.lowest, surface->sea_level);
    }
}

/* A model with nothing to draw leaves the built-in figure in its place. */
static Status show_model(RenderScene *scene, const CreaturePose *creature, View *view, Error *error)
{
    posed_mesh_free(&scene->model);
    TRY(creature->model != NULL ? posed_mesh_build(creature, &scene->model, error) : TARSUS_OK);
    view->model = scene->model.mesh.triangle_count > 0 ? &scene->model : NULL;
    return TARSUS_OK;
}

Status render_scene_view(RenderScene *scene, const FrameCapture *capture, int index, bool moving,
                         int width, int height, View *view, Error *error)
{
    const CapturedFrame *frame = &capture->frames[index];
    TRY(set_up(scene, frame, error));
    world_set_time(scene->world, capture->times[index]);
    const Camera camera = camera_of(scene, capture, index, moving, width, height);
    const Camera first = moving ? camera_of(scene, capture, 0, moving, width, height) : camera;
    *view = (View){.world = scene->world,
                   .obstacles = scene->obstacles,
                   .landscape = &scene->landscape,
                   .spider = &frame->spider,
                   .camera = camera,
                   .sun = view_sun(scene->world, &first)};
    if (scene->landscape.planet != NULL) {
        light_planet(scene, capture, index, moving, view);
    }
    TRY(show_model(scene, &frame->creature, view, error));
    view_find_occluders(view);
    TRY(scatter_plants(scene, frame->spider.center, error));
    part_model_free(&scene->plant_instances);
    TRY(plant_instances_build(&scene->plants, &camera, &frame->spider, &scene->plant_instances,
                              error));
    view->plants = scene->plant_instances;
    return TARSUS_OK;
}

Status render_scene_draw(RenderScene *scene, const FrameCapture *capture, int index, bool moving,
                         Canvas *canvas, Error *error)
{
    View view;
    TRY(render_scene_view(scene, capture, index, moving, canvas->width, canvas->height, &view,
                          error));
    TRY(view_paint(&view, scene->threads, canvas, error));
    caption_track(canvas, &view, capture->track, capture->frames[index].track_count);
    caption_spider(canvas, &view);
    return TARSUS_OK;
}

void render_scene_free(RenderScene *scene)
{
    world_destroy(scene->world);
    landscape_free(&scene->landscape);
    terrain_free(&scene->changed_lattice);
    plant_set_free(&scene->plants);
    part_model_free(&scene->plant_instances);
    posed_mesh_free(&scene->model);
}
