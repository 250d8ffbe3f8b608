/** Stored matrices: upload, samples, the gallery and each matrix's page. */
@NullMarked
package org.circuitlu.web.matrices;

import org.jspecify.annotations.NullMarked;
