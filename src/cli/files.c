#include "cli/files.h"

#include "analysis/spacetime_map.h"
#include "base/signals.h"
#include "export/inputs.h"

#include <string.h>

bool files_open(Files *files, const Options *options, const Settings *settings, size_t frames,
                Error *error)
{
    for (Content content = 0; content < CONTENT_COUNT; content++) {
        const Repeats *names = &options->outputs[content];
        for (size_t i = 0; i < names->count; i++) {
            if (!spares_inputs(names->text[i], content, settings, options->points, error))
                return false;
            signals_catch_fatal();
            Output *output = output_open(names->text[i], content, settings,
                                         content == CONTENT_FIELDS ? frames : 1, error);
            if (!output)
                return false;
            files->outputs[files->count] = output;
            files->contents[files->count++] = content;
        }
    }
    return true;
}

bool files_add(const Files *files, Content content, const Frame *frame, Error *error)
{
    for (size_t i = 0; i < files->count; i++)
        if (files->contents[i] == content && !output_add(files->outputs[i], frame, error))
            return false;
    return true;
}

static bool wants_picture(const Files *files)
{
    bool wanted = false;
    for (size_t i = 0; i < files->count; i++)
        wanted = wanted || files->contents[i] == CONTENT_PICTURE;
    return wanted;
}

bool files_add_cut(const Files *files, const Settings *settings, const Solution *solution,
                   const Snapshot *slice, const Run *run, Warnings *warnings, Error *error)
{
    if (!wants_picture(files) || !picture_is_cut(settings))
        return true;
    CutBasis basis;
    SpaceCut cut;
    cut_basis_init(&basis, solution);
    space_cut_init(&cut, &basis, cut_geometry(settings->problem.gauge, slice->t, 0, 1), slice,
                   settings->field);
    if (run)
        warnings_of_cut(warnings, &cut, run, slice);
    return files_add(files, CONTENT_PICTURE,
                     &(Frame){.exact = !run, .picture = &(Picture){.cut = &cut}}, error);
}

bool files_add_picture(const Files *files, const Settings *settings, bool exact, Warnings *warnings,
                       Error *error)
{
    if (!wants_picture(files) || picture_is_cut(settings))
        return true;
    const Problem problem = settings_problem(settings);
    const bool physical = settings->picture == PICTURE_PHYSICAL;
    const MapSubject subject = physical ? MAP_OF_PENROSE_DIAGRAM
                               : exact  ? MAP_OF_EXACT_GRID
                                        : MAP_OF_RUN;
    SpacetimeMap map = {0};
    bool added = spacetime_map_make(&map, subject, &problem, settings_end(settings), error);
    const Picture picture = {.history = map.history,
                             .penrose_map = physical ? &map.penrose_map : NULL,
                             .timeline = timeline_of(&problem, settings_end(settings))};
    added = added &&
            files_add(files, CONTENT_PICTURE, &(Frame){.exact = exact, .picture = &picture}, error);
    if (added && subject == MAP_OF_RUN)
        warnings_merge(warnings, &map.history->of_field[settings->field]);
    spacetime_map_free(&map);
    return added;
}

bool files_publish(const Files *files, Error *error)
{
    for (size_t i = 0; i < files->count; i++)
        if (!output_finish(files->outputs[i], error))
            return false;
    for (size_t i = 0; i < files->count; i++)
        if (!output_publish(files->outputs[i], error))
            return false;
    return true;
}

void files_close(Files *files)
{
    while (files->count > 0)
        output_close(files->outputs[--files->count]);
}

FILE *files_summary_stream(const Options *options)
{
    for (Content content = 0; content < CONTENT_COUNT; content++)
        for (size_t i = 0; i < options->outputs[content].count; i++)
            if (strcmp(options->outputs[content].text[i], "-") == 0)
                return stderr;
    return stdout;
}
