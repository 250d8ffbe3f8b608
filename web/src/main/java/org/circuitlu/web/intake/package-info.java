/** Opens the files that users give, whatever they are packed in. Plain Java, shared by pages and command line. */
@NullMarked
package org.circuitlu.web.intake;

import org.jspecify.annotations.NullMarked;
