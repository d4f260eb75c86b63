#include "export/clips_glb.h"

#include "base/trig.h"
#include "export/run/creature_animation.h"
#include "formats/gltf/glb_buffers.h"

#include <stdlib.h>

_Static_assert((int)CLIP_COUNT <= (int)MAX_GLB_ANIMATIONS, "each clip is an animation");

/* The frames of all the clips, one after another. */
typedef struct {
    Glb glb;
    CreatureAnimation creature;
    Buffer root_translations, root_rotations;
    size_t frames;
} Reel;

static void add_number(Buffer *json, const char *key, double number)
{
    buffer_key(json, key);
    buffer_number(json, number);
}

static void describe(const Clip *clip, bool has_root_motion, Buffer *json)
{
    buffer_add(json, "{\"root_motion\": %s", has_root_motion ? "true" : "false");
    add_number(json, "duration", clip->duration);
    add_number(json, "ground_speed", vec_length(clip->velocity));
    glb_add_numbers(json, "velocity", (double[]){clip->velocity.x, 0, clip->velocity.z}, 3);
    add_number(json, "turn_rate", clip->turn);
    buffer_add(json, ", \"footfalls\": {");
    for (const Footfall *step = clip->footfalls; step < clip->footfalls + clip->footfall_count;
         step++) {
        buffer_key(json, step->leg);
        buffer_add(json, "{");
        add_number(json, "lift", step->lift);
        add_number(json, "plant", step->plant);
        buffer_add(json, "}");
    }
    buffer_add(json, "}}");
}

static double time_of(const Clip *clip, int key)
{
    return clip->duration * key / clip->key_count;
}

static Status add_frame(Reel *reel, const ClipExport *clips, ClipKind kind, int key, Error *error)
{
    const Clip *clip = clip_set_clip(clips->set, kind);
    const double time = time_of(clip, key);
    const SinCos half_turn = sincos_degrees(clip->turn * time / 2);
    glb_put_vec(&reel->root_translations, vec_scale(clip->velocity, time));
    glb_put_floats(&reel->root_rotations, (double[]){0, half_turn.sin, 0, half_turn.cos}, 4);
    reel->frames++;
    return creature_animation_add_frame(&reel->creature, time, clips->def,
                                        clip_set_pose(clips->set, kind, key), error);
}

/*
 * A bone's twist depends a little on the frames before. So two frames that are not played lead in
 * to the first key, as they do to the last.
 */
static Status add_clip(Reel *reel, const ClipExport *clips, ClipKind kind, Error *error)
{
    const Clip *clip = clip_set_clip(clips->set, kind);
    TRY(add_frame(reel, clips, kind, -2, error));
    TRY(add_frame(reel, clips, kind, -1, error));
    GlbAnimation *animation = glb_add_animation(&reel->glb, clip->name, reel->frames);
    describe(clip, clips->has_root_motion, &animation->extras);
    for (int key = 0; key <= clip->key_count; key++) {
        glb_add_keyframe(animation, time_of(clip, key));
        TRY(add_frame(reel, clips, kind, key, error));
    }
    return TARSUS_OK;
}

static Status write_reel(Reel *reel, const ClipExport *clips, Writer *writer, Error *error)
{
    for (ClipKind kind = 0; kind < CLIP_COUNT; kind++) {
        if (clip_is_possible(clip_set_clip(clips->set, kind))) {
            TRY(add_clip(reel, clips, kind, error));
        }
    }
    GlbRoot root = {.name = "tarsus_root"};
    TRY(creature_animation_to_glb(&reel->creature, &reel->glb, &root, error));
    if (clips->has_root_motion) {
        glb_animate(&reel->glb, root.node, "translation", &reel->root_translations, GLB_VECTORS);
        glb_animate(&reel->glb, root.node, "rotation", &reel->root_rotations, GLB_QUATERNIONS);
    }
    return glb_write(&reel->glb, writer, NULL, error);
}

Status clips_glb_write(const ClipExport *clips, Writer *writer, Error *error)
{
    Reel *reel = calloc(1, sizeof *reel);
    if (reel == NULL) {
        return FAIL_MEMORY(error);
    }
    const Status status = write_reel(reel, clips, writer, error);
    glb_free(&reel->glb);
    creature_animation_free(&reel->creature);
    buffer_free(&reel->root_translations);
    buffer_free(&reel->root_rotations);
    free(reel);
    return status;
}
