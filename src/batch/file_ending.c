#include "batch/file_ending.h"

#include "base/scalar.h"
#include "export/folder_owner.h"
#include "io/path.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* What one pass over a CSV file finds. Its first column is the step. */
typedef struct {
    int64_t last_step;
    int64_t last_rows, previous_rows; /* How many the last step has, and the step before it. */
    int64_t plants, arrivals;         /* Rows of events.csv. */
    bool ends_line;
} CsvTally;

static bool has_suffix(const char *text, const char *suffix)
{
    const size_t length = strlen(text);
    return length >= strlen(suffix) && strcmp(text + length - strlen(suffix), suffix) == 0;
}

/* Whether the file's last bytes, but for white space, are `ending`. */
static bool ends_with(FILE *file, const char *ending)
{
    enum { TAIL = 16 };
    char tail[TAIL];
    size_t size = fseeko(file, -TAIL, SEEK_END) == 0 ? fread(tail, 1, TAIL, file) : 0;
    while (size > 0 && isspace((unsigned char)tail[size - 1])) {
        size--;
    }
    const size_t length = strlen(ending);
    return size >= length && memcmp(tail + size - length, ending, length) == 0;
}

/* The header's third word is the length of the file, with its lowest byte first. */
static bool glb_is_whole(FILE *file)
{
    unsigned char words[3][4];
    struct stat facts;
    if (fread(words, sizeof words, 1, file) != 1 || fstat(fileno(file), &facts) != 0) {
        return false;
    }
    int64_t length = 0;
    for (size_t i = sizeof words[2]; i-- > 0;) {
        length = length << CHAR_BIT | words[2][i];
    }
    return facts.st_size >= length;
}

/* A line longer than the buffer comes in pieces, of which only the first starts a row. */
static CsvTally tally_csv(FILE *file)
{
    CsvTally tally = {.last_step = -1};
    for (char line[BUFSIZ]; fgets(line, sizeof line, file) != NULL;) {
        if (tally.ends_line) {
            const int64_t step = strtoll(line, NULL, 10);
            if (step != tally.last_step) {
                tally.last_step = step;
                tally.previous_rows = tally.last_rows;
                tally.last_rows = 0;
            }
            tally.last_rows++;
            tally.plants += strstr(line, ",plant,") != NULL;
            tally.arrivals += strstr(line, ",arrived,") != NULL;
        }
        tally.ends_line = has_suffix(line, "\n");
    }
    return tally;
}

/* Whether the run that wrote `path` had no events or calls, which can change the number of legs. */
static bool had_no_events(const char *path)
{
    char line[PATH_MAX];
    snprintf(line, sizeof line, "%.*s" RESOLVED_NAME, (int)(path_name(path) - path), path);
    FILE *scene = fopen(line, "rb");
    if (scene == NULL) {
        return false;
    }
    bool found = false;
    while (fgets(line, sizeof line, scene) != NULL) {
        found = (found || strstr(line, "\"events\": []") != NULL)
            && strstr(line, "\"calls\": [") == NULL;
    }
    fclose(scene);
    return found;
}

static bool csv_is_whole(const char *path, FILE *file, const Summary *summary)
{
    const CsvTally tally = tally_csv(file);
    if (strcmp(path_name(path), "events.csv") == 0) {
        return tally.ends_line && tally.plants >= summary->footsteps
            && (tally.arrivals > 0 || summary->status != OUTCOME_ARRIVED);
    }
    return tally.ends_line && tally.last_step == summary->steps
        && (tally.last_rows >= tally.previous_rows || !had_no_events(path));
}

static bool is_whole(const char *path, FILE *file, const Summary *summary)
{
    static const struct {
        const char *extension, *ending;
    } endings[] = {{".json", "\n}"}, {".html", "</html>"}, {".png", "IEND\xae\x42\x60\x82"}};
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        if (has_suffix(path, endings[i].extension)) {
            return ends_with(file, endings[i].ending);
        }
    }
    return has_suffix(path, ".glb") ? glb_is_whole(file) : csv_is_whole(path, file, summary);
}

Status file_ending_check(const char *path, const Summary *summary, bool *whole, Error *error)
{
    FILE *file = fopen(path, "rb");
    *whole = file != NULL && is_whole(path, file, summary);
    const Status status = file != NULL && !ferror(file)
        ? TARSUS_OK
        : FAIL(error, TARSUS_ERROR_SYSTEM, "%s: cannot be read: %s", path, strerror(errno));
    if (file != NULL) {
        fclose(file);
    }
    return status;
}
