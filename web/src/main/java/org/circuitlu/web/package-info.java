/** The browser workbench, one package a feature. */
@NullMarked
package org.circuitlu.web;

import org.jspecify.annotations.NullMarked;
