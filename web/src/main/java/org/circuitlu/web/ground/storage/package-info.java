/** The data folder and its database. */
@NullMarked
package org.circuitlu.web.ground.storage;

import org.jspecify.annotations.NullMarked;
