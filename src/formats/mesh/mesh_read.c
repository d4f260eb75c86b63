#include "formats/mesh/mesh_read.h"

#include "base/text.h"
#include "formats/mesh/gltf_mesh_read.h"
#include "formats/mesh/obj_read.h"
#include "formats/mesh/stl_read.h"
#include "io/path.h"
#include "io/regular_file.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define WITH_ASSIMP "convert it with `assimp export FILE level.glb`, or export it as glTF"
#define FROM_BLENDER "export it from Blender with File > Export > glTF 2.0"
#define VIA_BLENDER "import it into Blender, and export it as glTF"
#define FROM_CAD "export it from a CAD program, such as FreeCAD, as STL"
#define LFS_POINTER "version https://git-lfs"

typedef struct {
    const char *extension;
    MeshFileFormat format;
    const char *name, *advice; /* For a foreign format. */
} MeshExtension;

static const MeshExtension mesh_extensions[] = {
    {".obj", .format = MESH_FILE_OBJ},
    {".glb", .format = MESH_FILE_GLB},
    {".gltf", .format = MESH_FILE_GLTF},
    {".stl", .format = MESH_FILE_STL},
    {".fbx", MESH_FILE_FOREIGN, "an FBX", WITH_ASSIMP},
    {".dae", MESH_FILE_FOREIGN, "a COLLADA", WITH_ASSIMP},
    {".ply", MESH_FILE_FOREIGN, "a PLY", WITH_ASSIMP},
    {".3ds", MESH_FILE_FOREIGN, "a 3DS", WITH_ASSIMP},
    {".3mf", MESH_FILE_FOREIGN, "a 3MF", WITH_ASSIMP},
    {".off", MESH_FILE_FOREIGN, "an OFF", WITH_ASSIMP},
    {".blend", MESH_FILE_FOREIGN, "a Blender", FROM_BLENDER},
    {".usd", MESH_FILE_FOREIGN, "a USD", VIA_BLENDER},
    {".usda", MESH_FILE_FOREIGN, "a USD", VIA_BLENDER},
    {".usdc", MESH_FILE_FOREIGN, "a USD", VIA_BLENDER},
    {".usdz", MESH_FILE_FOREIGN, "a USD", VIA_BLENDER},
    {".step", MESH_FILE_FOREIGN, "a STEP", FROM_CAD},
    {".stp", MESH_FILE_FOREIGN, "a STEP", FROM_CAD},
    {".drc", MESH_FILE_FOREIGN, "a Draco", "convert it with `draco_decoder -i FILE -o level.obj`"},
};

static const MeshExtension *find_mesh_extension(const char *path)
{
    static const MeshExtension unknown = {.format = MESH_FILE_UNKNOWN};
    const char *name = path_name(path);
    for (size_t i = 0; i < COUNT_OF(mesh_extensions); i++) {
        if (strcasecmp(name + name_stem(name), mesh_extensions[i].extension) == 0) {
            return &mesh_extensions[i];
        }
    }
    return &unknown;
}

MeshFileFormat mesh_format_of(const char *path)
{
    return find_mesh_extension(path)->format;
}

bool is_mesh_file(const char *path)
{
    return mesh_format_of(path) != MESH_FILE_UNKNOWN;
}

static Status require_faces(const MeshBuilder *builder, const char *advice)
{
    return builder->mesh->triangle_count > 0
        ? TARSUS_OK
        : FAIL(builder->error, TARSUS_ERROR_INPUT, "%s has no faces%s", builder->name, advice);
}

/*
 * Only UTF-16 needs decoding. OBJ's keywords and numbers are ASCII, so any other encoding is parsed
 * as it is.
 */
static Status read_obj(const char *bytes, size_t size, const MeshBuilder *builder)
{
    const char *path = builder->name;
    char *decoded = NULL;
    if (strlen(bytes) != size) {
        if (!text_is_utf16(bytes, size)) {
            return FAIL(builder->error, TARSUS_ERROR_INPUT,
                        "%s is not text; a mesh must be Wavefront OBJ, or be named .glb, .gltf or "
                        ".stl",
                        path);
        }
        TRY(text_decode(path, bytes, size, &decoded, builder->error));
    }
    const Status status = obj_parse(path, decoded != NULL ? decoded : text_skip_bom(bytes),
                                    builder->budget, builder->mesh, builder->error);
    free(decoded);
    TRY(status);
    return require_faces(builder, "; it must be a Wavefront OBJ with \"v\" and \"f\" lines");
}

static Status add_named_files(MeshReader *reader, const StringList *files, Error *error)
{
    for (int i = 0; i < files->count; i++) {
        TRY(string_list_add(&reader->named, reader->arena, files->items[i], error));
    }
    return TARSUS_OK;
}

static Status read_gltf(MeshReader *reader, const char *bytes, size_t size, MeshBuilder *builder)
{
    Gltf gltf;
    Status status = gltf_parse(builder->name, bytes, size, &gltf, builder->error);
    if (status == TARSUS_OK) {
        status = gltf_flatten(&gltf, builder);
    }
    if (status == TARSUS_OK) {
        status = add_named_files(reader, &gltf.files, builder->error);
    }
    gltf_free(&gltf);
    TRY(status);
    return require_faces(builder, " in its default scene");
}

static Status read_any_format(MeshReader *reader, const char *bytes, size_t size,
                              MeshBuilder *builder)
{
    const char *path = builder->name;
    const MeshExtension *kind = find_mesh_extension(path);
    if (strncmp(bytes, LFS_POINTER, strlen(LFS_POINTER)) == 0) {
        return FAIL(builder->error, TARSUS_ERROR_INPUT,
                    "%s is only a Git LFS pointer; get the file with `git lfs pull`", path);
    }
    if (gltf_is_binary(bytes, size) || kind->format == MESH_FILE_GLTF
        || (kind->format == MESH_FILE_GLB && bytes[0] == '{')) {
        return read_gltf(reader, bytes, size, builder);
    }
    if (kind->format == MESH_FILE_GLB) {
        return FAIL(builder->error, TARSUS_ERROR_INPUT,
                    "%s is not binary glTF, which begins with \"glTF\"", path);
    }
    if (kind->format == MESH_FILE_STL) {
        TRY(stl_parse(bytes, size, builder));
        return require_faces(builder, "");
    }
    /* An OBJ file may have any other name, so the name matters only if it fails as one. */
    const Status status = read_obj(bytes, size, builder);
    return status == TARSUS_ERROR_INPUT && kind->format == MESH_FILE_FOREIGN
        ? FAIL(builder->error, status, "%s is %s file, which is not read; %s", path, kind->name,
               kind->advice)
        : status;
}

Status mesh_read(MeshReader *reader, const char *path, Mesh *mesh, Error *error)
{
    struct stat info;
    TRY(regular_file_find(path, &info, error));
    if (info.st_size > (off_t)MAX_MESH_MEGABYTES << 20) {
        return FAIL(error, TARSUS_ERROR_INPUT, "%s is larger than the limit of %d MB", path,
                    MAX_MESH_MEGABYTES);
    }
    MeshBuilder builder = {.name = path, .budget = &reader->budget, .mesh = mesh, .error = error};
    char *bytes = NULL;
    Status status = regular_file_read(path, (size_t)info.st_size, &bytes, error);
    if (status == TARSUS_OK) {
        status = read_any_format(reader, bytes, (size_t)info.st_size, &builder);
    }
    free(bytes);
    mesh_builder_free(&builder);
    return status;
}
