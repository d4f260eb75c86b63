#include "formats/elevation/asc_read.h"

#include "base/scalar.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_WORD_BYTES = 400, END_OF_DOS_FILE = 0x1a };

typedef enum {
    ASC_NCOLS,
    ASC_NROWS,
    ASC_XLLCORNER,
    ASC_YLLCORNER,
    ASC_XLLCENTER,
    ASC_YLLCENTER,
    ASC_CELLSIZE,
    ASC_DX,
    ASC_DY,
    ASC_NODATA,
    ASC_KEYS
} AscKey;

static const char *const key_names[ASC_KEYS] = {
    "ncols",     "nrows",    "xllcorner", "yllcorner", "xllcenter",
    "yllcenter", "cellsize", "dx",        "dy",        "nodata_value"};

/* The text, split at white space. */
typedef struct {
    const char *at, *end;
    size_t line;
    size_t length; /* Of the current word, which begins at `at`. It is 0 at the end of the text. */
} AscWords;

static bool is_gap(char byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r') || byte == END_OF_DOS_FILE;
}

static void next_word(AscWords *words)
{
    for (words->at += words->length; words->at < words->end && is_gap(*words->at); words->at++) {
        words->line += *words->at == '\n';
    }
    words->length = 0;
    while (words->at + words->length < words->end && !is_gap(words->at[words->length])) {
        words->length++;
    }
}

/* Some programs write the decimal comma of their locale. */
static Status take_number(AscWords *words, double *number, Error *error)
{
    char word[MAX_WORD_BYTES + 1];
    const size_t length = words->length < MAX_WORD_BYTES ? words->length : MAX_WORD_BYTES;
    memcpy(word, words->at, length);
    word[length] = '\0';
    char *comma = strchr(word, ',');
    if (comma != NULL) {
        *comma = '.';
    }
    char *end = NULL;
    *number = strtod(word, &end);
    if (length == 0) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "is truncated: it ends on line %zu, before its last height", words->line);
    }
    if ((size_t)(end - word) != words->length) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "is damaged: line %zu has something other than a number", words->line);
    }
    next_word(words);
    return TARSUS_OK;
}

static AscKey current_key(const AscWords *words)
{
    int key = 0;
    while (key < ASC_KEYS
           && (strlen(key_names[key]) != words->length
               || strncasecmp(words->at, key_names[key], words->length) != 0)) {
        key++;
    }
    return (AscKey)key;
}

/* A value that is not given is NaN. */
static Status read_header(AscWords *words, double header[ASC_KEYS], Error *error)
{
    for (int key = 0; key < ASC_KEYS; key++) {
        header[key] = (double)NAN;
    }
    for (AscKey key = current_key(words); key != ASC_KEYS; key = current_key(words)) {
        next_word(words);
        TRY(take_number(words, &header[key], error));
    }
    for (int key = ASC_NCOLS; key <= ASC_NROWS; key++) {
        if (!(header[key] >= 1 && header[key] <= INT32_MAX) || header[key] != floor(header[key])) {
            return FAIL(error, TARSUS_ERROR_INPUT,
                        "is not an ESRI ASCII grid, whose header gives %s as a whole number; if it "
                        "is another kind of grid, convert it with GDAL: gdal_translate IN OUT.tif",
                        key_names[key]);
        }
    }
    return TARSUS_OK;
}

static Georeference place_of(const double header[ASC_KEYS])
{
    Georeference place = {0};
    for (int axis = 0; axis < 2; axis++) {
        const double step =
            isnan(header[ASC_DX + axis]) ? header[ASC_CELLSIZE] : header[ASC_DX + axis];
        const double corner = isnan(header[ASC_XLLCORNER + axis])
            ? header[ASC_XLLCENTER + axis] - step / 2
            : header[ASC_XLLCORNER + axis];
        place.step[axis] = step;
        place.middle[axis] = (isnan(corner) ? 0 : corner) + step * header[ASC_NCOLS + axis] / 2;
    }
    return place;
}

Status asc_decode(const char *text, size_t size, Arena *arena, ElevationGrid *grid, Error *error)
{
    AscWords words = {text_skip_bom(text), text + size, .line = 1};
    next_word(&words);
    double header[ASC_KEYS];
    TRY(read_header(&words, header, error));
    const double columns = header[ASC_NCOLS];
    const double rows = header[ASC_NROWS];
    TRY(elevation_grid_check((int64_t)columns, (int64_t)rows, error));
    if (2 * columns * rows - 1 > (double)(words.end - words.at)) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "is truncated: %zu bytes cannot hold %.0f by %.0f heights", size, columns,
                    rows);
    }
    TRY(elevation_grid_create((int64_t)columns, (int64_t)rows, arena, grid, error));
    for (size_t i = 0; i < elevation_grid_count(grid); i++) {
        double height = 0;
        TRY(take_number(&words, &height, error));
        grid->samples[i] = is_no_data(height, header[ASC_NODATA]) ? NAN : (float)height;
    }
    if (words.length > 0) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "is too long: line %zu goes on past the %.0f by %.0f heights of its header",
                    words.line, columns, rows);
    }
    grid->place = place_of(header);
    return TARSUS_OK;
}
