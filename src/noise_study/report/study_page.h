/* Writes a noise study as one web page, report.html. */
#ifndef NOISE_STUDY_REPORT_STUDY_PAGE_H
#define NOISE_STUDY_REPORT_STUDY_PAGE_H

#include "io/atomic_dir.h"
#include "noise_study/study.h"

/* Adds the page to the folder. The caller commits. */
Status study_page_save(AtomicDir *folder, const Study *study, Error *error);

#endif
