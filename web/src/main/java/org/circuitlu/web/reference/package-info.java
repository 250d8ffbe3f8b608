/** The page that shows the API's OpenAPI document. */
@NullMarked
package org.circuitlu.web.reference;

import org.jspecify.annotations.NullMarked;
