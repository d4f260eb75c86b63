/*
 * The binary chunk of a .glb file. It is a list of blocks of data, each of which gets a glTF buffer
 * view and an accessor.
 */
#ifndef FORMATS_GLTF_GLB_BUFFERS_H
#define FORMATS_GLTF_GLB_BUFFERS_H

#include "formats/gltf/glb_write.h"

/* A stream is one array of a mesh's data: an Attribute, or one of these. */
enum { STREAM_WEIGHTS = ATTRIBUTE_COUNT, STREAM_INDICES, STREAM_COUNT };

/* The name of a stream as an attribute of a glTF primitive. */
const char *glb_stream_name(int stream);

/*
 * Adds one stream of the mesh and returns its accessor's index. Without `copy`, the data are read
 * only when the file is written.
 */
int glb_add_stream(Glb *glb, const IndexedMesh *model, int stream, bool copy);

/* Adds bytes that last until the file is written, with no view of them. Returns their offset. */
uint64_t glb_add_bytes(Glb *glb, const unsigned char *bytes, size_t size);

/* The same with a view, whose index it returns. */
int glb_add_view(Glb *glb, const unsigned char *bytes, size_t size);

Status glb_write_blocks(const Glb *glb, Writer *writer, Status (*check)(Error *), Error *error);
void glb_free_blocks(Glb *glb);

/* Converts an sRGB level, 0 to 255, to the linear value from 0 to 1 that glTF uses. */
double glb_srgb_to_linear(double level);

/* Appends a member such as `, "key": [1, 2]`, the same in any locale. */
void glb_add_numbers(Buffer *json, const char *key, const double values[], int count);

static inline char *put_little_endian(char *out, uint32_t value)
{
    for (size_t i = 0; i < sizeof value; i++) {
        *out++ = (char)(value >> 8 * i);
    }
    return out;
}

#endif
