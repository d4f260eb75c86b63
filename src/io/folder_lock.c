/*
 * It takes two locks. NFS shares a record lock on a file between machines, but such a lock belongs
 * to a whole process, which loses it on closing any descriptor of the file. A flock() on the folder
 * belongs to one descriptor, but stays on one machine. It is taken first, so that a second writer
 * in this process never opens the file.
 */
#include "io/folder_lock.h"

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FILE_MODE = 0666 }; /* Before the umask. */
enum { ATTEMPTS = 8 };

static bool is_locked_elsewhere(int file)
{
    const struct flock whole = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    return fcntl(file, F_SETLK, &whole) != 0 && (errno == EAGAIN || errno == EACCES);
}

/* The last holder may have removed the file between our opening it and our locking it. */
static bool is_still_in(int folder, int file)
{
    struct stat opened;
    struct stat named;
    return fstat(file, &opened) == 0 && fstatat(folder, FOLDER_LOCK_NAME, &named, 0) == 0
        && opened.st_ino == named.st_ino;
}

int folder_lock(int folder, int *lock)
{
    *lock = -1;
    bool taken = flock(folder, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    for (int attempt = 0; attempt < ATTEMPTS && !taken; attempt++) {
        const int file =
            openat(folder, FOLDER_LOCK_NAME, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, FILE_MODE);
        if (file < 0) {
            return errno;
        }
        taken = is_locked_elsewhere(file);
        if (!taken && is_still_in(folder, file)) {
            *lock = file;
            return 0;
        }
        close(file);
    }
    return EWOULDBLOCK;
}

void folder_unlock(int folder, int lock)
{
    if (lock >= 0) {
        unlinkat(folder, FOLDER_LOCK_NAME, 0);
        close(lock);
    }
}
