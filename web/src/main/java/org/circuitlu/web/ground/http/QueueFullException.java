package org.circuitlu.web.ground.http;

import org.springframework.http.HttpStatus;

/** 429: too many jobs are waiting. */
public final class QueueFullException extends RequestException {
    private static final long serialVersionUID = 1L;

    public QueueFullException(String message) {
        super(HttpStatus.TOO_MANY_REQUESTS, message);
    }
}
