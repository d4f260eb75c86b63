#include "batch/factor.h"

#include "formats/json/json_scan.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define REFUSE_FACTOR(factor, error, format, ...)                                                  \
    FAIL(error, TARSUS_ERROR_ARGUMENT, "--vary %s: " format, (factor)->key, __VA_ARGS__)

/* A double holds every whole number of 15 digits. */
#define MAX_UNITS 1e15

/* Far past any sweep, and far from an overflow. */
#define MAX_VALUES ((int64_t)1 << 60)

enum { FROM, TO, STEP, RANGE_PARTS };

static const char *skip_decimal(const char *text, size_t limit, double *number)
{
    char digits[DECIMAL_SHORT_MAX] = "";
    const size_t length = strspn(text, "+-.0123456789eE");
    const size_t kept = length < limit ? length : limit;
    if (kept == 0 || kept >= sizeof digits) {
        return NULL;
    }
    memcpy(digits, text, kept);
    char *end = NULL;
    *number = strtod(digits, &end);
    return *end == '\0' && isfinite(*number) ? text + kept : NULL;
}

bool read_decimal(const char *text, double *number)
{
    const char *end = skip_decimal(text, SIZE_MAX, number);
    return end != NULL && *end == '\0';
}

/* `dots` is the ".." in `text`. */
static bool read_range(const char *text, const char *dots, double parts[RANGE_PARTS])
{
    parts[STEP] = 1;
    const char *after = dots + strlen("..");
    if (*after == '.' || skip_decimal(text, (size_t)(dots - text), &parts[FROM]) != dots) {
        return false;
    }
    const char *end = skip_decimal(after, SIZE_MAX, &parts[TO]);
    return end != NULL && (*end == '\0' || (*end == ':' && read_decimal(end + 1, &parts[STEP])));
}

/* Converts the parts to fixed point, with the fewest decimals that hold them all exactly. */
static bool to_units(const double parts[RANGE_PARTS], int64_t units[RANGE_PARTS], int *decimals)
{
    double scale = 1;
    for (*decimals = 0; *decimals <= DBL_DIG; ++*decimals) {
        bool exact = true;
        for (int i = 0; exact && i < RANGE_PARTS; i++) {
            const double whole = round(parts[i] * scale);
            exact = fabs(whole) < MAX_UNITS && whole / scale == parts[i];
            units[i] = exact ? (int64_t)whole : 0;
        }
        if (exact) {
            return true;
        }
        scale *= 10;
    }
    return false;
}

static Status add_range(Factor *factor, const char *text, FactorItem *item, Error *error)
{
    double parts[RANGE_PARTS];
    int64_t units[RANGE_PARTS];
    if (!read_range(text, strstr(text, ".."), parts)) {
        return REFUSE_FACTOR(factor, error,
                             "'%s' must be FROM..TO or FROM..TO:STEP, such as 1..3:0.5", text);
    }
    if (!to_units(parts, units, &item->decimals)) {
        return REFUSE_FACTOR(factor, error, "'%s' needs more than %d digits", text, DBL_DIG);
    }
    const int64_t length = units[TO] - units[FROM];
    if (units[STEP] == 0 || (length != 0 && (length < 0) != (units[STEP] < 0))) {
        return REFUSE_FACTOR(factor, error, "'%s' never reaches its end; give it a STEP %s 0", text,
                             length < 0 ? "below" : "above");
    }
    if (length % units[STEP] != 0 && factor->short_range == NULL) {
        factor->short_range = text;
    }
    item->first = units[FROM];
    item->step = units[STEP];
    factor->count += length / units[STEP] + 1;
    return factor->count < MAX_VALUES ? TARSUS_OK
                                      : REFUSE_FACTOR(factor, error, "%s", "too many values");
}

/* A path such as ../a.png has dots too, but no digit before them. */
static bool is_range(const char *text)
{
    const char *dots = strstr(text, "..");
    const size_t before = dots != NULL ? (size_t)(dots - text) : 0;
    return strspn(text, "+-.0123456789eE ") >= before && strcspn(text, "0123456789") < before;
}

/* Up to the first comma outside brackets and quotes. */
static size_t item_length(const char *text)
{
    int depth = 0;
    bool quoted = false;
    const char *at = text;
    for (; *at != '\0' && (*at != ',' || depth > 0 || quoted); at++) {
        if (quoted && *at == '\\' && at[1] != '\0') {
            at++;
        } else if (*at == '"') {
            quoted = !quoted;
        } else if (!quoted) {
            depth += (*at == '[' || *at == '{') - (*at == ']' || *at == '}');
        }
    }
    return (size_t)(at - text);
}

static Status add_item(Factor *factor, const char *start, size_t length, Arena *arena, Error *error)
{
    while (length > 0 && start[length - 1] == ' ') {
        length--;
    }
    if (length == 0) {
        return REFUSE_FACTOR(factor, error, "value %d is empty", factor->item_count + 1);
    }
    const char *text = arena_text(arena, start, length);
    if (text == NULL) {
        return FAIL_MEMORY(error);
    }
    FactorItem *item = &factor->items[factor->item_count++];
    item->start = factor->count;
    if (is_range(text)) {
        return add_range(factor, text, item, error);
    }
    item->text = text;
    factor->count++;
    return TARSUS_OK;
}

Status factor_parse(const char *text, Arena *arena, Factor *factor, Error *error)
{
    const char *equals = strchr(text, '=');
    if (equals == NULL || equals == text) {
        return FAIL(error, TARSUS_ERROR_ARGUMENT,
                    "--vary: '%s' must be KEY=VALUES, such as seed=1..20 or spider.step_gap=1,1.4",
                    text);
    }
    size_t max_items = 1;
    for (const char *at = equals; *at != '\0'; at++) {
        max_items += *at == ',';
    }
    *factor = (Factor){.key = arena_text(arena, text, (size_t)(equals - text)),
                       .items = arena_zeroed(arena, max_items * sizeof(FactorItem))};
    if (factor->key == NULL || factor->items == NULL) {
        return FAIL_MEMORY(error);
    }
    bool has_tight_comma = false;
    bool has_spaced_comma = false;
    for (const char *at = equals; *at != '\0';) {
        has_spaced_comma |= at[0] == ',' && at[1] == ' ';
        at += 1 + strspn(at + 1, " ");
        has_tight_comma |= json_may_have_decimal_comma(at);
        const size_t length = item_length(at);
        TRY(add_item(factor, at, length, arena, error));
        at += length;
    }
    factor->may_have_decimal_comma = has_tight_comma && has_spaced_comma;
    return TARSUS_OK;
}

static const FactorItem *item_of(const Factor *factor, int64_t index)
{
    int low = 0;
    for (int high = factor->item_count; high - low > 1;) {
        const int middle = (low + high) / 2;
        if (factor->items[middle].start <= index) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return &factor->items[low];
}

const char *factor_value(const Factor *factor, int64_t index, char digits[DECIMAL_SHORT_MAX])
{
    const FactorItem *item = item_of(factor, index);
    if (item->text != NULL) {
        return item->text;
    }
    double scale = 1;
    for (int i = 0; i < item->decimals; i++) {
        scale *= 10;
    }
    const int64_t units = item->first + (index - item->start) * item->step;
    return decimal_round_trip(digits, (double)units / scale);
}
