#include "scene/load/creature_defaults.h"

#include "creature/stance_fit.h"
#include "scene/load/cross_checks.h"
#include "scene/load/similarity.h"
#include "scene/load/stance_checks.h"

#include <stdio.h>

/* The thickest that legs are by default, as a share of the least distance between two legs. */
#define LEG_RADIUS_PER_GAP 0.35

/*
 * Between walls the legs on one side fold past each other, which takes more room than standing.
 * Unless a model gives their thickness, it is at most this share of the gap between their hips.
 */
#define LEG_RADIUS_PER_ROW_GAP (1.0 / 6)

/* Legs that would have to be thinner than this share of their default are taken to cross. */
#define MOST_THINNING 0.1

/* The default box of a body with `legs` reaches this far past its hips, at size 1. */
#define BOX_PAST_HIPS vec(0.075, 0.15, 0.3)
#define LEAST_HALF_BOX vec(0.25, 0.5, 0.5)

static bool is_given(const Reader *reader, const char *name)
{
    char key[MAX_KEY_BYTES];
    snprintf(key, sizeof key, "spider.%s", name);
    return reader_was_given(reader, key);
}

/* Offers a better default than the table's. */
#define SUGGEST(reader, def, key, value)                                                           \
    ((def)->key = is_given(reader, #key) ? (def)->key : (value))

/* The greatest leg_radius that the hips leave room for. */
static double room_between_hips(const SpiderDef *def)
{
    const double per_row_gap = def->model == NULL ? LEG_RADIUS_PER_ROW_GAP : LEG_RADIUS_PER_GAP;
    if (def->legs == NULL) {
        const int gaps = def->pairs_of_legs - 1;
        const double across = tidy_product(2 * def->body_width, LEG_RADIUS_PER_GAP);
        return gaps > 0 ? lesser(across, tidy_product(2 * def->body_length / gaps, per_row_gap))
                        : across;
    }
    double room = HUGE_VAL;
    for (const LegDef *leg = def->legs; leg < def->legs + def->leg_count; leg++) {
        for (const LegDef *other = def->legs; other < leg; other++) {
            const bool share_a_side = slot_side(leg->slot) == slot_side(other->slot);
            room = lesser(room,
                          tidy_product(vec_distance(leg->hip, other->hip),
                                       share_a_side ? per_row_gap : LEG_RADIUS_PER_GAP));
        }
    }
    return room;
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
    const StanceRequest request = {def->body_box, def->foot_radius, (double)NAN, STANCE_FIXED};
    FittedStance stance;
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
    const StanceRequest request = {def->body_box, def->foot_radius, def->body_default_height,
                                   STANCE_FIXED};
    FittedStance stance;
    stance_fit(legs, def->leg_count, &request, &stance);
    SUGGEST(reader, def, body_min_height, rounded(stance.body_min_height));
    SUGGEST(reader, def, body_max_height, rounded(stance.body_max_height));
    SUGGEST(reader, def, body_tilt, greater(def->body_tilt, rounded(stance.body_tilt)));
    LIMIT(step_gap);
    LIMIT(step_lift);
    LIMIT(max_step_height);
    if (def->model != NULL) {
        LIMIT(leg_radius);
    }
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

/* Legs that leave their hips at a slant pass closer to each other than the hips are. */
static Status thin_crowded_legs(Reader *reader, SpiderDef *def)
{
    SpiderDef lines = *def;
    lines.leg_radius = lines.foot_radius = 0;
    NearestLegs nearest;
    TRY(find_nearest_legs(&lines, &nearest, reader->error));
    const double room = tidy_product(nearest.gap, LEG_RADIUS_PER_GAP);
    if (room < def->leg_radius && room > MOST_THINNING * def->leg_radius) {
        def->leg_radius = room;
    }
    return TARSUS_OK;
}

Status creature_defaults_fit(Reader *reader, SceneDraft *draft, LegDef legs[],
                             const ModelBuild *build, double size)
{
    SpiderDef *def = &draft->spider.def;
    SUGGEST(reader, def, body_box, default_body_box(def, size));
    if (def->model != NULL) {
        suggest_model_build(reader, def, build);
    }
    SUGGEST(reader, def, leg_radius, lesser(def->leg_radius, room_between_hips(def)));
    if (legs != NULL) {
        TRY(fit_stance(reader, def, legs));
    }
    TRY(check_spider(reader, draft));
    if (!is_given(reader, "leg_radius")) {
        TRY(thin_crowded_legs(reader, def));
    }
    return check_legs_apart(reader, &draft->spider);
}
