package org.circuitlu.web.ground.http;

import org.springframework.http.HttpStatus;

/** 413: the input is past a limit. */
public final class TooLargeException extends RequestException {
    private static final long serialVersionUID = 1L;

    public TooLargeException(String message) {
        super(HttpStatus.CONTENT_TOO_LARGE, message);
    }
}
