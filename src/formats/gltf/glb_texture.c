#include "formats/gltf/glb_texture.h"

#include "formats/gltf/glb_buffers.h"

/* glTF's numbers for a sampler's filters and wrapping. */
enum { LINEAR = 9729, LINEAR_MIPMAP_LINEAR = 9987, CLAMP_TO_EDGE = 33071 };

static int add_png(Glb *glb, const char *material, const char *use, const Buffer *png)
{
    const int view = glb_add_view(glb, (const unsigned char *)png->text, png->length);
    const int image = glb_next(glb, GLB_IMAGES);
    buffer_add(&glb->lists[GLB_IMAGES],
               "{\"name\": \"%s_%s\", \"mimeType\": \"image/png\", \"bufferView\": %d}", material,
               use, view);
    return image;
}

int glb_add_textured_material(Glb *glb, const char *name, const Buffer pngs[GLB_TEXTURE_COUNT])
{
    const int colours = add_png(glb, name, "colour", &pngs[GLB_COLOUR_TEXTURE]);
    const int normals = add_png(glb, name, "normal", &pngs[GLB_NORMAL_TEXTURE]);
    buffer_add(&glb->members,
               ", \"samplers\": [{\"magFilter\": %d, \"minFilter\": %d, \"wrapS\": %d, "
               "\"wrapT\": %d}], \"textures\": [{\"sampler\": 0, \"source\": %d}, "
               "{\"sampler\": 0, \"source\": %d}]",
               LINEAR, LINEAR_MIPMAP_LINEAR, CLAMP_TO_EDGE, CLAMP_TO_EDGE, colours, normals);
    const int material = glb_next(glb, GLB_MATERIALS);
    buffer_add(&glb->lists[GLB_MATERIALS],
               "{\"name\": \"%s\", \"pbrMetallicRoughness\": {\"metallicFactor\": 0, "
               "\"baseColorTexture\": {\"index\": %d}}, \"normalTexture\": {\"index\": %d}}",
               name, GLB_COLOUR_TEXTURE, GLB_NORMAL_TEXTURE);
    return material;
}
