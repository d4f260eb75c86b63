/*
 * Keeps a second writer out of a folder, whether it is another thread, another process, or another
 * machine that shares the folder over NFS. The system releases the lock if its holder dies.
 */
#ifndef IO_FOLDER_LOCK_H
#define IO_FOLDER_LOCK_H

/* In the folder while it is locked. One that a killed writer left locks nothing. */
#define FOLDER_LOCK_NAME ".tarsus-lock"

/*
 * Locks the open `folder` without waiting. Returns 0, EWOULDBLOCK if another writer has it, or
 * another errno. `*lock` is -1 after a failure. A file system without locks is no failure.
 */
int folder_lock(int folder, int *lock);

/* Removes the lock's file. Close `folder` afterwards to finish unlocking. `lock` may be -1. */
void folder_unlock(int folder, int lock);

#endif
