package org.circuitlu.web.matrices;

/** An application event, published before the matrix goes to the bin, so that its runs can be stopped. */
public record MatrixDeleting(long id) {}
