#include "scene/load/spider_settle.h"

#include "creature/stance_fit.h"
#include "scene/load/leg_list.h"
#include "scene/load/model_file.h"
#include "scene/load/similarity.h"
#include "scene/load/spider_finish.h"
#include "scene/load/stance_checks.h"
#include "scene/schema/spider_keys.h"

#include <stdio.h>
#include <string.h>

#define DEFAULT_REACH 5.0 /* The length of a leg at size 1. */

/* The thickest that legs are by default, as a share of the least distance between two hips. */
#define LEG_RADIUS_PER_HIP_GAP 0.35

/* The default box of a body with `legs` reaches this far past its hips, at size 1. */
#define BOX_PAST_HIPS vec(0.075, 0.15, 0.3)
#define LEAST_HALF_BOX vec(0.25, 0.5, 0.5)

static const Field *end_of_keys(void)
{
    return spider_table.fields + spider_table.count;
}

static bool is_given(const Reader *reader, const char *name)
{
    char key[MAX_KEY_BYTES];
    snprintf(key, sizeof key, "spider.%s", name);
    return reader_was_given(reader, key);
}

/* Offers a better default than the table's. */
#define SUGGEST(reader, def, key, value)                                                           \
    ((def)->key = is_given(reader, #key) ? (def)->key : (value))

static Status check_key_version(Reader *reader, const Field *field, SceneDraft *draft)
{
    Buffer text = {0};
    field->type->write(&text, field, field_in(field, &draft->spider));
    const bool failed = text.failed;
    const bool is_default =
        strcmp(buffer_text(&text), field->initial != NULL ? field->initial : "") == 0;
    buffer_free(&text);
    if (failed) {
        return FAIL_MEMORY(reader->error);
    }
    char key[MAX_KEY_BYTES];
    snprintf(key, sizeof key, "spider.%s", field->name);
    return is_default ? TARSUS_OK
                      : BLAME(reader, KEYS(key),
                              "needs version %d, but this scene is version %d; set \"version\": %d "
                              "at the top of the scene itself, as `extends` does not pass it on",
                              field->since, draft->version, field->since);
}

Status check_spider_version(Reader *reader, SceneDraft *draft)
{
    SpiderDef *def = &draft->spider.def;
    if (draft->version == 1 && def->max_acceleration == automatic_max_acceleration(def)) {
        def->max_acceleration = 0;
    }
    for (const Field *field = spider_table.fields; field < end_of_keys(); field++) {
        if (field->since > draft->version && field_is_used(field, &draft->spider)) {
            TRY(check_key_version(reader, field, draft));
        }
    }
    return TARSUS_OK;
}

static size_t enter_key(Reader *reader, const Field *field)
{
    const size_t outer = reader_enter(reader, "spider");
    reader_enter(reader, field->name);
    return outer;
}

static Status multiply_given_build(Reader *reader, SpiderDraft *spider)
{
    for (const Field *field = spider_table.fields; field < end_of_keys(); field++) {
        const size_t outer = enter_key(reader, field);
        const bool given = reader_was_given(reader, reader->key);
        if (given && field_is_used(field, spider)) {
            TRY(field_multiply_build(reader, field, spider->scale, field_in(field, spider)));
        } else if (given) {
            TRY(reader_warn(reader, reader_where(reader),
                            "is ignored, as spider.%s takes its place", leg_source_key(spider)));
        }
        reader_leave(reader, outer);
    }
    return TARSUS_OK;
}

static Status take_defaults(Reader *reader, SpiderDraft *spider, Similarity similarity)
{
    for (const Field *field = spider_table.fields; field < end_of_keys(); field++) {
        const size_t outer = enter_key(reader, field);
        if (!reader_was_given(reader, reader->key) || !field_is_used(field, spider)) {
            TRY(field_take_default(reader, field, similarity, field_in(field, spider)));
        }
        reader_leave(reader, outer);
    }
    return TARSUS_OK;
}

static double least_hip_gap(const SpiderDef *def)
{
    if (def->legs == NULL) {
        const int gaps = def->pairs_of_legs - 1;
        return 2 * (gaps > 0 ? lesser(def->body_width, def->body_length / gaps) : def->body_width);
    }
    double least = HUGE_VAL;
    for (int i = 0; i < def->leg_count; i++) {
        for (int j = 0; j < i; j++) {
            least = lesser(least, vec_distance(def->legs[i].hip, def->legs[j].hip));
        }
    }
    return least;
}

static Vec3 default_body_box(const SpiderDef *def, double size)
{
    if (def->legs == NULL) {
        const Vec3 box = spider_with_body_box(*def).body_box;
        return vec(tidy_product(box.x / size, size), tidy_product(box.y, size),
                   tidy_product(box.z / size, size));
    }
    Vec3 half = LEAST_HALF_BOX;
    for (const LegDef *leg = def->legs; leg < def->legs + def->leg_count; leg++) {
        half = vec_max(half, vec_add(vec_scale(vec_abs(leg->hip), 1 / size), BOX_PAST_HIPS));
    }
    return vec(tidy_product(half.x, 2 * size), tidy_product(half.y, 2 * size),
               tidy_product(half.z, 2 * size));
}

/* Takes the default heights from the stance that leaves the feet most room. */
static Status fit_heights(Reader *reader, SpiderDef *def)
{
    LegDef *legs = arena_copy(reader->scratch, def->legs, (size_t)def->leg_count * sizeof *legs);
    if (legs == NULL) {
        return FAIL_MEMORY(reader->error);
    }
    const StanceRequest request = {def->body_box, def->foot_radius, (double)NAN, true};
    Stance stance;
    if (stance_fit(legs, def->leg_count, &request, &stance) == EVERY_LEG_STANDS) {
        def->body_default_height = stance.body_default_height;
        SUGGEST(reader, def, body_min_height, stance.body_min_height);
        SUGGEST(reader, def, body_max_height, stance.body_max_height);
    }
    return TARSUS_OK;
}

static double rounded(double value)
{
    return tidy_product(value / 2, 2);
}

static void suggest_model_build(const Reader *reader, SpiderDef *def, const ModelBuild *build)
{
    const Vec3 box = build->body_box;
    SUGGEST(reader, def, body_box, vec(rounded(box.x), rounded(box.y), rounded(box.z)));
    SUGGEST(reader, def, leg_radius,
            isnan(build->leg_radius) ? def->leg_radius : rounded(build->leg_radius));
    SUGGEST(reader, def, foot_radius, rounded(build->foot_radius));
    SUGGEST(reader, def, body_default_height, rounded(build->height));
}

/* Lowers a default to what the stance leaves room for. */
#define LIMIT(key) SUGGEST(reader, def, key, lesser(def->key, rounded(stance.key)))

static void suggest_steps(const Reader *reader, SpiderDef *def, LegDef legs[])
{
    const StanceRequest request = {def->body_box, def->foot_radius, def->body_default_height, true};
    Stance stance;
    stance_fit(legs, def->leg_count, &request, &stance);
    SUGGEST(reader, def, body_min_height, rounded(stance.body_min_height));
    SUGGEST(reader, def, body_max_height, rounded(stance.body_max_height));
    LIMIT(step_gap);
    LIMIT(step_lift);
    LIMIT(max_step_height);
    LIMIT(leg_radius);
    LIMIT(leg_speed);
    LIMIT(move_speed);
    LIMIT(turn_speed);
    SUGGEST(reader, def, min_speed, lesser(def->min_speed, def->move_speed / 2));
}

/* Fits the defaults to legs of the user's own, and prepares those to stand. */
static Status fit_stance(Reader *reader, SpiderDef *def, LegDef legs[])
{
    if (def->model == NULL && !is_given(reader, "body_default_height") && !stands_with_room(def)) {
        TRY(fit_heights(reader, def));
    }
    bool has_hinges = false;
    for (int i = 0; i < def->leg_count; i++) {
        leg_def_prepare(&legs[i], def->body_default_height); /* check_stance() reports a failure. */
        legs[i].has_rest_angles = leg_has_hinges(&legs[i]);
        has_hinges = has_hinges || leg_has_hinges(&legs[i]);
    }
    if (has_hinges || def->model != NULL) {
        suggest_steps(reader, def, legs);
    }
    SUGGEST(reader, def, body_min_height, lesser(def->body_min_height, def->body_default_height));
    SUGGEST(reader, def, body_max_height, greater(def->body_max_height, def->body_default_height));
    return TARSUS_OK;
}

/* Makes the legs from whichever key gives them, arranged but not prepared. NULL if none does. */
static Status make_legs(Reader *reader, SpiderDraft *spider, LegDef **legs, ModelBuild *build)
{
    *legs = NULL;
    if (spider->legs.count > 0) {
        TRY(leg_list_make(reader, &spider->legs, legs, &spider->def.leg_count));
    } else if (spider->model.file.path != NULL) {
        TRY(model_file_load(reader, spider, legs, build));
    }
    spider->def.legs = *legs;
    return TARSUS_OK;
}

static Status check_leg_source(Reader *reader, const SpiderDraft *spider)
{
    const bool has_file = spider->model.file.path != NULL;
    if (!has_file && is_given(reader, "model")) {
        return BLAME(reader, KEYS("spider.model"),
                     "needs the key file: the name of a .urdf, .glb or .gltf file");
    }
    return has_file && spider->legs.count > 0
        ? BLAME(reader, KEYS("spider.model", "spider.legs"),
                "model and legs both give the legs; remove one, or set legs to []")
        : TARSUS_OK;
}

Status spider_settle(Reader *reader, SceneDraft *draft)
{
    SpiderDraft *spider = &draft->spider;
    SpiderDef *def = &spider->def;
    spider->applied_scale = spider->scale;
    TRY(check_leg_source(reader, spider));
    TRY(check_spider_version(reader, draft));
    if (draft->version == 1) {
        return TARSUS_OK;
    }
    LegDef *legs = NULL;
    ModelBuild build = {0};
    TRY(multiply_given_build(reader, spider));
    TRY(make_legs(reader, spider, &legs, &build));
    const bool has_own_reach = legs != NULL || is_given(reader, "bone_lengths");
    const double size = has_own_reach ? spider_reach(def) / DEFAULT_REACH : spider->scale;
    TRY(take_defaults(reader, spider, similarity_of(size, def->gravity)));
    spider->scale = 1;

    SUGGEST(reader, def, body_box, default_body_box(def, size));
    if (def->model != NULL) {
        suggest_model_build(reader, def, &build);
    }
    SUGGEST(reader, def, leg_radius,
            lesser(def->leg_radius, tidy_product(least_hip_gap(def), LEG_RADIUS_PER_HIP_GAP)));
    return legs != NULL ? fit_stance(reader, def, legs) : TARSUS_OK;
}
