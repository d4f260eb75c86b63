#include "export/run/obstacle_tracks.h"

#include "export/obstacles_glb.h"
#include "formats/gltf/glb_animation.h"

#include <stdlib.h>

typedef struct ObstacleTrack {
    NodeTransform now; /* Without its motion. */
    Buffer motion;     /* The translation in every frame, if it has a motion. */
    Buffer times, translations, rotations, scales; /* At the start, and at each change. */
} ObstacleTrack;

/* For an obstacle that came and went between two frames. It is never shown. */
static const ObstacleDef unseen = {.size = {1, 1, 1}};

static void put_key(ObstacleTrack *track, double time)
{
    const Quat q = track->now.rotation;
    glb_put_floats(&track->times, &time, 1);
    glb_put_vec(&track->translations, track->now.translation);
    glb_put_floats(&track->rotations, (double[]){q.x, q.y, q.z, q.w}, 4);
    glb_put_vec(&track->scales, track->now.scale);
}

static bool is_same(const NodeTransform *a, const NodeTransform *b)
{
    const Quat p = a->rotation;
    const Quat q = b->rotation;
    return vec_distance2(a->translation, b->translation) == 0
        && vec_distance2(a->scale, b->scale) == 0 && p.x == q.x && p.y == q.y && p.z == q.z
        && p.w == q.w;
}

/* `def` is NULL if the obstacle has gone. */
static void follow_change(ObstacleTrack *track, const ObstacleDef *first, const ObstacleDef *def,
                          double time)
{
    const NodeTransform now = def != NULL
        ? obstacle_node_transform(first, def)
        : (NodeTransform){track->now.translation, track->now.rotation, vec(0, 0, 0)};
    if (!is_same(&now, &track->now)) {
        if (track->times.length == 0) {
            put_key(track, 0);
        }
        track->now = now;
        put_key(track, time);
    }
}

static Status add_new_obstacles(ObstacleTracks *tracks, const World *world, Error *error)
{
    const size_t room = (size_t)world_next_obstacle(world) + 1;
    ObstacleDef *defs = realloc(tracks->defs, room * sizeof *defs);
    tracks->defs = defs != NULL ? defs : tracks->defs;
    ObstacleTrack *grown = realloc(tracks->tracks, room * sizeof *grown);
    tracks->tracks = grown != NULL ? grown : tracks->tracks;
    if (defs == NULL || grown == NULL) {
        return FAIL_MEMORY(error);
    }
    for (; tracks->count < world_next_obstacle(world); tracks->count++) {
        const ObstacleDef *def = world_obstacle(world, tracks->count);
        def = def != NULL ? def : &unseen;
        defs[tracks->count] = *def;
        ObstacleTrack *track = &grown[tracks->count];
        *track = (ObstacleTrack){.now = obstacle_node_transform(def, def)};
        track->now.scale = tracks->frames == 0 ? track->now.scale : vec(0, 0, 0);
        for (int64_t frame = 0; frame < tracks->frames && def->motion.period > 0; frame++) {
            glb_put_vec(&track->motion, track->now.translation);
        }
    }
    tracks->first_count = tracks->frames == 0 ? tracks->count : tracks->first_count;
    return TARSUS_OK;
}

Status obstacle_tracks_add_frame(ObstacleTracks *tracks, const Sim *sim, Error *error)
{
    const World *world = sim_world(sim);
    const bool has_changed = tracks->changes != sim_obstacle_changes(sim);
    TRY(has_changed || tracks->frames == 0 ? add_new_obstacles(tracks, world, error) : TARSUS_OK);
    for (int i = 0; i < tracks->count; i++) {
        ObstacleTrack *track = &tracks->tracks[i];
        if (has_changed) {
            follow_change(track, &tracks->defs[i], world_obstacle(world, i), sim_time(sim));
        }
        if (tracks->defs[i].motion.period > 0) {
            glb_put_vec(&track->motion,
                        vec_add(track->now.translation, world_shift(world, i, sim_time(sim))));
        }
    }
    tracks->changes = sim_obstacle_changes(sim);
    tracks->frames++;
    return TARSUS_OK;
}

static void animate_changes(ObstacleTrack *track, Glb *glb, int node, bool has_motion)
{
    const int times = glb_add_floats(glb, &track->times, GLB_TIMES);
    if (!has_motion) {
        glb_animate_steps(glb, node, "translation", times,
                          glb_add_floats(glb, &track->translations, GLB_VECTORS));
    }
    glb_animate_steps(glb, node, "rotation", times,
                      glb_add_floats(glb, &track->rotations, GLB_QUATERNIONS));
    glb_animate_steps(glb, node, "scale", times, glb_add_floats(glb, &track->scales, GLB_VECTORS));
}

Status obstacle_tracks_to_glb(ObstacleTracks *tracks, Glb *glb, Error *error)
{
    const int first_node = glb->counts[GLB_NODES];
    TRY(obstacles_to_glb_hiding(tracks->defs, tracks->count, tracks->first_count, glb, error));
    for (int i = 0; i < tracks->count; i++) {
        ObstacleTrack *track = &tracks->tracks[i];
        const bool has_motion = tracks->defs[i].motion.period > 0;
        if (has_motion) {
            glb_animate(glb, first_node + i, "translation", &track->motion, GLB_VECTORS);
        }
        if (track->times.length > 0 || track->times.failed) {
            animate_changes(track, glb, first_node + i, has_motion);
        }
    }
    return TARSUS_OK;
}

void obstacle_tracks_free(ObstacleTracks *tracks)
{
    for (int i = 0; i < tracks->count; i++) {
        ObstacleTrack *track = &tracks->tracks[i];
        buffer_free(&track->motion);
        buffer_free(&track->times);
        buffer_free(&track->translations);
        buffer_free(&track->rotations);
        buffer_free(&track->scales);
    }
    free(tracks->defs);
    free(tracks->tracks);
}
