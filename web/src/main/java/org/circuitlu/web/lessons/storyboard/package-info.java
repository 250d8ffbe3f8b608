/** What a lesson is made of: a small matrix, its factors and schedules, sentences, and the recording of steps. */
@NullMarked
package org.circuitlu.web.lessons.storyboard;

import org.jspecify.annotations.NullMarked;
