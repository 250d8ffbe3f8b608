/** The one queue, and what every kind of stored job shares: its row, folder, routes, export and import. */
@NullMarked
package org.circuitlu.web.ground.jobs;

import org.jspecify.annotations.NullMarked;
