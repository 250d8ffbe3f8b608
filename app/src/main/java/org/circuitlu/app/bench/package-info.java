/** The bench command: times the solver, alone or in turn with a peer. */
@NullMarked
package org.circuitlu.app.bench;

import org.jspecify.annotations.NullMarked;
