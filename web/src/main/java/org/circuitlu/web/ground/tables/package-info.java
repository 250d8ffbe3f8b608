/** What the tables of all features share: names, tags, rows, and lists that are filtered, sorted and paged. */
@NullMarked
package org.circuitlu.web.ground.tables;

import org.jspecify.annotations.NullMarked;
