package org.circuitlu.web.matrices;

/** An application event, published while the matrix still exists, so that its runs can be stopped and cleared away. */
public record MatrixDeleting(long id) {}
