#include "setup/store.h"

#include "base/path.h"
#include "config/catalog.h"

#include <stdlib.h>
#include <string.h>

struct StoredSolution {
    Problem problem;
    Reach reach;
    Solution *solution;
    StoredSolution *next;
};

typedef struct StoredSignal {
    TableOptions options;
    TableSignal signal;
    struct StoredSignal *next;
} StoredSignal;

/* One column of a file, with the fits that have been made of it. */
struct StoredTable {
    TableOptions options;
    Samples samples;
    StoredSignal *signals;
    StoredTable *next;
};

const Solution *store_solution(Store *store, const Problem *problem, Reach reach, Error *error)
{
    for (const StoredSolution *entry = store->solutions; entry; entry = entry->next)
        if (entry->reach >= reach && problem_same_solution(&entry->problem, problem))
            return entry->solution;

    Solution *solution = problem_solution(problem, reach, error);
    StoredSolution *entry = solution ? allocate_zeroed(sizeof *entry, error) : NULL;
    if (!entry) {
        solution_destroy(solution);
        return NULL;
    }
    *entry = (StoredSolution){*problem, reach, solution, store->solutions};
    store->solutions = entry;
    return solution;
}

static StoredTable *read_table(Store *store, const TableOptions *options, TableBlame *blame,
                               Error *error)
{
    for (StoredTable *table = store->tables; table; table = table->next)
        if (strcmp(table->options.file, options->file) == 0 &&
            strcmp(table->options.column, options->column) == 0)
            return table;

    StoredTable *table = allocate_zeroed(sizeof *table, error);
    TableSource source = catalog_table(options->file);
    source.path = path_shortened(source.path, "");
    if (table && samples_read(&table->samples, source, options->column, blame, error)) {
        table->options = *options;
        table->next = store->tables;
        return store->tables = table;
    }
    if (table)
        samples_free(&table->samples);
    free(table);
    return NULL;
}

const TableSignal *store_signal(Store *store, const TableOptions *options, TableBlame *blame,
                                Error *error)
{
    *blame = BLAME_NONE;
    StoredTable *table = read_table(store, options, blame, error);
    if (!table)
        return NULL;
    for (const StoredSignal *entry = table->signals; entry; entry = entry->next)
        if (entry->options.from == options->from && entry->options.to == options->to &&
            entry->options.tolerance == options->tolerance)
            return &entry->signal;

    StoredSignal *entry = allocate_zeroed(sizeof *entry, error);
    if (entry && table_signal_fit(&entry->signal, &table->samples, options, blame, error)) {
        entry->options = *options;
        entry->next = table->signals;
        table->signals = entry;
        return &entry->signal;
    }
    if (entry)
        table_signal_free(&entry->signal);
    free(entry);
    return NULL;
}

/* Frees all fits of the table but this one. */
static void keep_signal(StoredTable *table, const TableSignal *signal)
{
    for (StoredSignal **link = &table->signals; *link;) {
        StoredSignal *entry = *link;
        if (&entry->signal == signal) {
            link = &entry->next;
            continue;
        }
        *link = entry->next;
        table_signal_free(&entry->signal);
        free(entry);
    }
}

/* Frees all fits but this one, and all tables that are left without a fit. */
static void keep_table(Store *store, const TableSignal *signal)
{
    for (StoredTable **link = &store->tables; *link;) {
        StoredTable *table = *link;
        keep_signal(table, signal);
        if (table->signals) {
            link = &table->next;
            continue;
        }
        *link = table->next;
        samples_free(&table->samples);
        free(table);
    }
}

void store_keep_only(Store *store, const Solution *solution)
{
    for (StoredSolution **link = &store->solutions; *link;) {
        StoredSolution *entry = *link;
        if (entry->solution == solution) {
            link = &entry->next;
            continue;
        }
        *link = entry->next;
        solution_destroy(entry->solution);
        free(entry);
    }
    const TableSignal *signal = store->solutions ? store->solutions->problem.data.signal : NULL;
    keep_table(store, signal);
    /* A fit of a table that was just freed is forgotten, since the file may have changed. */
    store->placement.known = store->placement.known && store->placement.asked.data.signal == signal;
    store->grid.known = store->grid.known && store->grid.asked.data.signal == signal;
}

void store_free(Store *store)
{
    store_keep_only(store, NULL);
}
