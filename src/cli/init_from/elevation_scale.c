#include "cli/init_from/elevation_scale.h"

#include "base/scalar.h"
#include "io/path.h"
#include "io/read_error.h"
#include "io/regular_file.h"
#include "io/text_file.h"

/* What is not known is guessed so as to give this mean rise over run, which is that of hills. */
#define USUAL_SLOPE 0.2

/* In metres. */
#define MIN_GUESSED_SIZE 200.0
#define MAX_GUESSED_SPACING 100.0

/* The nearest of 1, 2 and 5 times a power of ten. */
static double round_guess(double value)
{
    static const double steps[] = {1, 2, 5, 10};
    double power = 1;
    while (power * 10 <= value) {
        power *= 10;
    }
    double divisor = 1;
    while (value * divisor < 1) {
        divisor *= 10;
    }
    size_t i = 0;
    while (i + 1 < COUNT_OF(steps) && square(value * divisor / power) > steps[i] * steps[i + 1]) {
        i++;
    }
    return steps[i] * power / divisor;
}

/* The mean rise from one sample to the next, leaving out level ground such as a sea. It may be 0.
 */
static double mean_rise(const ElevationGrid *grid)
{
    const size_t columns = (size_t)grid->columns;
    double sum = 0;
    double count = 0;
    for (size_t at = columns; at < elevation_grid_count(grid); at++) {
        const double here = (double)grid->samples[at];
        const double across = at % columns > 0 ? here - (double)grid->samples[at - 1] : 0;
        const double rise =
            sqrt(square(across) + square(here - (double)grid->samples[at - columns]));
        sum += rise;
        count += rise > 0;
    }
    return sum / greater(count, 1);
}

static Status read_prj_file(const char *name, Georeference *place, Error *error)
{
    FILE *file = fopen(name, "rb");
    if (file == NULL) {
        return fail_to_read(name, error);
    }
    Buffer text = {0};
    const Status status = text_read_bytes(name, file, &text, error);
    fclose(file);
    if (status == TARSUS_OK) {
        georeference_read_prj(place, buffer_text(&text));
    }
    buffer_free(&text);
    return status;
}

static Status read_prj(const char *path, Georeference *place, Error *error)
{
    static const char *const extensions[] = {".prj", ".PRJ"};
    const int stem = (int)(path_name(path) - path) + name_stem(path_name(path));
    Status status = TARSUS_OK;
    for (size_t i = 0; status == TARSUS_OK && i < COUNT_OF(extensions); i++) {
        Buffer name = {0};
        buffer_add(&name, "%.*s%s", stem, path, extensions[i]);
        if (name.failed) {
            status = FAIL_MEMORY(error);
        } else if (is_regular_file(name.text)) {
            status = read_prj_file(name.text, place, error);
        }
        buffer_free(&name);
    }
    return status;
}

static const char *unit_name(double metres)
{
    return metres == 1 ? "metres" : fabs(metres - METRES_PER_FOOT) < 1e-5 ? "feet" : "other units";
}

static void size_from_place(const ElevationGrid *grid, Georeference *place, ElevationScale *scale,
                            Buffer *notes)
{
    const bool is_guess = place->units == MAP_UNITS_UNKNOWN;
    if (is_guess) {
        georeference_guess_units(place);
    }
    double spacing[2];
    georeference_spacing(place, spacing);
    scale->size[0] = spacing[0] * greater(grid->columns - 1, 1);
    scale->size[1] = spacing[1] * greater(grid->rows - 1, 1);
    const char *units = place->units == MAP_UNITS_DEGREES ? "degrees"
        : place->units == MAP_UNITS_MERCATOR              ? "Web Mercator"
                                                          : unit_name(place->metres_per_unit);
    buffer_add(notes, "  // %s %s, so the samples are %.4g by %.4g m apart. North is -Z.\n",
               is_guess ? "A guess: it names no unit, but seems to be in"
                        : "It is georeferenced in",
               units, spacing[0], spacing[1]);
}

/* A survey whose map is in feet nearly always has its heights in feet too. */
static void find_height_unit(const Georeference *place, ElevationScale *scale, Buffer *notes)
{
    const bool is_in_feet =
        place->units == MAP_UNITS_LENGTH && fabs(place->metres_per_unit - METRES_PER_FOOT) < 1e-5;
    if (place->metres_per_height > 0) {
        scale->height_scale = place->metres_per_height;
        buffer_add(notes, "  // Its heights are in %s.\n", unit_name(scale->height_scale));
    } else {
        scale->height_scale = is_in_feet ? place->metres_per_unit : 1;
        buffer_add(notes, "  // It names no unit for its heights, which are taken to be in %s.\n",
                   unit_name(scale->height_scale));
    }
}

/* Whether the samples are only shades from black to white, with nothing to say how high those are.
 */
static bool lacks_heights(const ElevationFile *file)
{
    const ElevationGrid *grid = &file->grid;
    if (!isnan(file->sidecar.max)) {
        return false;
    }
    const double overshoot = 1.5;
    return grid->is_grey || grid->white > 1
        || (grid->white == 1 && file->lowest >= -overshoot && file->highest <= overshoot);
}

static void guess_size(const ElevationFile *file, ElevationScale *scale, Buffer *notes)
{
    const ElevationGrid *grid = &file->grid;
    const double cells[2] = {greater(grid->columns - 1, 1), greater(grid->rows - 1, 1)};
    const double wanted =
        lacks_heights(file) ? 1 : mean_rise(grid) * fabs(scale->gain) / USUAL_SLOPE;
    const double spacing = round_guess(greater(lesser(wanted, MAX_GUESSED_SPACING),
                                               MIN_GUESSED_SIZE / greater(cells[0], cells[1])));
    scale->size[0] = spacing * cells[0];
    scale->size[1] = spacing * cells[1];
    buffer_add(notes,
               "  // A guess: it does not give its size, so the samples are put %g m apart. Set "
               "terrain.size.\n",
               spacing);
}

static void guess_heights(const ElevationFile *file, ElevationScale *scale, Buffer *notes)
{
    const ElevationGrid *grid = &file->grid;
    const double spacing = scale->size[0] / greater(grid->columns - 1, 1);
    const double rise = mean_rise(grid) / grid->white;
    const double longest = greater(scale->size[0], scale->size[1]);
    const double white =
        round_guess(rise > 0 ? clamp(USUAL_SLOPE * spacing / rise, 0.01, longest / 4) : 1);
    scale->height_scale = grid->is_grey ? white : white / grid->white;
    buffer_add(notes,
               "  // A guess: it holds only shades, so white is put %g m above black. Set "
               "terrain.height_scale.\n",
               white);
}

static void find_values(const ElevationFile *file, ElevationScale *scale)
{
    const ElevationSidecar *sidecar = &file->sidecar;
    *scale =
        (ElevationScale){.gain = file->grid.scale, .bias = file->grid.offset, .height_scale = 1};
    if (file->grid.is_grey) {
        scale->bias = isnan(sidecar->min) ? 0 : sidecar->min;
        scale->gain = ((isnan(sidecar->max) ? 1 : sidecar->max) - scale->bias) / file->grid.white;
    }
}

Status elevation_scale_find(const char *path, const ElevationFile *file, bool is_packed,
                            ElevationScale *scale, Buffer *notes, Error *error)
{
    const ElevationGrid *grid = &file->grid;
    Georeference place = grid->place;
    find_values(file, scale);
    if (is_packed && georeference_of_web_tile(path, grid->columns, grid->rows, &place)) {
        buffer_add(notes, "  // A guess: its name is the ZOOM/X/Y of a web map's tile.\n");
    } else if (georeference_is_set(&place) && place.units == MAP_UNITS_UNKNOWN) {
        TRY(read_prj(path, &place, error));
    }
    if (file->sidecar.size[0] > 0 && file->sidecar.size[1] > 0) {
        scale->size[0] = file->sidecar.size[0];
        scale->size[1] = file->sidecar.size[1];
        buffer_add(notes, "  // Its sidecar gives its size.\n");
    } else if (georeference_is_set(&place)) {
        size_from_place(grid, &place, scale, notes);
        find_height_unit(&place, scale, notes);
    } else {
        guess_size(file, scale, notes);
    }
    if (!(isnormal(scale->size[0]) && isnormal(scale->size[1]))) {
        return FAIL(error, TARSUS_ERROR_INPUT, "%s: its georeferencing gives it no usable size",
                    path);
    }
    if (lacks_heights(file)) {
        guess_heights(file, scale, notes);
    }
    return TARSUS_OK;
}
