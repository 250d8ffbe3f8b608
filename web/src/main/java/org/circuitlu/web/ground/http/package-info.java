/** How the workbench answers a request with a refusal or with a download. */
@NullMarked
package org.circuitlu.web.ground.http;

import org.jspecify.annotations.NullMarked;
