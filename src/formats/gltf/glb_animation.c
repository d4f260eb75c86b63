#include "formats/gltf/glb_animation.h"

#include "base/invariant.h"

enum { NO_ACCESSOR = -1 };

GlbAnimation *glb_add_animation(Glb *glb, const char *name, size_t first_frame)
{
    ASSERT(glb->animation_count < MAX_GLB_ANIMATIONS);
    GlbAnimation *animation = &glb->animations[glb->animation_count++];
    *animation = (GlbAnimation){name, first_frame, .time_accessor = NO_ACCESSOR};
    return animation;
}

void glb_add_keyframe(GlbAnimation *animation, double time)
{
    glb_put_floats(&animation->times, &time, 1);
    animation->frame_count++;
}

static void add_channel(GlbAnimation *animation, int node, const char *path, int times, int values,
                        const char *interpolation)
{
    const char *comma = animation->channel_count > 0 ? ", " : "";
    buffer_add(&animation->samplers, "%s{\"input\": %d, \"output\": %d, \"interpolation\": \"%s\"}",
               comma, times, values, interpolation);
    buffer_add(&animation->channels,
               "%s{\"sampler\": %d, \"target\": {\"node\": %d, \"path\": \"%s\"}}", comma,
               animation->channel_count++, node, path);
}

/* Adds the part of `frames` that an animation plays. If that is all, it moves them. */
static int add_values(Glb *glb, const GlbAnimation *animation, Buffer *frames, GlbFloats kind)
{
    const size_t size = kind == GLB_QUATERNIONS ? sizeof(float[4]) : sizeof(float[3]);
    if (frames->failed || frames->length == animation->frame_count * size) {
        return glb_add_floats(glb, frames, kind);
    }
    Buffer part = {.failed =
                       frames->length < (animation->first_frame + animation->frame_count) * size};
    if (!part.failed) {
        buffer_bytes(&part, frames->text + animation->first_frame * size,
                     animation->frame_count * size);
    }
    return glb_add_floats(glb, &part, kind);
}

void glb_animate(Glb *glb, int node, const char *path, Buffer *frames, GlbFloats kind)
{
    for (int i = 0; i < glb->animation_count; i++) {
        GlbAnimation *animation = &glb->animations[i];
        if (animation->time_accessor == NO_ACCESSOR) {
            animation->time_accessor = glb_add_floats(glb, &animation->times, GLB_TIMES);
        }
        add_channel(animation, node, path, animation->time_accessor,
                    add_values(glb, animation, frames, kind), "LINEAR");
    }
    buffer_free(frames);
}

void glb_animate_steps(Glb *glb, int node, const char *path, int times, int values)
{
    ASSERT(glb->animation_count == 1);
    add_channel(&glb->animations[0], node, path, times, values, "STEP");
}

void glb_join_animations(const Glb *glb, Buffer *json)
{
    for (int i = 0; i < glb->animation_count; i++) {
        const GlbAnimation *animation = &glb->animations[i];
        json->failed |=
            animation->channels.failed || animation->samplers.failed || animation->extras.failed;
        buffer_add(json, "%s{\"name\": ", i == 0 ? ", \"animations\": [" : ", ");
        buffer_string(json, animation->name);
        buffer_add(json, ", \"channels\": [%s], \"samplers\": [%s]",
                   buffer_text(&animation->channels), buffer_text(&animation->samplers));
        if (animation->extras.length > 0) {
            buffer_add(json, ", \"extras\": %s", animation->extras.text);
        }
        buffer_add(json, i + 1 < glb->animation_count ? "}" : "}]");
    }
}

void glb_free_animations(Glb *glb)
{
    for (int i = 0; i < glb->animation_count; i++) {
        buffer_free(&glb->animations[i].times);
        buffer_free(&glb->animations[i].channels);
        buffer_free(&glb->animations[i].samplers);
        buffer_free(&glb->animations[i].extras);
    }
}
