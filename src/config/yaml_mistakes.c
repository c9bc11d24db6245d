#include "config/yaml_mistakes.h"

#include <string.h>

#define KEY_CHARACTERS LETTERS DIGITS "._-"

static const char *find_line(const char *text, int line)
{
    for (; text && line > 1; line--) {
        text = strchr(text, '\n');
        text = text ? text + 1 : NULL;
    }
    return line == 1 ? text : NULL;
}

/* "#rrggbb" where a value should start. */
static const char *find_bare_colour(const char *line)
{
    char previous = '\0';
    for (const char *at = line; *at && *at != '\n'; at++) {
        if (*at == '#' && previous && strchr(":-[,", previous) && strspn(at + 1, HEX_DIGITS) == 6)
            return at;
        if (*at != ' ')
            previous = *at;
    }
    return NULL;
}

static const char *find_mistake(const char *line, const char **cause)
{
    const char *start = line + strspn(line, " -");
    const size_t key_length = strspn(start, KEY_CHARACTERS);
    const char *after_key = start + key_length;
    if (*start == '\t') {
        *cause = "a tab; YAML is indented with spaces";
        return start;
    }
    if (strncmp(start, "```", 3) == 0) {
        *cause = "a Markdown fence; delete the lines with ```";
        return start;
    }
    if (key_length > 0 && *after_key == ':' && !strchr(" \t\n", after_key[1])) {
        *cause = "a space must follow the colon";
        return after_key;
    }
    if (key_length > 0 && after_key[strspn(after_key, " ")] == '=') {
        *cause = "in a file, write \"key: value\" and not \"key=value\"";
        return after_key;
    }
    *cause = "YAML reads an unquoted # as a comment; write the colour in quotes, as \"#rrggbb\"";
    return find_bare_colour(line);
}

bool yaml_mistake_on_line(const Document *document, int line, Error *error)
{
    const char *text = find_line(document->text, line);
    const char *cause = NULL;
    const char *mistake = text ? find_mistake(text, &cause) : NULL;
    if (!mistake)
        return false;
    const Place place =
        place_in(document->source, line, utf8_count(text, (size_t)(mistake - text)) + 1);
    error_set(error, STATUS_BAD_INPUT, &place, "%s", cause);
    return true;
}
