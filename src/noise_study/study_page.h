/* The noise study's report.html. */
#ifndef REPORT_STUDY_PAGE_H
#define REPORT_STUDY_PAGE_H

#include "analysis/study.h"
#include "export/folder.h"

/* Adds the page to the folder. The caller commits. */
Status study_page_save(Folder *folder, const Study *study, Error *error);

#endif
