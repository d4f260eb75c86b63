#include "noise_study/report/study_files.h"

#include "export/folder_owner.h"
#include "formats/image/stb_write.h"
#include "noise_study/report/study_tables.h"
#include "render/map/height_tint.h"

#include <stdio.h>
#include <stdlib.h>

enum { NOTE_SIZE = 256 };

/* A table is left out of JSON without a key, and out of the text for people without a title. */
static const struct {
    const char *key, *csv_file, *title, *note;
} parts[STUDY_TABLE_COUNT] = {
    [STUDY_MACHINE] = {"machine", NULL, "Machine", NULL},
    [STUDY_TIMINGS] = {"timings", "bench.csv", "Speed", NULL},
    [STUDY_RATIOS] = {NULL, NULL, "Simplex time over Perlin time",
                      "Under 1, simplex noise is the faster."},
    [STUDY_THESIS] = {"thesis", "thesis.csv", "Speed beside the thesis", THESIS_NOTE},
    [STUDY_DENSITY] = {"density", "density.csv", NULL, NULL},
    [STUDY_DENSITY_RATES] = {NULL, NULL, "Speed against samples per cell", DENSITY_NOTE},
    [STUDY_STATISTICS] = {"statistics", "statistics.csv", "Shape",
                          "A Gaussian has skew and kurtosis 0. Bias is 0 if slopes face every way "
                          "alike.\nThe last two columns are root mean squares; the lattice is the "
                          "noise's own."},
    [STUDY_SPECTRA] = {"spectra", "spectra.csv", "Power spectra", SPECTRA_NOTE},
    [STUDY_SPECTRUM_CURVES] = {NULL, "spectrum_curves.csv", NULL, NULL},
    [STUDY_TERRAIN] = {"terrain", "terrain.csv", "Terrain, four layers of 513 by 513", NULL},
    [STUDY_HALSTEAD] = {"halstead", "halstead.csv", "Halstead measures",
                        "Each noise's own file, without the code that it shares with others."},
    [STUDY_SCOPES] = {"halstead_scopes", "halstead_scopes.csv",
                      "Halstead measures, plain and with shared code", SCOPES_NOTE},
    [STUDY_CONCLUSION] = {"conclusion", NULL, "Conclusion", NULL},
};

static const char *const report_files[FORMAT_COUNT] = {
    [FORMAT_TABLE] = "bench.txt", [FORMAT_JSON] = "bench.json", [FORMAT_MARKDOWN] = "bench.md"};

static const char *const image_files[NOISE_KINDS] = {[TARSUS_NOISE_PERLIN] = "terrain-perlin.png",
                                                     [TARSUS_NOISE_SIMPLEX] = "terrain-simplex.png",
                                                     [TARSUS_NOISE_VALUE] = "terrain-value.png",
                                                     [TARSUS_NOISE_WORLEY] = "terrain-worley.png",
                                                     [TARSUS_NOISE_WAVELET] =
                                                         "terrain-wavelet.png"};

static void write_json(Writer *writer, const TextTable tables[])
{
    for (int i = 0; i < STUDY_TABLE_COUNT; i++) {
        if (parts[i].key == NULL) {
            continue;
        }
        writer_text(writer, i == 0 ? "{\n  \"" : ",\n  \"");
        writer_text(writer, parts[i].key);
        writer_text(writer, "\": ");
        if (i == STUDY_MACHINE) {
            text_table_write_object(writer, &tables[i], 0);
        } else {
            (i == STUDY_CONCLUSION ? text_table_write_list : text_table_write)(writer, &tables[i],
                                                                               FORMAT_JSON);
        }
    }
    writer_text(writer, "\n}\n");
}

static void write_timing_note(Writer *writer, const Study *study)
{
    const size_t scaled = study_scaled_timings(study);
    char line[NOTE_SIZE];
    snprintf(line, sizeof line,
             "\nThe time for %zu sample%s on one thread: the median of %d interleaved repeats.\n"
             "The spread is from their first quartile to their third.\n",
             study->def.samples, study->def.samples == 1 ? "" : "s",
             study->timings[0].duration.repeats);
    writer_text(writer, line);
    if (scaled > 0) {
        snprintf(line, sizeof line,
                 "To save time, the slowest %zu ran on part of the samples, and were scaled up.\n",
                 scaled);
        writer_text(writer, line);
    }
}

static void write_for_people(Writer *writer, const Study *study, const TextTable tables[],
                             Format format)
{
    writer_text(writer, format == FORMAT_MARKDOWN ? "# Noise study\n" : "Noise study\n");
    for (int i = 0; i < STUDY_TABLE_COUNT; i++) {
        if (parts[i].title == NULL || text_table_rows(&tables[i]) == 0) {
            continue;
        }
        text_table_write_title(writer, parts[i].title, format);
        (i == STUDY_CONCLUSION ? text_table_write_list : text_table_write)(writer, &tables[i],
                                                                           format);
        if (i == STUDY_TIMINGS) {
            write_timing_note(writer, study);
        } else if (parts[i].note != NULL) {
            writer_text(writer, "\n");
            writer_text(writer, parts[i].note);
            writer_text(writer, "\n");
        }
    }
}

static void write_report(Writer *writer, const Study *study, const TextTable tables[],
                         Format format)
{
    if (format == FORMAT_JSON) {
        write_json(writer, tables);
    } else if (format == FORMAT_CSV) {
        text_table_write(writer, &tables[STUDY_TIMINGS], format);
    } else {
        write_for_people(writer, study, tables, format);
    }
}

Status study_write(Writer *writer, const Study *study, Format format, Error *error)
{
    TextTable tables[STUDY_TABLE_COUNT];
    const Status status = study_tables_fill(study, tables, error);
    if (status == TARSUS_OK) {
        write_report(writer, study, tables, format);
    }
    study_tables_free(tables);
    return status;
}

static Status save_texts(AtomicDir *folder, const Study *study, TextTable tables[], Error *error)
{
    TRY(study_tables_fill(study, tables, error));
    Writer *writer = NULL;
    for (Format format = 0; format < FORMAT_COUNT; format++) {
        if (report_files[format] != NULL) {
            TRY(atomic_dir_add(folder, report_files[format], &writer, error));
            write_report(writer, study, tables, format);
        }
    }
    for (int i = 0; i < STUDY_TABLE_COUNT; i++) {
        if (parts[i].csv_file != NULL && text_table_rows(&tables[i]) > 0) {
            TRY(atomic_dir_add(folder, parts[i].csv_file, &writer, error));
            text_table_write(writer, &tables[i], FORMAT_CSV);
        } else if (parts[i].csv_file != NULL && folder_owner_is_in(folder, FOLDER_OWNER_BENCH)) {
            TRY(atomic_dir_remove(folder, parts[i].csv_file, error));
        }
    }
    return TARSUS_OK;
}

static Status save_image(AtomicDir *folder, const TerrainTiming *terrain, Error *error)
{
    Writer *writer = NULL;
    TRY(atomic_dir_add(folder, image_files[terrain->kind], &writer, error));
    const int side = STUDY_TERRAIN_SIDE;
    Canvas canvas = {side, side, malloc((size_t)side * (size_t)side * CANVAS_CHANNELS)};
    if (canvas.pixels == NULL) {
        return FAIL_MEMORY(error);
    }
    height_tint_paint(&canvas, terrain->heights, terrain->min, terrain->max);
    const Status status = png8_write(writer, canvas.pixels, side, side, CANVAS_CHANNELS, error);
    free(canvas.pixels);
    return status;
}

Status study_save(AtomicDir *folder, const Study *study, Error *error)
{
    TextTable tables[STUDY_TABLE_COUNT];
    const Status status = save_texts(folder, study, tables, error);
    study_tables_free(tables);
    TRY(status);
    for (size_t i = 0; i < study->terrain_count; i++) {
        TRY(save_image(folder, &study->terrains[i], error));
    }
    /*
     * Removes an earlier study's pictures, which could be mistaken for this one's. If the folder
     * holds no study, files of those names are the user's.
     */
    for (int kind = 0; folder_owner_is_in(folder, FOLDER_OWNER_BENCH) && kind < NOISE_KINDS;
         kind++) {
        if (!study->def.kinds[kind]) {
            TRY(atomic_dir_remove(folder, image_files[kind], error));
        }
    }
    return TARSUS_OK;
}
