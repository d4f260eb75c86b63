#include "batch/inputs.h"

#include "api/sim_handle.h"
#include "base/hash.h"
#include "base/spelling.h"
#include "io/read_error.h"
#include "io/regular_file.h"
#include "io/text_file.h"
#include "scene/load/sources.h"

#include <stdlib.h>
#include <sys/stat.h>

/* How many runs of a scene are tried, in the search for one that loads. */
enum { MAX_TRIALS = 256 };

/*
 * A short walk whose trajectory hash identifies the program's behaviour. Any change to the gait or
 * the noise is likely to alter it.
 */
#define PROBE_SCENE                                                                                \
    "{\"terrain\": {\"size\": 40, \"resolution\": 33, \"height\": {\"type\": \"layered\"}},"       \
    " \"path\": [[5, 10]], \"spider\": {\"heading\": 0}, \"simulation\": {\"duration\": 2}}"

/*
 * Mixed into every stored program_hash, so it must not change. It does not follow Tarsus's version,
 * so that a batch can be resumed after an upgrade.
 */
#define PROBE_EDITION "0.1.0"

typedef struct {
    char *text; /* The text of a pipe, which can be read only once. NULL for a regular file. */
    StringList files;
    uint64_t stamp;
} SweepScene;

struct SweepInputs {
    const Sweep *sweep;
    Arena arena;
    SweepScene sources[]; /* One for each scene. */
};

static struct timespec modified_at(const struct stat *info)
{
#ifdef __APPLE__
    return info->st_mtimespec;
#else
    return info->st_mtim;
#endif
}

/* Hashes the files' sizes and modification times, which is cheap enough to do for every run. */
static uint64_t stamp_files(const StringList *files)
{
    uint64_t stamp = 0;
    for (int i = 0; i < files->count; i++) {
        struct stat info = {0};
        stat(files->items[i], &info);
        stamp = hash_word(stamp, (uint64_t)info.st_size);
        stamp = hash_word(stamp, (uint64_t)modified_at(&info).tv_sec);
        stamp = hash_word(stamp, (uint64_t)modified_at(&info).tv_nsec);
    }
    return stamp;
}

static Status hash_file(const char *path, uint64_t *hash, Error *error)
{
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        return fail_to_read(path, error);
    }
    *hash = hash_word(*hash, 0);
    char block[BUFSIZ];
    for (size_t size = 0; (size = fread(block, 1, sizeof block, file)) > 0;) {
        *hash = hash_bytes(*hash, block, size);
    }
    const Status status = ferror(file) ? fail_to_read(path, error) : TARSUS_OK;
    fclose(file);
    return status;
}

static Status read_stream(const char *path, char **text, Error *error)
{
    if (strcmp(path, "-") == 0) {
        return text_read("<stdin>", stdin, text, error);
    }
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        return fail_to_read(path, error);
    }
    const Status status = text_read(path, file, text, error);
    fclose(file);
    return status;
}

static Status load(const SweepInputs *inputs, int64_t run, Scene **scene, Error *error)
{
    const Sweep *sweep = inputs->sweep;
    const int index = sweep_combination(sweep, run).scene;
    const char *text = inputs->sources[index].text;
    Arena arena = {0};
    StringList settings = {0};
    *scene = NULL;
    Status status = sweep_settings(sweep, run, &arena, &settings, error);
    if (status == TARSUS_OK) {
        status = text != NULL
            ? scene_parse(text, strlen(text), settings.items, settings.count, scene, error)
            : scene_load(sweep->scenes.items[index], settings.items, settings.count, scene, error);
    }
    arena_free(&arena);
    return status;
}

/* Fails with the error of the scene's first run if none that it tries will load. */
static Status load_any(const SweepInputs *inputs, int index, Scene **scene, Error *error)
{
    const uint64_t count = (uint64_t)(inputs->sweep->run_count / inputs->sweep->scenes.count);
    const int64_t first = (int64_t)count * index + 1;
    Status status = load(inputs, first, scene, error);
    for (uint64_t i = 1; status == TARSUS_ERROR_INPUT && i < count && i < MAX_TRIALS; i++) {
        const uint64_t pick = count <= MAX_TRIALS ? i : random_at(0, i) % count;
        status = load(inputs, first + (int64_t)pick, scene, NULL);
    }
    return status == TARSUS_ERROR_MEMORY ? FAIL_MEMORY(error) : status;
}

/* A varied value may name a file, such as an image, that the run which was loaded does not read. */
static Status list_varied_files(SweepInputs *inputs, StringList *files, Error *error)
{
    for (int i = 0; i < inputs->sweep->varied.count; i++) {
        const Factor *factor = &inputs->sweep->factors[i];
        const char *dot = strrchr(factor->key, '.');
        for (int k = 0; dot != NULL && same_word(dot, ".file") && k < factor->item_count; k++) {
            const char *text = factor->items[k].text;
            if (text != NULL && is_regular_file(text)) {
                TRY(string_list_add(files, &inputs->arena, text, error));
            }
        }
    }
    return TARSUS_OK;
}

/* `fault` is set, and otherwise left alone, if the scene does not load. */
static Status list_files(SweepInputs *inputs, int index, Error *fault, Error *error)
{
    StringList *files = &inputs->sources[index].files;
    Scene *scene = NULL;
    Status status = load_any(inputs, index, &scene, error);
    if (status == TARSUS_ERROR_INPUT) {
        *fault = *error;
        const bool is_file = inputs->sources[index].text == NULL;
        return is_file
            ? string_list_add(files, &inputs->arena, inputs->sweep->scenes.items[index], error)
            : TARSUS_OK;
    }
    for (int i = 0; status == TARSUS_OK && scene_input(scene, i) != NULL; i++) {
        status = string_list_add(files, &inputs->arena, scene_input(scene, i), error);
    }
    scene_free(scene);
    return status == TARSUS_OK ? list_varied_files(inputs, files, error) : status;
}

static Status scan_scene(SweepInputs *inputs, int index, uint64_t *hash, Error *fault, Error *error)
{
    const char *path = inputs->sweep->scenes.items[index];
    SweepScene *source = &inputs->sources[index];
    if (strcmp(path, "-") == 0 || !is_regular_file(path)) {
        TRY(read_stream(path, &source->text, error));
        *hash = hash_text(*hash, source->text);
    }
    TRY(list_files(inputs, index, fault, error));
    *hash = hash_text(*hash, fault->message);
    source->stamp = stamp_files(&source->files);
    for (int i = 0; i < source->files.count; i++) {
        TRY(hash_file(source->files.items[i], hash, error));
    }
    return TARSUS_OK;
}

static Status probe_program(uint64_t *hash, Error *error)
{
    Scene *scene = NULL;
    tarsus_sim *sim = NULL;
    TRY(scene_parse(PROBE_SCENE, strlen(PROBE_SCENE), NULL, 0, &scene, error));
    Status status = tarsus_sim_create(scene, 1, &sim, error);
    if (status == TARSUS_OK) {
        status = sim_handle_run_to_end(sim, error);
        *hash = hash_text(tarsus_sim_hash(sim), PROBE_EDITION);
    }
    tarsus_sim_free(sim);
    scene_free(scene);
    return status;
}

Status sweep_inputs_scan(Sweep *sweep, SweepInputs **inputs, Error *error)
{
    *inputs = calloc(1, sizeof **inputs + (size_t)sweep->scenes.count * sizeof(SweepScene));
    if (*inputs == NULL) {
        return FAIL_MEMORY(error);
    }
    (*inputs)->sweep = sweep;
    Error first_fault = {""};
    bool any_loads = false;
    for (int i = 0; i < sweep->scenes.count; i++) {
        Error fault = {""};
        TRY(scan_scene(*inputs, i, &sweep->inputs, &fault, error));
        any_loads = any_loads || fault.message[0] == '\0';
        first_fault = i == 0 ? fault : first_fault;
    }
    if (!any_loads) {
        strip_set_prefix(&first_fault);
        return FAIL(error, TARSUS_ERROR_INPUT, "%s", first_fault.message);
    }
    return probe_program(&sweep->program, error);
}

Status sweep_inputs_load(const SweepInputs *inputs, int64_t run, Scene **scene, Error *error)
{
    const Status status = load(inputs, run, scene, error);
    const int index = sweep_combination(inputs->sweep, run).scene;
    if (stamp_files(&inputs->sources[index].files) != inputs->sources[index].stamp) {
        scene_free(*scene);
        *scene = NULL;
        return FAIL(error, TARSUS_ERROR_SYSTEM, "%s, or a file that it reads, changed in mid-batch",
                    inputs->sweep->scenes.items[index]);
    }
    return status;
}

void strip_set_prefix(Error *error)
{
    const size_t length = strlen(SETTING_NAME ": ");
    if (strncmp(error->message, SETTING_NAME ": ", length) == 0) {
        memmove(error->message, error->message + length, strlen(error->message + length) + 1);
    }
}

void sweep_inputs_destroy(SweepInputs *inputs)
{
    if (inputs != NULL) {
        for (int i = 0; i < inputs->sweep->scenes.count; i++) {
            free(inputs->sources[i].text);
        }
        arena_free(&inputs->arena);
        free(inputs);
    }
}
