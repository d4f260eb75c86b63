/* The binary part of a Glb: a chain of blocks, each with a buffer view and an accessor. */
#ifndef FORMATS_GLTF_GLB_BUFFERS_H
#define FORMATS_GLTF_GLB_BUFFERS_H

#include "formats/gltf/glb_write.h"

/* What a block can take from a model, beyond its attributes. */
enum { STREAM_WEIGHTS = ATTRIBUTE_COUNT, STREAM_INDICES, STREAM_COUNT };

/* The name of a stream as an attribute of a glTF primitive. */
const char *glb_stream_name(int stream);

/* Gives an accessor. */
int glb_add_stream(Glb *glb, const IndexedMesh *model, int stream, bool copy);

Status glb_write_blocks(const Glb *glb, Writer *writer, Status (*check)(Error *), Error *error);
void glb_free_blocks(Glb *glb);

/* From an sRGB byte to the linear share that glTF wants. */
double glb_srgb_to_linear(double level);

/* Such as `, "key": [1, 2]`, in any locale. */
void glb_add_numbers(Buffer *json, const char *key, const double values[], int count);

static inline char *put_little_endian(char *out, uint32_t value)
{
    for (size_t i = 0; i < sizeof value; i++) {
        *out++ = (char)(value >> 8 * i);
    }
    return out;
}

#endif
