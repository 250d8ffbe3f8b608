/** Writes files so that a crash or a full disk loses nothing, and fingerprints their content. */
@NullMarked
package org.circuitlu.web.engine.files;

import org.jspecify.annotations.NullMarked;
