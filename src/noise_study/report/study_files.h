/* Prints a noise study as text, Markdown, JSON or CSV, and saves it with its terrain pictures. */
#ifndef NOISE_STUDY_REPORT_STUDY_FILES_H
#define NOISE_STUDY_REPORT_STUDY_FILES_H

#include "formats/table/text_table.h"
#include "io/atomic_dir.h"
#include "noise_study/study.h"

/* CSV holds one table, so it is the timings alone. */
Status study_write(Writer *writer, const Study *study, Format format, Error *error);

/* Adds every format, the other tables as CSV, and the terrains. The caller commits. */
Status study_save(AtomicDir *folder, const Study *study, Error *error);

#endif
