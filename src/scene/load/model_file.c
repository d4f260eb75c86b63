#include "scene/load/model_file.h"

#include "creature/from_gltf.h"
#include "creature/from_urdf.h"
#include "creature/stance_fit.h"
#include "formats/gltf/image_read.h"
#include "formats/mesh/mesh_read.h"
#include "formats/urdf/urdf_read.h"
#include "io/path.h"
#include "io/regular_file.h"
#include "scene/load/sources.h"

#include <strings.h>

typedef struct {
    ModelDraft *draft;
    Arena *arena;
    CreatureModel *model;
    StringList warnings, files;
    Error fault;
} ModelLoader;

static Status load_urdf(ModelLoader *loader)
{
    const ModelDraft *draft = loader->draft;
    const UrdfRequest request = {.path = draft->file.path,
                                 .feet = (const char *const *)draft->feet.items,
                                 .foot_count = draft->feet.count,
                                 .facing = draft->facing,
                                 .arena = loader->arena,
                                 .warnings = &loader->warnings,
                                 .files = &loader->files};
    return creature_from_urdf(&request, loader->model, &loader->fault);
}

/* walk.glb embeds them, so they count among the scene's inputs. */
static Status load_textures(ModelLoader *loader, Gltf *gltf)
{
    TRY(gltf_load_images(gltf, &loader->fault));
    for (int i = 0; i < gltf->image_count; i++) {
        if (gltf->images[i].fault != NULL) {
            Error warning;
            error_set(&warning, "%s; in walk.glb that texture is plain white",
                      gltf->images[i].fault);
            TRY(string_list_add(&loader->warnings, loader->arena, warning.message, &loader->fault));
        }
    }
    return TARSUS_OK;
}

static Status load_gltf(ModelLoader *loader)
{
    ModelDraft *draft = loader->draft;
    const char *path = draft->file.path;
    Error *error = &loader->fault;
    struct stat info;
    TRY(regular_file_find(path, &info, error));
    if (info.st_size > (off_t)MAX_MESH_MEGABYTES << 20) {
        return FAIL(error, TARSUS_ERROR_INPUT, "%s is larger than the limit of %d MB", path,
                    MAX_MESH_MEGABYTES);
    }
    const size_t size = (size_t)info.st_size;
    char *bytes = arena_zeroed(loader->arena, size + 1);
    draft->gltf = arena_zeroed(loader->arena, sizeof *draft->gltf);
    if (bytes == NULL || draft->gltf == NULL) {
        return FAIL_MEMORY(error);
    }
    TRY(regular_file_read_into(path, size, bytes, error));
    TRY(gltf_parse(path, bytes, size, draft->gltf, error));
    const GltfCreatureOptions options = {(const char *const *)draft->feet.items, draft->feet.count,
                                         draft->facing};
    TRY(creature_from_gltf(draft->gltf, &options, loader->arena, loader->model, error));
    TRY(load_textures(loader, draft->gltf));
    loader->files = draft->gltf->files;
    return TARSUS_OK;
}

static Status load_by_extension(ModelLoader *loader)
{
    const char *path = loader->draft->file.path;
    const char *extension = path_name(path) + name_stem(path_name(path));
    if (strcasecmp(extension, ".urdf") == 0) {
        return load_urdf(loader);
    }
    if (mesh_format_of(path) == MESH_FILE_GLB || mesh_format_of(path) == MESH_FILE_GLTF) {
        return load_gltf(loader);
    }
    if (strcasecmp(extension, ".xacro") == 0) {
        return refuse_xacro(path, &loader->fault);
    }
    return FAIL(&loader->fault, TARSUS_ERROR_INPUT,
                "%s must be a .urdf, .glb or .gltf file; export a model of another kind as glTF",
                path);
}

static Status load_model(Reader *reader, ModelDraft *draft, const CreatureModel **model)
{
    ModelLoader loader = {draft, reader->kept,
                          .model = arena_zeroed(reader->kept, sizeof(CreatureModel))};
    const Status status = loader.model != NULL ? load_by_extension(&loader) : TARSUS_ERROR_MEMORY;
    if (status != TARSUS_OK) {
        return status == TARSUS_ERROR_MEMORY
            ? FAIL_MEMORY(reader->error)
            : REFUSE(reader, draft->file.where, "%s", loader.fault.message);
    }
    if (loader.files.count >= MAX_MODEL_FILES) {
        return REFUSE(reader, draft->file.where, "%s is past the limit of %d files in a model",
                      draft->file.path, MAX_MODEL_FILES);
    }
    inputs_add(reader->inputs, draft->file.path);
    for (int i = 0; i < loader.files.count; i++) {
        inputs_add(reader->inputs, loader.files.items[i]);
    }
    for (int i = 0; i < loader.warnings.count; i++) {
        TRY(reader_warn(reader, draft->file.where, "%s", loader.warnings.items[i]));
    }
    *model = loader.model;
    return TARSUS_OK;
}

/* A leg that cannot stand is reported later. */
static ModelBuild stand_model(const CreatureModel *model, double scale, LegDef legs[])
{
    for (int i = 0; i < model->leg_count; i++) {
        legs[i] = model->legs[i].def;
        leg_def_scale(&legs[i], scale);
    }
    const double foot_radius = isnan(model->foot_radius) ? 0 : model->foot_radius * scale;
    const StanceRequest request = {vec_scale(model->body_box, scale), foot_radius,
                                   model->height * scale,
                                   model->gltf != NULL ? STANCE_MODELLED : STANCE_FREE};
    FittedStance stance;
    stance_fit(legs, model->leg_count, &request, &stance);
    return (ModelBuild){request.body_box, model->leg_radius * scale, foot_radius,
                        stance.body_default_height};
}

/* Moves the model within the body's space. The box grows so that it still holds the body. */
static void shift_model(Vec3 shift, LegDef legs[], int count, ModelBuild *build)
{
    for (LegDef *leg = legs; leg < legs + count; leg++) {
        leg->hip = vec_add(leg->hip, shift);
        leg->rest = vec_add(leg->rest, vec(shift.x, 0, shift.z));
    }
    build->height -= shift.y;
    build->body_box = vec_along(build->body_box, vec_abs(shift), 2);
}

Status model_file_load(Reader *reader, SpiderDraft *spider, LegDef **legs, ModelBuild *build)
{
    ModelDraft *draft = &spider->model;
    SpiderDef *def = &spider->def;
    const size_t outer = reader_enter(reader, "spider.model");
    TRY(load_model(reader, draft, &def->model));
    reader_leave(reader, outer);
    def->leg_count = def->model->leg_count;
    *legs = arena_zeroed(reader->kept, (size_t)def->leg_count * sizeof **legs);
    if (*legs == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    *build = stand_model(def->model, draft->scale, *legs);
    const Vec3 origin =
        vec_add(vec_scale(def->model->origin, draft->scale), vec(0, 0, 0)); /* No −0. */
    if (!reader_was_given(reader, "spider.model.origin")) {
        draft->origin = origin;
    }
    shift_model(vec_sub(draft->origin, origin), *legs, def->leg_count, build);
    legs_arrange(*legs, def->leg_count);
    return TARSUS_OK;
}

void model_file_free(ModelDraft *model)
{
    if (model->gltf != NULL) {
        gltf_free(model->gltf);
    }
}
