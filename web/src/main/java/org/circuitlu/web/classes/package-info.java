/** What a teacher does with a class: assignments, their results, and the list of students. */
@NullMarked
package org.circuitlu.web.classes;

import org.jspecify.annotations.NullMarked;
