#include "config/catalog.h"

#include "base/words.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const char *const extensions[] = {".yaml", ".yml", NULL};

/* In the order of search. The shipped files come before XDG_DATA_DIRS, where the installed copies
 * of another version may lie. */
enum { CONFIG_HOME, DATA_HOME, CONFIG_DIRS, DATA_DIRS, VARIABLE_COUNT };

static const struct {
    const char *name, *fallback;
} variables[VARIABLE_COUNT] = {{"XDG_CONFIG_HOME", "/.config"},
                               {"XDG_DATA_HOME", "/.local/share"},
                               {"XDG_CONFIG_DIRS", "/etc/xdg"},
                               {"XDG_DATA_DIRS", "/usr/local/share:/usr/share"}};

/* The directory at `position` among those that a variable names. The specification ignores a
 * relative path. */
static bool find_directory(const Shelf *shelf, int variable, int position, char path[PATH_MAX])
{
    const char *value = getenv(variables[variable].name);
    if (variable < CONFIG_DIRS) {
        const bool given = value && value[0] == '/';
        const char *base = given ? value : getenv("HOME");
        if (!base || position > 0)
            return false;
        text_format(path, PATH_MAX, "%s%s", base, given ? "" : variables[variable].fallback);
    } else {
        const char *entry = value && *value ? value : variables[variable].fallback;
        while (*entry && (*entry != '/' || position-- > 0)) {
            entry += strcspn(entry, ":");
            entry += *entry == ':';
        }
        if (!*entry)
            return false;
        text_format(path, PATH_MAX, "%.*s", (int)strcspn(entry, ":"), entry);
    }
    text_append(path, PATH_MAX, "/scriscope/%ss", shelf->noun);
    return true;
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

/* Searches the directories of the variables before `end`. */
static bool find_file(const Shelf *shelf, int end, const char *name, char path[PATH_MAX])
{
    for (int variable = 0; variable < end; variable++) {
        for (int position = 0; find_directory(shelf, variable, position, path); position++) {
            const size_t length = strlen(path);
            for (size_t i = 0; extensions[i]; i++) {
                text_format(path + length, PATH_MAX - length, "/%s%s", name, extensions[i]);
                if (is_file(path))
                    return true;
            }
        }
    }
    return false;
}

/* Gives the entry that ends the list, which has no bytes, if there is no such file. */
static const ShippedFile *find_shipped(const Shelf *shelf, const char *name)
{
    const ShippedFile *file = shelf->shipped;
    while (file->name && !word_equal(file->name, name))
        file++;
    return file;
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
    const ShippedFile *file = find_shipped(shelf, name);
    if (search != SEARCH_SHIPPED &&
        find_file(shelf, file->name ? DATA_DIRS : VARIABLE_COUNT, name, path))
        return open_path(path, place, document, error);
    if (!file->name)
        return reject_unknown(shelf, name, place, error);
    text_format(path, sizeof path, "%ss/%s.yaml", shelf->noun, file->name);
    return document_parse(document, file->bytes, file->size, path, error);
}

TableSource catalog_table(const char *file)
{
    static const char prefix[] = "shipped:";
    if (!word_starts_with(file, prefix))
        return (TableSource){.path = file};
    const ShippedFile *table = find_shipped(&table_shelf, file + strlen(prefix));
    return (TableSource){.path = file, .bytes = table->bytes, .size = table->size};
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
    for (int variable = 0; variable < VARIABLE_COUNT; variable++)
        for (int position = 0; find_directory(shelf, variable, position, path); position++)
            if (!list_directory(listing, path))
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
