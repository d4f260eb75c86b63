/* `tarsus shader`: writes the terrain as GLSL or HLSL, with a map for each baked node. */
#include "shader/shader.h"
#include "cli/command.h"
#include "cli/load_scene.h"
#include "cli/output_file.h"
#include "io/path.h"
#include "terrain/build/projection.h"

enum { TRIAL_RESOLUTION = 257 };

typedef struct {
    const char *path;
    Scene *scene;
    Sampler *heights;
    Shader shader;
} ShaderCommand;

/* A shader cannot report a NaN or an infinity, so a coarse map is searched for them here. */
static Status try_heights(const ShaderDef *def, int threads, Error *error)
{
    const Projection map = projection_of_whole(def->terrain);
    Lattice lattice = {0};
    const Status status = projection_lattice(
        &map, def->heights, (int[]){TRIAL_RESOLUTION, TRIAL_RESOLUTION}, threads, &lattice, error);
    lattice_free(&lattice);
    return status;
}

/* The shader comes last, so that it never appears before its maps. */
static Status add_files(void *context, AtomicDir *folder, Error *error)
{
    const ShaderCommand *command = context;
    Writer *writer = NULL;
    for (int i = 0; i < command->shader.map_count; i++) {
        TRY(atomic_dir_add(folder, command->shader.maps[i].file_name, &writer, error));
        shader_map_write(&command->shader.maps[i], writer);
        TRY(atomic_dir_end_file(folder, error));
    }
    TRY(atomic_dir_add(folder, path_name(command->path), &writer, error));
    writer_text(writer, command->shader.source);
    return TARSUS_OK;
}

static void print_result(const ShaderCommand *command)
{
    printf("wrote %s\n", command->path);
    for (int i = 0; i < command->shader.map_count; i++) {
        const ShaderMap *map = &command->shader.maps[i];
        printf("  and %s, %d by %d floats\n", map->file_name, map->columns, map->rows);
    }
    if (command->shader.map_count > 0) {
        printf("  define tarsus_texel() to read the map%s; the shader has an example\n",
               plural(command->shader.map_count));
    }
}

static Status make_shader(ShaderCommand *command, const Arguments *arguments, Error *error)
{
    static const char *const extensions[] = {
        [SHADER_GLSL] = ".glsl", [SHADER_HLSL] = ".hlsl", NULL};
    int language = 0;
    TRY(output_file_format(arguments, extensions, &language, error));
    TRY(load_terrain_scene(arguments->operands[0], arguments, &command->scene, error));
    const TerrainDef *terrain = &scene_sim(command->scene)->terrain;
    TRY(sampler_of_heights(terrain, arguments->threads, &command->heights, error));
    const ShaderDef def = {terrain, command->heights, (ShaderLanguage)language,
                           scene_name(command->scene), path_name(command->path)};
    TRY(try_heights(&def, arguments->threads, error));
    TRY(shader_create(&def, &command->shader, error));
    TRY(output_files_write(arguments, command->scene, add_files, command, error));
    if (!arguments->quiet) {
        print_result(command);
    }
    return TARSUS_OK;
}

static ExitStatus run_shader(const Arguments *arguments)
{
    Error error;
    ShaderCommand command = {.path = arguments->values[OPTION_OUTPUT]};
    const Status status = make_shader(&command, arguments, &error);
    shader_free(&command.shader);
    sampler_free(command.heights);
    scene_free(command.scene);
    return terminal_report(status, &error);
}

static const OptionUse shader_options[] = {
    {OPTION_OUTPUT, "FILE", "The .glsl or .hlsl file to write"},
    SET_OPTION_USE,
    {0},
};

const Command shader_command = {
    .name = "shader",
    .operands = "SCENE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Write the terrain as a GLSL or HLSL function",
    .details = "The file defines float tarsus_height(vec2 xz), or (vec3 direction) on a planet.\n"
               "It has no version line and no entry point, and needs GLSL 330 or ES 300. Each\n"
               "baked node's map is written beside it as an .r32 file, and is read through\n"
               "tarsus_texel(), which you supply. The shader has an example to copy.",
    .options = shader_options,
    .example = "tarsus init hills | tarsus shader - -o hills.glsl",
    .run = run_shader,
};
