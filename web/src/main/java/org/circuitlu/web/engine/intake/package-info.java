/** Opens the files that users give, whatever they are packed in. */
@NullMarked
package org.circuitlu.web.engine.intake;

import org.jspecify.annotations.NullMarked;
