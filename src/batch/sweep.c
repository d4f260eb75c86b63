#include "batch/sweep.h"

#include "base/spelling.h"
#include "io/path.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static Status add_factor(Sweep *sweep, int index, Error *error)
{
    Factor *factor = &sweep->factors[index];
    TRY(factor_parse(sweep->varied.items[index], &sweep->arena, factor, error));
    for (int i = 0; i < index; i++) {
        if (same_word(sweep->factors[i].key, factor->key)) {
            return FAIL(error, TARSUS_ERROR_ARGUMENT,
                        "--vary %s: this key is varied twice; give its values in one list",
                        factor->key);
        }
    }
    if (factor->count > MAX_RUNS / sweep->run_count) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "--vary %s: its %" PRId64 " values take the sweep past the limit of %d runs",
                    factor->key, factor->count, MAX_RUNS);
    }
    sweep->run_count *= factor->count;
    return TARSUS_OK;
}

Status sweep_expand(Sweep *sweep, Error *error)
{
    if (sweep->varied.count > MAX_FACTORS) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT, "--vary: past the limit of %d keys", MAX_FACTORS);
    }
    sweep->run_count = sweep->scenes.count;
    for (int i = 0; i < sweep->varied.count; i++) {
        TRY(add_factor(sweep, i, error));
    }
    return TARSUS_OK;
}

void sweep_free(Sweep *sweep)
{
    arena_free(&sweep->arena);
}

const char *sweep_difference(const Sweep *a, const Sweep *b)
{
    return !string_list_equal(&a->scenes, &b->scenes)    ? "the scenes are not the same"
        : !string_list_equal(&a->varied, &b->varied)     ? "--vary is not the same"
        : !string_list_equal(&a->settings, &b->settings) ? "--set is not the same"
        : a->program != b->program                       ? "a tarsus that walks otherwise ran it"
        : !string_list_equal(&a->files, &b->files)       ? "--outputs is not the same"
        : a->inputs != b->inputs ? "a scene, or a file that one reads, has changed"
                                 : NULL;
}

Combination sweep_combination(const Sweep *sweep, int64_t run)
{
    Combination combination = {0};
    int64_t rest = run - 1;
    for (int i = sweep->varied.count; i-- > 0;) {
        combination.values[i] = rest % sweep->factors[i].count;
        rest /= sweep->factors[i].count;
    }
    combination.scene = (int)rest;
    return combination;
}

/*
 * Whether the key is likely to change the terrain. This only orders the runs: whether two of them
 * share a terrain is decided from their loaded scenes.
 */
static bool shapes_terrain(const Factor *factor)
{
    char head[sizeof "_t_e_r_r_a_i_n_"];
    snprintf(head, sizeof head, "%.*s", (int)strcspn(factor->key, "."), factor->key);
    return same_word(head, "seed") || same_word(head, "terrain");
}

/*
 * A run's index is a mixed-radix number with a digit for each factor. This consumes from `turn` the
 * digits of the terrain's factors, or of the others, and returns their part of that index.
 */
static int64_t take_digits(const Sweep *sweep, bool of_terrain, int64_t *turn)
{
    int64_t part = 0;
    int64_t weight = 1;
    for (int i = sweep->varied.count; i-- > 0;) {
        const Factor *factor = &sweep->factors[i];
        if (shapes_terrain(factor) == of_terrain) {
            part += *turn % factor->count * weight;
            *turn /= factor->count;
        }
        weight *= factor->count;
    }
    return part;
}

int64_t sweep_run_at_turn(const Sweep *sweep, int64_t turn)
{
    const int64_t scenes = sweep->scenes.count;
    int64_t run = 1 + take_digits(sweep, false, &turn);
    run += turn % scenes * (sweep->run_count / scenes);
    turn /= scenes;
    return run + take_digits(sweep, true, &turn);
}

int64_t sweep_runs_per_terrain(const Sweep *sweep)
{
    int64_t count = 1;
    for (int i = 0; i < sweep->varied.count; i++) {
        count *= shapes_terrain(&sweep->factors[i]) ? 1 : sweep->factors[i].count;
    }
    return count;
}

int64_t sweep_shard_run_count(const Sweep *sweep)
{
    return (sweep->run_count + sweep->shard.count - sweep->shard.number) / sweep->shard.count;
}

bool sweep_owns(const Sweep *sweep, int64_t run)
{
    return run >= 1 && run <= sweep->run_count
        && (run - 1) % sweep->shard.count + 1 == sweep->shard.number;
}

Status sweep_settings(const Sweep *sweep, int64_t run, Arena *arena, StringList *settings,
                      Error *error)
{
    for (int i = 0; i < sweep->settings.count; i++) {
        TRY(string_list_add(settings, arena, sweep->settings.items[i], error));
    }
    const Combination combination = sweep_combination(sweep, run);
    for (int i = 0; i < sweep->varied.count; i++) {
        const Factor *factor = &sweep->factors[i];
        char digits[DECIMAL_SHORT_MAX];
        Buffer text = {0};
        buffer_add(&text, "%s=%s", factor->key,
                   factor_value(factor, combination.values[i], digits));
        const Status status =
            text.failed ? FAIL_MEMORY(error) : string_list_add(settings, arena, text.text, error);
        buffer_free(&text);
        TRY(status);
    }
    return TARSUS_OK;
}

static void put_shell_word(Buffer *out, const char *word)
{
    const char *plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:@";
    if (word[strspn(word, plain)] == '\0') {
        buffer_add(out, "%s", word);
        return;
    }
    buffer_add(out, "'");
    for (; *word != '\0'; word++) {
        buffer_add(out, *word == '\'' ? "'\\'%c" : "%c", *word);
    }
    buffer_add(out, "'");
}

void sweep_put_command(Buffer *out, const Sweep *sweep, int64_t run)
{
    const char *scene = sweep->scenes.items[sweep_combination(sweep, run).scene];
    buffer_add(out, "tarsus run %s", scene[0] == '-' && scene[1] != '\0' ? "./" : "");
    put_shell_word(out, scene);
    Arena arena = {0};
    StringList settings = {0};
    if (sweep_settings(sweep, run, &arena, &settings, NULL) != TARSUS_OK) {
        out->failed = true;
    }
    for (int i = 0; i < settings.count; i++) {
        buffer_add(out, " --set ");
        put_shell_word(out, settings.items[i]);
    }
    arena_free(&arena);
}

const char *sweep_run_folder(const Sweep *sweep, int64_t run, const char *folder, Arena *arena)
{
    char name[sizeof RUNS_FOLDER "/" + DECIMAL_SHORT_MAX];
    const int digits = snprintf(NULL, 0, "%" PRId64, sweep->run_count);
    snprintf(name, sizeof name, RUNS_FOLDER "/%0*" PRId64, digits, run);
    return path_join(arena, folder, name);
}
