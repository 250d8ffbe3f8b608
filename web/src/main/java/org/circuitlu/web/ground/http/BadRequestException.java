package org.circuitlu.web.ground.http;

import org.springframework.http.HttpStatus;

/** 400: the input is wrong. */
public final class BadRequestException extends RequestException {
    private static final long serialVersionUID = 1L;

    public BadRequestException(String message) {
        super(HttpStatus.BAD_REQUEST, message);
    }
}
