/* How much of space-time an exact solution covers. */
#pragma once

/* REACH_GRID tabulates the data out to the radius GRID_DEPENDENCE. REACH_ALL tabulates them all the
 * way to the centre R = 0, where r is infinite. On the grid the two give the same bits. */
typedef enum { REACH_GRID, REACH_ALL } Reach;

/* No point of a grid depends on data beyond this radius: b = r + kappa t is 2 at r = 1 on null
 * infinity. */
#define GRID_DEPENDENCE 2.0
