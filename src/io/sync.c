#define _GNU_SOURCE /* syncfs */

#include "io/sync.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

static int send_to_drive(int descriptor)
{
    while (fsync(descriptor) != 0) {
        if (errno != EINTR) {
            return errno == EINVAL || errno == ENOTSUP || errno == ENOSYS ? 0 : errno;
        }
    }
    return 0;
}

int sync_descriptor(int descriptor)
{
#ifdef F_FULLFSYNC
    if (fcntl(descriptor, F_FULLFSYNC) == 0) {
        return 0;
    }
#endif
    return send_to_drive(descriptor);
}

int sync_path(int folder, const char *path)
{
    const int descriptor = openat(folder, path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0) {
        return errno;
    }
    const int cause = send_to_drive(descriptor);
    close(descriptor);
    return cause;
}

bool sync_in_bulk(int descriptor, size_t file_count)
{
#ifdef __linux__
    /* It waits for other programs' data too, which is not worth it for a few files. */
    enum { FEW_FILES = 16 };
    return file_count > FEW_FILES && syncfs(descriptor) == 0;
#else
    (void)descriptor;
    (void)file_count;
    return false;
#endif
}
