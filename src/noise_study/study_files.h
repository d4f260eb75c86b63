/* What `tarsus bench` prints and saves. */
#ifndef EXPORT_STUDY_REPORT_H
#define EXPORT_STUDY_REPORT_H

#include "analysis/study.h"
#include "export/folder.h"
#include "export/sheet.h"

/* CSV holds one table, so it is the timings alone. */
Status study_write(Writer *writer, const Study *study, Format format, Error *error);

/* Adds every format, the other tables as CSV, and the terrains. The caller commits. */
Status study_save(Folder *folder, const Study *study, Error *error);

#endif
