/** What every feature stands on: the data folder, the database, limits, errors and access control. */
@NullMarked
package org.circuitlu.web.platform;

import org.jspecify.annotations.NullMarked;
