/** The browser workbench: the {@code engine}, the {@code ground}, and one package for each feature. */
@NullMarked
package org.circuitlu.web;

import org.jspecify.annotations.NullMarked;
