#include "scene/load/spider_settle.h"

#include "scene/load/creature_defaults.h"
#include "scene/load/cross_checks.h"
#include "scene/load/leg_list.h"
#include "scene/load/model_file.h"
#include "scene/load/similarity.h"
#include "scene/load/spider_finish.h"
#include "scene/schema/spider_keys.h"

#include <stdio.h>
#include <string.h>

#define DEFAULT_REACH 5.0 /* The length of a leg at size 1. */

static const Field *end_of_keys(void)
{
    return spider_table.fields + spider_table.count;
}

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
    return is_default ? TARSUS_OK : check_version(reader, draft, key, field->since);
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
    if (!has_file && reader_was_given(reader, "spider.model")) {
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
        return check_spider(reader, draft);
    }
    LegDef *legs = NULL;
    ModelBuild build = {0};
    TRY(multiply_given_build(reader, spider));
    TRY(make_legs(reader, spider, &legs, &build));
    const bool has_own_reach = legs != NULL || reader_was_given(reader, "spider.bone_lengths");
    const double size = has_own_reach ? spider_reach(def) / DEFAULT_REACH : spider->scale;
    TRY(take_defaults(reader, spider, similarity_of(size, def->gravity)));
    spider->scale = 1;

    return creature_defaults_fit(reader, draft, legs, &build, size);
}
