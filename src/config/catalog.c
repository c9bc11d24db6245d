#include "config/catalog.h"

#include "base/words.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { USER_DIRECTORIES = 2 };

static const char *const extensions[] = {".yaml", ".yml", NULL};

static bool user_directory(const Shelf *shelf, int which, char path[PATH_MAX])
{
    static const char *const variables[USER_DIRECTORIES] = {"XDG_CONFIG_HOME", "XDG_DATA_HOME"};
    static const char *const fallbacks[USER_DIRECTORIES] = {"/.config", "/.local/share"};
    const char *base = getenv(variables[which]);
    const bool given = base && base[0] == '/'; /* the specification ignores a relative path */
    if (!given)
        base = getenv("HOME");
    if (base)
        text_format(path, PATH_MAX, "%s%s/scriscope/%ss", base, given ? "" : fallbacks[which],
                    shelf->noun);
    return base != NULL;
}

static const char *yaml_extension(const char *name)
{
    const char *dot = strrchr(name, '.');
    return dot && words_find(extensions, dot) >= 0 ? dot : NULL;
}

static bool is_file(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && !S_ISDIR(status.st_mode);
}

static bool find_user_file(const Shelf *shelf, const char *name, char path[PATH_MAX])
{
    for (int which = 0; which < USER_DIRECTORIES; which++) {
        for (size_t i = 0; extensions[i] && user_directory(shelf, which, path); i++) {
            text_append(path, PATH_MAX, "/%s%s", name, extensions[i]);
            if (is_file(path))
                return true;
        }
    }
    return false;
}

static bool open_path(const char *path, const Place *place, Document *document, Error *error)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        return errno == ENOMEM ? OUT_OF_MEMORY(error)
                               : REJECT(error, place, "cannot read %s: %s", path, strerror(errno));
    const bool opened = document_read(document, file, path, error);
    fclose(file);
    return opened;
}

static bool reject_unknown(const Shelf *shelf, const char *name, const Place *place, Error *error)
{
    Listing listing;
    if (catalog_list(shelf, &listing, error))
        error_set(error, STATUS_BAD_INPUT, place, "no %s is called \"%.60s\"; %s", shelf->noun,
                  name, words_advise(listing_words(&listing), name).text);
    listing_free(&listing);
    return false;
}

bool catalog_open(const Shelf *shelf, const char *name, Search search, const Place *place,
                  Document *document, Error *error)
{
    *document = (Document){0};
    if (search == SEARCH_ANYWHERE && strcmp(name, "-") == 0)
        return document_read(document, stdin, "<stdin>", error);
    if (strchr(name, '/') || yaml_extension(name) || (search == SEARCH_ANYWHERE && is_file(name)))
        return open_path(name, place, document, error);

    char path[PATH_MAX];
    if (search != SEARCH_SHIPPED && find_user_file(shelf, name, path))
        return open_path(path, place, document, error);
    for (const ShippedFile *file = shelf->shipped; file->name; file++) {
        if (word_equal(file->name, name)) {
            text_format(path, sizeof path, "%ss/%s.yaml", shelf->noun, file->name);
            return document_parse(document, file->bytes, file->size, path, error);
        }
    }
    return reject_unknown(shelf, name, place, error);
}

static bool listing_add(Listing *listing, const char *name, size_t length)
{
    for (size_t i = 0; i < listing->count; i++)
        if (strlen(listing->names[i]) == length && strncmp(listing->names[i], name, length) == 0)
            return true;
    char **names = realloc(listing->names, (listing->count + 2) * sizeof *names);
    if (!names)
        return false;
    listing->names = names;
    names[listing->count] = strndup(name, length);
    if (!names[listing->count])
        return false;
    text_make_plain(names[listing->count], false);
    names[++listing->count] = NULL;
    return true;
}

static bool list_directory(Listing *listing, const char *path)
{
    DIR *directory = opendir(path);
    if (!directory)
        return true;
    bool listed = true;
    for (const struct dirent *entry = readdir(directory); entry && listed;
         entry = readdir(directory)) {
        const char *extension = yaml_extension(entry->d_name);
        if (extension && entry->d_name[0] != '.')
            listed = listing_add(listing, entry->d_name, (size_t)(extension - entry->d_name));
    }
    closedir(directory);
    return listed;
}

static int alphabetically(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

bool catalog_list(const Shelf *shelf, Listing *listing, Error *error)
{
    *listing = (Listing){0};
    for (const ShippedFile *file = shelf->shipped; file->name; file++)
        if (!listing_add(listing, file->name, strlen(file->name)))
            return OUT_OF_MEMORY(error);

    const size_t shipped = listing->count;
    char path[PATH_MAX];
    for (int which = 0; which < USER_DIRECTORIES; which++)
        if (user_directory(shelf, which, path) && !list_directory(listing, path))
            return OUT_OF_MEMORY(error);
    if (listing->count > shipped)
        qsort(listing->names + shipped, listing->count - shipped, sizeof(char *), alphabetically);
    return true;
}

void listing_free(Listing *listing)
{
    for (size_t i = 0; i < listing->count; i++)
        free(listing->names[i]);
    free(listing->names);
    *listing = (Listing){0};
}
