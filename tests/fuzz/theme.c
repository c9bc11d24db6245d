/* Any bytes are refused with a place, or give colours that the terminal has. */
#include "fuzz.h"

#include "config/theme.h"

static void check_inks(const Palette *palette, int colours)
{
    const Inks inks = palette_inks(palette, colours);
    insist(inks.background >= INK_DEFAULT && inks.background < colours);
    for (int role = 0; role < ROLE_COUNT; role++)
        insist(inks.role[role] >= INK_DEFAULT && inks.role[role] < colours);
    for (int level = 0; level < HEAT_LEVELS && inks.shades; level++)
        insist(inks.heat[level] >= 0 && inks.heat[level] < colours);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Document document;
    Theme theme = {0};
    Error error;
    if (document_parse(&document, data, size, "input", &error) &&
        theme_read(&theme, &document, &error)) {
        check_inks(&theme.palette, 8);
        check_inks(&theme.palette, size % 2 ? 256 : DIRECT_COLOURS);
    } else {
        insist(error.status == STATUS_BAD_INPUT && strncmp(error.text, "input:", 6) == 0);
    }
    document_free(&document);
    return 0;
}
