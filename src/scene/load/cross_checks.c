#include "scene/load/cross_checks.h"

#include "scene/load/stance_checks.h"
#include "scene/schema/goal_keys.h"
#include "walker/pose.h"
#include "walker/rig/rig.h"

#include <stdio.h>
#include <stdlib.h>

enum { MAX_HEIGHT_STEPS = 10000 }; /* In the search for a clear body height. */

static Status check_on_planet(Place place, Error *error)
{
    if (place.has_height) {
        return vec_length2(place.point) > 0
            ? TARSUS_OK
            : FAIL(error, TARSUS_ERROR_INPUT,
                   "is the planet's centre; give [latitude, longitude] or a point near the ground");
    }
    if (fabs(place.point.x) > 90 || fabs(place.point.z) > 360) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "on a planet this is [latitude, longitude], from -90 to 90 and from -360 to "
                    "360, not [%.10g, %.10g]",
                    place.point.x, place.point.z);
    }
    return TARSUS_OK;
}

Status check_place_on(const TerrainDef *terrain, Place place, Error *error)
{
    if (is_planet(terrain)) {
        return check_on_planet(place, error);
    }
    const Vec3 point = place.point;
    const double x = terrain->size[0] / 2;
    const double z = terrain->size[1] / 2;
    if (has_ground(terrain) && (fabs(point.x) > x || fabs(point.z) > z)) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "x %.10g, z %.10g is off the map, which spans x from %g to %g and z from %g "
                    "to %g; move it, or raise terrain.size",
                    point.x, point.z, -x, x, -z, z);
    }
    return TARSUS_OK;
}

static Status check_place(Reader *reader, const SceneDraft *draft, const char *key, Place place)
{
    Error fault;
    const bool may_be_level = !is_planet(&draft->terrain) && draft->obstacles.count > 0;
    return check_place_on(&draft->terrain, place, &fault) == TARSUS_OK
        ? TARSUS_OK
        : BLAME(reader, KEYS(key), "%s%s", fault.message,
                may_be_level ? ", or set terrain.shape to \"none\"" : "");
}

static Status check_expect(Reader *reader, const SceneDraft *draft)
{
    for (int i = 0; i < SUMMARY_METRIC_COUNT; i++) {
        const Expectation *expected = &draft->expect[i];
        if (expected->kind == EXPECT_BOUNDS && expected->min > expected->max) {
            char key[MAX_KEY_BYTES];
            snprintf(key, sizeof key, "expect.%s", summary_metrics[i].name);
            return BLAME(reader, KEYS(key), "min (%g) must not be over max (%g)", expected->min,
                         expected->max);
        }
    }
    return TARSUS_OK;
}

Status check_version(Reader *reader, const SceneDraft *draft, const char *key, int since)
{
    return draft->version >= since
        ? TARSUS_OK
        : BLAME(reader, KEYS(key),
                "needs version %d, but this scene is version %d; set \"version\": %d at the top of "
                "the scene itself, as `extends` does not pass it on",
                since, draft->version, since);
}

Status check_setup(Reader *reader, const SceneDraft *draft)
{
    if (draft->is_realtime) {
        TRY(check_version(reader, draft, "simulation.realtime", CONTROL_VERSION));
    }
    if (draft->rate * draft->duration > MAX_RUN_STEPS) {
        return BLAME(reader, KEYS("simulation.duration", "simulation.rate"),
                     "rate times duration is %.0f steps, past the limit of %.0f",
                     draft->rate * draft->duration, MAX_RUN_STEPS);
    }
    TRY(check_place(reader, draft, "spider.start", draft->spider.def.start));
    return check_expect(reader, draft);
}

static Status check_heights(Reader *reader, const SpiderDef *spider)
{
    if (spider->body_min_height > spider->body_default_height) {
        return BLAME(reader, KEYS("spider.body_min_height", "spider.body_default_height"),
                     "body_min_height (%g) must not be over body_default_height (%g)",
                     spider->body_min_height, spider->body_default_height);
    }
    if (spider->body_default_height > spider->body_max_height) {
        return BLAME(reader, KEYS("spider.body_max_height", "spider.body_default_height"),
                     "body_default_height (%g) must not be over body_max_height (%g)",
                     spider->body_default_height, spider->body_max_height);
    }
    const double span = spider->body_max_height - spider->body_min_height;
    if (span > (double)MAX_HEIGHT_STEPS * spider->body_height_step) {
        return BLAME(
            reader,
            KEYS("spider.body_height_step", "spider.body_max_height", "spider.body_min_height"),
            "body_height_step (%g) must cover body_min_height to body_max_height in at most %d "
            "steps",
            spider->body_height_step, MAX_HEIGHT_STEPS);
    }
    return TARSUS_OK;
}

static Status check_legs_in_pairs(Reader *reader, const SpiderDef *spider)
{
    const double leg = bones_reach(&spider->bone_lengths);
    if (MAX_STANDING_EXTENSION * leg <= spider->body_default_height) {
        return BLAME(reader, KEYS("spider.bone_lengths", "spider.body_default_height"),
                     "the legs are too short to stand: bone_lengths add up to %g, so "
                     "body_default_height (%g) must be under %g",
                     leg, spider->body_default_height, MAX_STANDING_EXTENSION * leg);
    }
    if (MIN_HANDLE_SHARE * spider->handle_distance > leg) {
        return BLAME(reader, KEYS("spider.handle_distance", "spider.bone_lengths"),
                     "the feet cannot reach their rest points: bone_lengths add up to %g, so "
                     "handle_distance (%g) must be at most %g, and is best under %g",
                     leg, spider->handle_distance, leg / MIN_HANDLE_SHARE, leg / 2);
    }
    if (!rig_can_fold(spider)) {
        return BLAME(reader, KEYS("spider.bone_lengths", "spider.body_default_height"),
                     "the legs cannot fold far enough to stand at body_default_height %g; make "
                     "bone_lengths shorter or more even, or the body higher",
                     spider->body_default_height);
    }
    return TARSUS_OK;
}

static Status check_phases(Reader *reader, const SpiderDef *spider)
{
    bool has_leg[MAX_SLOTS] = {0};
    for (int leg = 0; leg < spider_leg_count(spider); leg++) {
        has_leg[spider_leg_slot(spider, leg)] = true;
    }
    for (int slot = 0; slot < MAX_SLOTS; slot++) {
        if (has_leg[slot] != spider->gait.has_phase[slot]) {
            return BLAME(reader, KEYS("spider.gait", "spider.pairs_of_legs"),
                         has_leg[slot]
                             ? "the gait has no phase for the leg %s; add one to spider.gait.phases"
                             : "the gait has a phase for %s, but there is no such leg; remove it "
                               "from spider.gait.phases",
                         leg_name(slot));
        }
    }
    return TARSUS_OK;
}

static Status warn_of_slow_gait(Reader *reader, const SpiderDef *spider)
{
    Rig *rig = malloc(sizeof *rig);
    if (rig == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    rig_build(spider, rig);
    const double top = rig->top_speed / spider->tempo;
    free(rig);
    if (top >= spider->move_speed) {
        return TARSUS_OK;
    }
    const size_t length = reader_enter(reader, "spider.gait");
    const Status status = reader_warn(reader, reader_where(reader),
                                      "caps the speed at %.3g, below move_speed (%g); lower "
                                      "spider.move_speed, or choose the gait \"natural\"",
                                      top, spider->move_speed);
    reader_leave(reader, length);
    return status;
}

static Status check_gait(Reader *reader, const SpiderDef *spider)
{
    const GaitKind kind = spider->gait.kind;
    if (kind == GAIT_CUSTOM) {
        TRY(check_phases(reader, spider));
    }
    return kind == GAIT_ALTERNATE || kind == GAIT_NATURAL ? TARSUS_OK
                                                          : warn_of_slow_gait(reader, spider);
}

Status check_spider(Reader *reader, const SceneDraft *draft)
{
    const SpiderDef spider = spider_with_body_box(draft->spider.def);
    TRY(check_heights(reader, &spider));
    if (spider.legs == NULL) {
        TRY(check_legs_in_pairs(reader, &spider));
    }
    if (spider.body_box.y / 2 >= spider.body_default_height) {
        return BLAME(reader, KEYS("spider.body_box", "spider.body_default_height"),
                     "the body would lie on the ground: body_box is %g tall, so "
                     "body_default_height (%g) must be over %g",
                     spider.body_box.y, spider.body_default_height, spider.body_box.y / 2);
    }
    TRY(check_stance(reader, &draft->spider));
    return check_gait(reader, &spider);
}

Status check_goal(Reader *reader, const SceneDraft *draft)
{
    if (draft->goal_kind != GOAL_PATH) {
        return check_version(reader, draft, goal_key(draft->goal_kind), CONTROL_VERSION);
    }
    const Place *targets = draft->path.items;
    for (int i = 0; i < draft->path.count; i++) {
        char key[sizeof "path.-2147483648"];
        snprintf(key, sizeof key, "path.%d", i);
        TRY(check_place(reader, draft, key, targets[i]));
    }
    return TARSUS_OK;
}

/* A radius of more leg lengths than this was probably meant for a larger spider. */
#define WIDEST_ARRIVAL_RADIUS 3.0

static Status warn_of_radius(Reader *reader, const char *key, double radius, double reach,
                             double usual_share)
{
    if (radius <= WIDEST_ARRIVAL_RADIUS * reach) {
        return TARSUS_OK;
    }
    const size_t length = reader_enter(reader, key);
    const Status status =
        reader_warn(reader, reader_where(reader),
                    "is %g, but the legs are only %g long, so a target counts as reached from far "
                    "away; for a spider of this size, set it to about %.2g",
                    radius, reach, usual_share * reach);
    reader_leave(reader, length);
    return status;
}

Status warn_of_arrival_radii(Reader *reader, const SceneDraft *draft)
{
    const SpiderDef *spider = &draft->spider.def;
    const double reach = spider_reach(spider);
    if (draft->path.count > 0 && draft->target_speed == 0) {
        TRY(warn_of_radius(reader, "spider.stop_distance", spider->stop_distance, reach, 0.7));
    }
    return draft->path.count > 1
        ? warn_of_radius(reader, "spider.waypoint_radius", spider->waypoint_radius, reach, 0.3)
        : TARSUS_OK;
}
