package org.circuitlu.internal.ordering;

/**
 * How far the search for an order went.
 *
 * @param forced whether the caller chose the method
 */
public record Effort(boolean forced) {
    String reason() {
        return forced ? "The ordering was forced." : "Every ordering that could win was tried.";
    }
}
