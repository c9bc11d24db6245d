#include "export/atomic_file.h"

#include "base/path.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NAME_ATTEMPTS = 100, MOST_LINKS = 40 };

static bool cannot_write(const AtomicFile *file, Error *error)
{
    return FAIL(error, "cannot write %s: %s", file->stream == stdout ? "to stdout" : file->name,
                strerror(errno));
}

/* Unlike realpath(), this also follows a link whose target does not exist yet. */
static void follow_links(char path[PATH_MAX])
{
    char link[PATH_MAX];
    for (int i = 0; i < MOST_LINKS; i++) {
        const ssize_t length = readlink(path, link, sizeof link - 1);
        if (length <= 0)
            return;
        link[length] = '\0';
        const size_t kept = link[0] == '/' ? 0 : path_directory_length(path);
        text_copy(path + kept, PATH_MAX - kept, link);
    }
}

/* What tells files apart: the status of one that exists, or else that of its directory together
 * with its name there. */
typedef struct {
    struct stat status;
    char entry[PATH_MAX];
} Identity;

static bool identify(const char *name, Identity *identity)
{
    identity->entry[0] = '\0';
    if (strcmp(name, "-") == 0)
        return fstat(STDOUT_FILENO, &identity->status) == 0;
    if (stat(name, &identity->status) == 0)
        return true;
    char path[PATH_MAX];
    text_copy(path, sizeof path, name);
    follow_links(path);
    const size_t length = path_directory_length(path);
    text_copy(identity->entry, sizeof identity->entry, path + length);
    text_copy(path + length, sizeof path - length, ".");
    return stat(path, &identity->status) == 0;
}

bool atomic_same_file(const char *a, const char *b)
{
    Identity first;
    Identity second;
    if (!identify(a, &first) || !identify(b, &second))
        return strcmp(a, b) == 0;
    return first.status.st_dev == second.status.st_dev &&
           first.status.st_ino == second.status.st_ino && strcmp(first.entry, second.entry) == 0;
}

static int create_temporary(AtomicFile *file)
{
    text_copy(file->target, sizeof file->target, file->name);
    follow_links(file->target);
    for (int attempt = 0; attempt < NAME_ATTEMPTS; attempt++) {
        text_format(file->temporary, sizeof file->temporary, "%.*s.scriscope-%ld-%d.part",
                    (int)path_directory_length(file->target), file->target, (long)getpid(),
                    attempt);
        const int descriptor = open(file->temporary, O_WRONLY | O_CREAT | O_EXCL, 0666);
        if (descriptor >= 0)
            return descriptor;
        if (errno != EEXIST)
            break;
    }
    file->temporary[0] = '\0';
    return -1;
}

/* Gives the new file the owner, group and mode of the old one, as far as that is allowed. If the
 * group cannot be kept, the new group gets only the rights that all other users had. */
static void inherit_access(int descriptor, const struct stat *old)
{
    const bool same_group = fchown(descriptor, old->st_uid, old->st_gid) == 0 ||
                            fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
    const unsigned mode = old->st_mode & 0777U;
    fchmod(descriptor, (mode_t)(same_group ? mode : (mode & 0707U) | (mode & 07U) << 3U));
}

bool atomic_open(AtomicFile *file, const char *name, Error *error)
{
    file->stream = NULL;
    file->temporary[0] = '\0';
    text_copy(file->name, sizeof file->name, name);
    if (strcmp(name, "-") == 0) {
        file->stream = stdout;
        return true;
    }

    struct stat old;
    const bool exists = stat(name, &old) == 0;
    if (exists ? access(name, W_OK) != 0 : errno != ENOENT)
        return cannot_write(file, error);
    const bool replace = exists && S_ISREG(old.st_mode);
    const int descriptor = exists && !replace ? open(name, O_WRONLY) : create_temporary(file);
    if (descriptor < 0)
        return cannot_write(file, error);
    if (replace)
        inherit_access(descriptor, &old);
    file->stream = fdopen(descriptor, "w");
    if (file->stream)
        return true;
    close(descriptor);
    return OUT_OF_MEMORY(error);
}

bool atomic_check(const AtomicFile *file, Error *error)
{
    return !ferror(file->stream) || cannot_write(file, error);
}

bool atomic_finish(AtomicFile *file, Error *error)
{
    FILE *stream = file->stream;
    if (fflush(stream) != 0 || ferror(stream) || (file->temporary[0] && fsync(fileno(stream)) != 0))
        return cannot_write(file, error);
    file->stream = NULL;
    return stream == stdout || fclose(stream) == 0 || cannot_write(file, error);
}

bool atomic_publish(AtomicFile *file, Error *error)
{
    if (file->temporary[0] && rename(file->temporary, file->target) != 0)
        return cannot_write(file, error);
    file->temporary[0] = '\0';
    return true;
}

void atomic_discard(AtomicFile *file)
{
    if (file->stream && file->stream != stdout)
        fclose(file->stream);
    if (file->temporary[0])
        unlink(file->temporary);
    file->stream = NULL;
    file->temporary[0] = '\0';
}
