#include "support/loading.h"

#include "terrain/graph/graph.h"

#include <cJSON.h>
#include <stdlib.h>

enum { MAX_SETTINGS = 16, MAX_SCENES = 4096 };

static Scene *scenes[MAX_SCENES];
static int scene_count;

static void free_scenes(void)
{
    while (scene_count > 0) {
        tarsus_scene_free(scenes[--scene_count]);
    }
}

const char *requoted(const char *text)
{
    char *copy = until_exit(strdup(text));
    for (char *at = strchr(copy, '\''); at != NULL; at = strchr(at, '\'')) {
        *at = '"';
    }
    return copy;
}

typedef struct {
    Status status;
    Scene *scene;
    Error error;
} Attempt;

/* With a `length` below 0, `source` is a path. */
static Attempt attempt(const char *source, long length, const char *const settings[])
{
    const char *list[MAX_SETTINGS] = {NULL};
    int count = 0;
    for (; settings != NULL && settings[count] != NULL; count++) {
        ck_assert_int_lt(count, MAX_SETTINGS);
        list[count] = requoted(settings[count]);
    }
    Attempt result = {0};
    result.status = length < 0
        ? tarsus_scene_load(source, list, count, &result.scene, &result.error)
        : tarsus_scene_parse(source, (size_t)length, list, count, &result.scene, &result.error);
    return result;
}

static const Scene *accepted(Attempt result)
{
    ck_assert_msg(result.status == TARSUS_OK, "%s", result.error.message);
    ck_assert_int_lt(scene_count, MAX_SCENES);
    if (scene_count == 0) {
        atexit(free_scenes);
    }
    scenes[scene_count++] = result.scene;
    return result.scene;
}

static const char *refused(Attempt result)
{
    ck_assert_int_eq(result.status, TARSUS_ERROR_INPUT);
    ck_assert_ptr_null(result.scene);
    return formatted("%s", result.error.message);
}

const Scene *parsed(const char *text, const char *const settings[])
{
    return accepted(attempt(requoted(text), (long)strlen(text), settings));
}

const Scene *loaded(const char *path, const char *const settings[])
{
    return accepted(attempt(path, -1, settings));
}

const Scene *decoded(const char *bytes, size_t length)
{
    return accepted(attempt(bytes, (long)length, NULL));
}

const char *parse_error(const char *text, const char *const settings[])
{
    return refused(attempt(requoted(text), (long)strlen(text), settings));
}

const char *load_error(const char *path)
{
    return refused(attempt(path, -1, NULL));
}

const char *decode_error(const char *bytes, size_t length)
{
    return refused(attempt(bytes, (long)length, NULL));
}

const char *resolved(const Scene *scene)
{
    char *text = NULL;
    ck_assert_int_eq(scene_resolved(scene, ".", &text, NULL), TARSUS_OK);
    return until_exit(text);
}

#define SAME(member) ck_assert(a->member == b->member)

/* For a run of doubles, which has no padding. */
#define SAME_FROM(first, last)                                                                     \
    ck_assert_mem_eq(&a->first, &b->first,                                                         \
                     (size_t)((const char *)(&a->last + 1) - (const char *)&a->first))

static void assert_same_place(const Place *a, const Place *b)
{
    SAME_FROM(point, point);
    SAME(has_height);
}

static void assert_same_leg(const LegDef *a, const LegDef *b)
{
    SAME(slot);
    SAME_FROM(hip, bones.lengths[MAX_BONES - 1]);
    SAME(bones.count);
    SAME_FROM(pole, chain.hinges[MAX_HINGES - 1]);
    SAME(chain.count);
    SAME_FROM(chain.rest[0], chain.rest[MAX_HINGES - 1]);
    SAME_FROM(top_speeds[0], top_speeds[MAX_HINGES - 1]);
}

static void assert_same_spider(const SpiderDef *a, const SpiderDef *b)
{
    assert_same_place(&a->start, &b->start);
    SAME(heading);
    SAME(has_heading);
    SAME(leg_count);
    for (int i = 0; i < a->leg_count; i++) {
        assert_same_leg(&a->legs[i], &b->legs[i]);
    }
    SAME_FROM(leg_radius, foot_radius);
    SAME(line_of_sight);
    SAME(pairs_of_legs);
    SAME_FROM(body_width, bone_lengths.lengths[MAX_BONES - 1]);
    SAME(bone_lengths.count);
    SAME_FROM(handle_distance, pole_delta);
    SAME(ik_iterations);
    SAME_FROM(ik_delta, max_slope);
    SAME(gait.kind);
    SAME(gait.duty);
    for (int slot = 0; slot < MAX_SLOTS; slot++) {
        SAME(gait.has_phase[slot]);
        SAME(gait.phases[slot]);
    }
    SAME(step_softness);
    SAME(tidy_feet);
    SAME_FROM(body_bob, waypoint_radius);
    SAME(when_blocked.count);
    for (int i = 0; i < a->when_blocked.count; i++) {
        SAME(when_blocked.items[i]);
    }
    SAME(jump_style);
    SAME_FROM(jump_height, tempo);
}

static void assert_same_path(const Path *a, const Path *b)
{
    SAME(count);
    for (int i = 0; i < a->count; i++) {
        assert_same_place(&a->targets[i], &b->targets[i]);
    }
}

static void assert_same_node(const Node *a, const Node *b)
{
    SAME(type);
    if (a->type == NODE_CONST) {
        SAME(value);
        return;
    }
    SAME(generator.noise);
    SAME(generator.dimensions);
    SAME(generator.frequency);
    SAME(generator.octaves);
    SAME_FROM(generator.lacunarity, generator.center);
    SAME(generator.seed);
    SAME_FROM(amplitude, damping);
    SAME(input_count);
}

static void assert_same_terrain(const TerrainDef *a, const TerrainDef *b)
{
    SAME_FROM(size[0], seed);
    SAME(height->count);
    for (int i = 0; i < a->height->count; i++) {
        assert_same_node(&a->height->nodes[i], &b->height->nodes[i]);
    }
}

static void assert_same_obstacle(const ObstacleDef *a, const ObstacleDef *b)
{
    SAME(shape);
    SAME(scale.x);
    SAME(scale.y);
    SAME(scale.z);
    SAME_FROM(center, height);
    SAME(ground);
    SAME(breakable);
    SAME_FROM(motion, motion);
    ck_assert_pstr_eq(a->name, b->name);
}

static bool both(const void *a, const void *b)
{
    ck_assert((a == NULL) == (b == NULL));
    return a != NULL && b != NULL;
}

static void assert_same_goal(const GoalDef *a, const GoalDef *b)
{
    SAME(kind);
    SAME(target_speed);
    SAME(drive.left);
    SAME(drive.forward);
    SAME(drive.turn);
    ck_assert(a->kind != GOAL_WANDER || a->wander.radius == b->wander.radius);
    assert_same_path(&a->path, &b->path);
}

static void assert_same_event(const EventDef *a, const EventDef *b)
{
    SAME(time);
    SAME(jump);
    ck_assert_str_eq(a->keys, b->keys);
    if (both(a->spider, b->spider)) {
        assert_same_spider(a->spider, b->spider);
    }
    if (both(a->goal, b->goal)) {
        assert_same_goal(a->goal, b->goal);
    }
    if (both(a->terrain, b->terrain)) {
        assert_same_terrain(a->terrain, b->terrain);
    }
}

void assert_same_sim(const SimDef *a, const SimDef *b)
{
    SAME(rate);
    SAME(duration);
    SAME(is_realtime);
    assert_same_terrain(&a->terrain, &b->terrain);
    assert_same_spider(&a->spider, &b->spider);
    assert_same_goal(&a->goal, &b->goal);
    SAME(obstacle_count);
    for (int i = 0; i < a->obstacle_count; i++) {
        assert_same_obstacle(&a->obstacles[i], &b->obstacles[i]);
    }
    SAME(event_count);
    for (int i = 0; i < a->event_count; i++) {
        assert_same_event(&a->events[i], &b->events[i]);
    }
}

void assert_resolves_to_itself(const Scene *scene)
{
    const char *text = resolved(scene);
    cJSON *plain = cJSON_ParseWithOpts(text, NULL, true);
    ck_assert_ptr_nonnull(plain);
    cJSON_Delete(plain);
    const Scene *again = decoded(text, strlen(text));
    assert_same_sim(scene_sim(scene), scene_sim(again));
    ck_assert_str_eq(scene_name(scene), scene_name(again));
    ck_assert(strcmp(resolved(again), text) == 0);
}
